export { type CompiledSchema, compileOnDemand, compileSchema } from './compile.js';
export { SharedDefinitions, type SharedSchema } from './shared-definitions.js';
export { type Parsed, type ResolvedSchema, resolveSchema } from './source.js';
export { forEachSubschema, mapSubschemas, resolveLocalRef } from './walk.js';
