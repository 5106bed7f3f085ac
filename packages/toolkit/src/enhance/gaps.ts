import type { Annotations } from '@apcore/core';
import { asRecord } from '../json/records.js';
import { toIdSegment } from '../scan/module-ids.js';
import type { ScannedModule } from '../scan/scanned-module.js';

/** The annotations that a model is asked about, each with the value that makes callers more careful. */
export const ANNOTATIONS: { field: string; key: keyof Annotations; careful: boolean }[] = [
  { field: 'annotations.readonly', key: 'readonly', careful: false },
  { field: 'annotations.destructive', key: 'destructive', careful: true },
  { field: 'annotations.idempotent', key: 'idempotent', careful: false },
  { field: 'annotations.requires_approval', key: 'requiresApproval', careful: true },
  { field: 'annotations.open_world', key: 'openWorld', careful: true },
];
export const PARAMETER = 'parameters.';
const MAX_PARAMETERS = 20;
const TRIVIAL_LINES = 10;

/** The fields that a scan left empty. Nothing else may be changed. */
export function gapsOf(module: ScannedModule, source: string | undefined): string[] {
  const { inputSchema, annotations = {} } = module;
  const properties = Object.entries(asRecord(inputSchema.properties));
  const isOpen = Object.keys(inputSchema).every((keyword) => keyword === 'type' || keyword === 'description');
  const undescribed = properties.filter(([, schema]) => !asRecord(schema).description).slice(0, MAX_PARAMETERS);
  return [
    ...(onlyRepeatsName(module) ? ['description'] : []),
    ...(!module.documentation && source && source.split('\n').length > TRIVIAL_LINES ? ['documentation'] : []),
    ...(Object.keys(annotations).length === 0 ? ANNOTATIONS.map(({ field }) => field) : []),
    ...(isOpen && source ? ['input_schema'] : []),
    ...undescribed.map(([name]) => PARAMETER + name),
  ];
}

/** Scanners fall back on the name: `Send mail`, `Run git log`, `GET /pets`. */
function onlyRepeatsName({ description, moduleId }: ScannedModule): boolean {
  if (description.trim() === '' || /^[A-Z]{3,7} \/\S*$/.test(description)) return true;
  const known = new Set(['run', ...moduleId.split(/[._]/)]);
  return toIdSegment(description)
    .split('_')
    .every((word) => known.has(word));
}
