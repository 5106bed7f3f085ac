export type { PublicError } from '../../services/surface/public-error.js';
export type { ToolDefinitions, ToolFormat, ToolParameters } from '../../views/definitions.js';
export type { ExportOptions, ExportProfile } from '../../views/module-export.js';
export { SchemaExporter } from './schema-exporter.js';
export { runToolCall, type ToolCallOptions, type ToolCalls, type ToolResults } from './tool-call.js';
export { type ToolOptions, toOpenaiTools, toTools } from './tools.js';
