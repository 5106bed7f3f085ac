export { type InferredSchemas, inferSchemas } from './infer-schemas.js';
export { scanTypeScript, type TypeScriptScanOptions } from './scan-typescript.js';
