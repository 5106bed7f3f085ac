import { nearest } from '../base/text/nearest.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { Annotations } from '../model/module/types.js';

type Gate = 'requiresApproval' | 'destructive';

/** The marks that gate a module, under our names and those of other frameworks. */
const NAMES: Record<string, Gate> = {
  requiresApproval: 'requiresApproval',
  needsApproval: 'requiresApproval',
  approvalRequired: 'requiresApproval',
  requiresConfirmation: 'requiresApproval',
  destructive: 'destructive',
  destructiveHint: 'destructive',
};

/** What a module says about gates anywhere but in the right place. */
export interface StrayGates {
  marks: Partial<Record<Gate, true>>;
  warnings: string[];
}

/**
 * Finds gates that are misspelt, or set outside `annotations`. Each counts, because doubt never grants. The metadata
 * is where `registry.register` takes annotations, so those need no warning.
 */
export function strayGates(module: object, { extra }: Annotations, metadata: JsonObject): StrayGates {
  const found: StrayGates = { marks: {}, warnings: [] };
  const look = (holder: unknown, place?: string) => {
    if (!isRecord(holder)) return;
    for (const key of Object.keys(holder)) {
      if (!/^(req|need|appr|dest)/i.test(key)) continue;
      const gate = NAMES[nearest(key, Object.keys(NAMES)) ?? ''];
      if (!gate || !(holder[key] === true || (key === 'needsApproval' && holder[key]))) continue;
      found.marks[gate] = true;
      if (place !== undefined) found.warnings.push(`${place}${key} is taken as annotations.${gate}. Write it there.`);
    }
  };
  look(module, '');
  look(Reflect.get(module, 'annotation'), 'annotation.');
  look(extra, 'annotations.');
  look(metadata);
  look(metadata.annotations);
  return found;
}
