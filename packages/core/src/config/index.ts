export { Config, type MountSource } from './config.js';
export type { NamespaceOptions } from './namespaces.js';
export type { ConfigReader } from './typed.js';
