export type { SchemaOptions } from './compile.js';
export type { ValidationIssue } from './issue.js';
export { withJsonSchema } from './libraries/standard.js';
export { type SchemaValidationResult, SchemaValidator } from './validator.js';
