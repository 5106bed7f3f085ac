export { getWriter } from './get-writer.js';
export { type HTTPProxyOptions, HTTPProxyRegistryWriter } from './http-proxy-writer.js';
export { RegistryWriter } from './registry-writer.js';
export { WriteError } from './save-file.js';
export { TypeScriptWriter, type TypeScriptWriterOptions } from './typescript-writer.js';
export type { WriteOptions, WriteResult } from './write-result.js';
export { YAMLWriter } from './yaml-writer.js';
