export { toOpenaiTools } from '@apcore/core';
export type { ContextAdditions } from '@apcore/core/kit';
export type { McpMetadata } from './catalog/metadata.js';
export { mcpSurface, type ResourceNotifier } from './http/surface.js';
export { elicit, reportProgress } from './module-calls.js';
export type { ExtraTools, McpOptions, ServeOptions } from './options.js';
export { asyncServe, type RunningServer, serve } from './serve.js';
