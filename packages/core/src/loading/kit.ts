export {
  type DisplayOverlay,
  type DisplaySource,
  type ResolvedDisplay,
  resolveDisplay,
  type SurfaceWording,
} from './bindings/display.js';
export {
  type BindingBehavior,
  type BindingEntry,
  type BindingFactory,
  type BindingSite,
  bindingFactory,
} from './bindings/entry.js';
export { normalizeId } from './discovery/ids.js';
export { fileSchemas } from './formats.js';
export { type ImportOptions, importFile } from './import/import-file.js';
export { linkDefinitions, readDefinitionsFile } from './schemas/definitions-file.js';
