import { fail } from '../../base/errors/module-error.js';
import { didYouMean } from '../../base/text/nearest.js';
import type { ModuleHost } from '../host.js';
import { overridesOfEntry } from './draft.js';
import type { BindingEntry } from './entry.js';

/** Lays an entry without a target over a module that is registered. */
export function applyOverlay(entry: BindingEntry, registry: ModuleHost, warn: (message: string) => void): void {
  const id = entry.module_id;
  const descriptor = registry.getDefinition(id);
  if (!descriptor) {
    const message = `The entry has no \`target\`, and there is no module ${id} for it to describe.${didYouMean(id, registry.moduleIds)}`;
    throw fail('MODULE_NOT_FOUND', message, { details: { module_id: id } });
  }
  registry.amend(id, overridesOfEntry(entry, descriptor, {}, warn));
}
