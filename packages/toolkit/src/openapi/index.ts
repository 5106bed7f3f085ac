export { type ExportOpenApiOptions, exportOpenApi } from './export-openapi.js';
export { type ScanOpenApiOptions, scanOpenApi } from './scan-openapi.js';
export {
  deepResolveRefs,
  enrichSchemaDescriptions,
  extractInputSchema,
  extractOutputSchema,
  resolveRef,
  resolveSchema,
} from './schema-extraction.js';
