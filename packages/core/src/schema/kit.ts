export { type CompiledSchema, compileSchema } from './compile.js';
export { type Parsed, type ResolvedSchema, resolveSchema } from './source.js';
export { forEachSubschema, mapSubschemas, resolveLocalRef } from './walk.js';
