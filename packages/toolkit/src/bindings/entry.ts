import type { JsonSchema } from '@apcore/core';
import { type BindingEntry, camelCase, SharedDefinitions, snakeCase } from '@apcore/core/kit';
import { asRecord, asStrings, isRecord, type JsonRecord, unlessEmpty } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';

const renameKeys = (record: object, rename: (key: string) => string): JsonRecord =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [rename(key), value]));

export const plainJson = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** A schema that has shared definitions is not copied, so that they stay shared. */
const schemaMember = (key: string, schema: JsonSchema) =>
  SharedDefinitions.partsOf(schema) ? { [key]: schema } : plainJson({ [key]: schema });

/** The module as an entry of a binding file: plain JSON, with snake_case keys. */
export function toBindingEntry(module: ScannedModule): BindingEntry & JsonRecord {
  const entry = {
    module_id: module.moduleId,
    description: module.description,
    documentation: module.documentation || undefined,
    tags: unlessEmpty(module.tags),
    version: module.version,
    annotations: unlessEmpty(renameKeys(module.annotations ?? {}, snakeCase)),
    display: unlessEmpty(module.display),
    examples: unlessEmpty(module.examples),
    resources: unlessEmpty(module.resources),
    target: module.target,
    metadata: unlessEmpty(module.metadata),
  };
  return {
    ...plainJson(entry as BindingEntry),
    ...schemaMember('input_schema', module.inputSchema),
    ...schemaMember('output_schema', module.outputSchema),
  };
}

/** The inverse of `toBindingEntry`; what the entry lacks is left empty. */
export function fromBindingEntry(entry: JsonRecord): ScannedModule {
  return {
    moduleId: String(entry.module_id),
    description: typeof entry.description === 'string' ? entry.description : '',
    target: String(entry.target),
    inputSchema: asRecord(entry.input_schema),
    outputSchema: asRecord(entry.output_schema),
    tags: asStrings(entry.tags),
    ...(typeof entry.documentation === 'string' && { documentation: entry.documentation }),
    ...(entry.version != null && { version: String(entry.version) }),
    ...(isRecord(entry.annotations) && { annotations: renameKeys(entry.annotations, camelCase) }),
    ...(Array.isArray(entry.examples) && { examples: entry.examples }),
    ...(isRecord(entry.resources) && { resources: entry.resources }),
    ...(isRecord(entry.metadata) && { metadata: entry.metadata }),
    ...(isRecord(entry.display) && { display: entry.display }),
  };
}

/** The entries of a parsed file, which holds a `bindings` list, a `modules` list or one bare entry. */
export function entriesIn(data: unknown): { entry: unknown; at: (string | number)[] }[] | undefined {
  if (!isRecord(data)) return undefined;
  if (Array.isArray(data.bindings)) return data.bindings.map((entry, index) => ({ entry, at: ['bindings', index] }));
  if (Array.isArray(data.modules)) return data.modules.map((entry, index) => ({ entry, at: ['modules', index] }));
  return 'bindings' in data ? undefined : [{ entry: data, at: [] }];
}
