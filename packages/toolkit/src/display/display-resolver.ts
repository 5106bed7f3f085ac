import { type DisplaySource, resolveDisplay } from '@apcore/core/kit';
import { readEntries } from '../bindings/read-bindings.js';
import { asList, asRecord } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';

/** Where a `DisplayResolver` finds overlays. */
export interface DisplayOverlays {
  /** A binding file, or a folder of them. */
  bindingPath?: string;
  /** A parsed binding file, or entries by module ID. It wins over `bindingPath`. */
  bindingData?: Record<string, unknown>;
}

function overlaysById({ bindingPath, bindingData }: DisplayOverlays): Map<unknown, DisplaySource> {
  if (bindingData && !Array.isArray(bindingData.bindings)) {
    return new Map(Object.entries(bindingData).map(([id, entry]) => [id, asRecord(entry)]));
  }
  const inFiles = () => (bindingPath === undefined ? [] : readEntries(bindingPath).map(({ entry }) => entry));
  const entries = bindingData ? asList(bindingData.bindings).map(asRecord) : inFiles();
  const byId = new Map<unknown, DisplaySource>();
  // An overlay is laid over the entry that binds the module, whichever file comes first.
  for (const entry of entries.sort((a, b) => Number(!a.target) - Number(!b.target))) {
    byId.set(entry.module_id, { ...byId.get(entry.module_id), ...entry });
  }
  return byId;
}

/** Settles the name and wording that each surface shows for scanned modules. */
export class DisplayResolver {
  /**
   * Returns copies with `metadata.display` filled in: a surface's own wording wins over the overlay's `display`,
   * then the binding's, then the scanner's. A bad MCP alias throws; a bad CLI alias is dropped with a warning.
   */
  resolve(modules: ScannedModule[], overlays: DisplayOverlays = {}): ScannedModule[] {
    const byId = overlaysById(overlays);
    return modules.map((module) => {
      const warnings = [...(module.warnings ?? [])];
      const display = resolveDisplay(module.moduleId, module, byId.get(module.moduleId), (text) => warnings.push(text));
      return { ...module, metadata: { ...module.metadata, display }, warnings };
    });
  }
}
