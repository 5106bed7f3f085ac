export type { DisplayOverlay, SurfaceWording } from './bindings/display.js';
export type { BindingEntry } from './bindings/entry.js';
export { multiClass } from './discovery/entry-point.js';
export type { LoadFailure } from './failure.js';
export { type SchemaDefinition, SchemaLoader } from './schemas/schema-files.js';
