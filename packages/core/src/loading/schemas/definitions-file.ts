import { resolve } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { type Evidence, stampOf } from '../../base/files/stamp.js';
import { readTextFile } from '../../base/files/text.js';
import { parseYaml } from '../../base/files/yaml.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { JsonSchema } from '../../schema/json-schema.js';
import { SharedDefinitions } from '../../schema/shared-definitions.js';
import { child, mapSubschemas } from '../../schema/walk.js';

/** A reference into a definitions file, such as `./shop.output.defs.json#/$defs/Order`. */
export const SHARED_REF = /^([^#:]+\.(?:in|out)put\.defs\.json)(#\/\$defs\/.+)$/;

const opened = new Map<string, { stamp: string; shared: SharedDefinitions }>();

/** Reads the file in which a scan keeps the definitions that its bindings share. */
export function readDefinitionsFile(file: string): JsonObject & { $defs: JsonObject } {
  const text = readTextFile(file, 'SCHEMA_PARSE_ERROR', 'SCHEMA_NOT_FOUND');
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    // The YAML parser is too slow for a sound file of this size, but it names the line of a fault.
    data = parseYaml(text, file, 'SCHEMA_PARSE_ERROR').data;
  }
  if (isRecord(data) && isRecord(data.$defs)) return { ...data, $defs: data.$defs };
  throw fail('SCHEMA_PARSE_ERROR', `${file} has no "$defs". Delete it and scan again.`, { details: { file } });
}

/** The definitions in a file. It is read when one is first needed, and once for all the bindings that use it. */
export function definitionsIn(file: string, evidence?: Evidence): SharedDefinitions {
  const stamp = stampOf(file);
  evidence?.set(file, stamp);
  const known = opened.get(file);
  if (known?.stamp === stamp) return known.shared;
  let all: JsonObject | undefined;
  const shared = new SharedDefinitions(file, (name) => {
    all ??= readDefinitionsFile(file).$defs;
    return child(all, name) as JsonSchema | undefined;
  });
  opened.set(file, { stamp, shared });
  return shared;
}

/**
 * A binding's schema, made self-contained with the definitions file that it refers to from `folder`. The result is
 * undefined if the schema refers to several such files, or has a definition of its own with a name from one.
 */
export function linkDefinitions(schema: JsonSchema, folder: string, evidence?: Evidence): JsonSchema | undefined {
  const files = new Set<string>();
  const localise = (node: JsonSchema): JsonSchema => {
    const copy = mapSubschemas(node, localise);
    const [, file, local] = SHARED_REF.exec(String(node.$ref)) ?? [];
    if (file) files.add(resolve(folder, file));
    return file ? { ...copy, $ref: local } : copy;
  };
  const own = localise(schema);
  const [file, another] = files;
  if (file === undefined) return schema;
  const shared = definitionsIn(file, evidence);
  const localNames = Object.keys(own.$defs ?? {});
  if (another || localNames.some(shared.find)) return undefined;
  const missing = SharedDefinitions.namesIn(own).find((name) => !localNames.includes(name) && !shared.find(name));
  if (missing === undefined) return shared.attach(own);
  throw fail('SCHEMA_NOT_FOUND', `${file} has no definition "${missing}". Correct the $ref, or scan again.`);
}
