import { isAbsolute } from 'node:path';
import { definitionsIn } from '../../loading/schemas/definitions-file.js';
import type { ModuleDescriptor } from '../../model/module/types.js';
import { SharedDefinitions } from '../../schema/shared-definitions.js';

const SIDES = ['inputSchema', 'outputSchema'] as const;

/** A descriptor as the cache holds it. In place of shared definitions it has the name of their file. */
export type StoredDescriptor = ModuleDescriptor & { definitions?: Partial<Record<(typeof SIDES)[number], string>> };

export function toStored(descriptor: ModuleDescriptor): StoredDescriptor {
  let stored: StoredDescriptor = descriptor;
  for (const side of SIDES) {
    const parts = SharedDefinitions.partsOf(descriptor[side]);
    if (!parts || !isAbsolute(parts.shared.file)) continue;
    stored = { ...stored, [side]: parts.own, definitions: { ...stored.definitions, [side]: parts.shared.file } };
  }
  return stored;
}

export function fromStored(stored: StoredDescriptor): ModuleDescriptor {
  if (!stored.definitions) return Object.freeze(stored);
  const { definitions, ...descriptor } = stored;
  for (const side of SIDES) {
    const file = definitions[side];
    if (file) descriptor[side] = definitionsIn(file).attach(descriptor[side]);
  }
  return Object.freeze(descriptor);
}
