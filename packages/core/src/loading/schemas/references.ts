import { dirname, resolve } from 'node:path';
import type { ErrorCode } from '../../base/errors/codes.js';
import { fail } from '../../base/errors/module-error.js';
import { type Path, valueAt } from '../../base/files/tree.js';
import type { YamlDocument } from '../../base/files/yaml.js';
import { isRecord } from '../../base/values/record.js';
import type { JsonSchema } from '../../model/module/types.js';
import { fromPointer } from '../../schema/issue.js';
import { mapSubschemas, splitRef } from '../../schema/walk.js';

/** A place in a YAML file. `base` is the schema that it belongs to, which `#` names. */
export interface Place {
  file: string;
  document: YamlDocument;
  path: Path;
  base: Path;
}

/** Opens the files that references name. */
export interface Library {
  maxDepth: number;
  open(file: string): YamlDocument | undefined;
  fileOf(moduleId: string): string;
}

/** Past this many inlined schemas the rest are shared through `$defs`, so that no file can blow up in size. */
const INLINE_BUDGET = 2000;
const ANNOTATION = /^(x-|(description|title|default|examples|deprecated|readOnly|writeOnly|\$comment|\$schema)$)/;

function refuse(code: ErrorCode, at: Place, message: string): Error {
  const path = [...at.path, '$ref'];
  return fail(code, `${at.document.where(path)}: ${message}`, {
    details: { file: at.file, line: at.document.lineOf(path) },
  });
}

function follow(ref: string, at: Place, library: Library): Place {
  const [, moduleId, inModule = ''] = /^apcore:\/\/([^/#]+)#?(\/.*)?$/.exec(ref) ?? [];
  const [address, fragment] = moduleId ? [library.fileOf(moduleId), inModule] : splitRef(ref);
  const pointer = fromPointer(fragment);
  const file = address ? resolve(dirname(at.file), address) : at.file;
  const document = address ? library.open(file) : at.document;
  if (!document) throw refuse('SCHEMA_NOT_FOUND', at, `$ref "${ref}" names ${file}, which does not exist.`);
  const prefixes: Path[] = moduleId
    ? [[], ['definitions'], ['$defs']]
    : address
      ? [[]]
      : fragment
        ? [[], at.base]
        : [at.base];
  for (const prefix of prefixes) {
    const path = [...prefix, ...pointer];
    const target = valueAt(document.data, path);
    if (!isRecord(target) && typeof target !== 'boolean') continue;
    const base = prefix === at.base ? at.base : path.slice(0, /^(in|out)put_schema$/.test(String(path[0])) ? 1 : 0);
    return { file, document, path, base };
  }
  throw refuse('SCHEMA_NOT_FOUND', at, `$ref "${ref}" names no schema in ${file}.`);
}

/** Anchors and absolute URIs belong to JSON Schema itself, and are left for the validator. */
function isOurs(ref: unknown): ref is string {
  return typeof ref === 'string' && !/^#[^/]|^(?!apcore:)[a-z][a-z0-9+.-]+:/i.test(ref);
}

const keyOf = ({ file, path }: Place) => JSON.stringify([file, ...path.map(String)]);

/**
 * The schema at a place, standing on its own: references are inlined, and recursive ones point into its `$defs`.
 * References in its own file that match `leave` stay as they are.
 */
export function standAlone(start: Place, library: Library, leave?: RegExp): JsonSchema {
  const isFollowed = (ref: unknown, at: Place): ref is string =>
    isOurs(ref) && !(at.file === start.file && leave?.test(ref));
  const names = new Map<string, string>();
  const shared: [name: string, place: Place][] = [];
  const original = valueAt(start.document.data, start.path);
  // An anchor may lie in the schema's own definitions, so then they stay.
  const keepsDefinitions = /"\$(anchor|dynamicAnchor|id)":/.test(JSON.stringify(original));
  let budget = INLINE_BUDGET;

  function share(place: Place): string {
    if (keyOf(place) === keyOf(start)) return '#';
    let name = names.get(keyOf(place));
    if (!name) {
      const stem = String(place.path.at(-1) ?? 'schema').replace(/[^\w.-]/g, '_');
      const taken = (candidate: string) =>
        shared.some(([other]) => other === candidate) ||
        (keepsDefinitions && valueAt(original, ['$defs', candidate]) !== undefined);
      name = stem;
      for (let count = 2; taken(name); count++) name = `${stem}${count}`;
      names.set(keyOf(place), name);
      shared.push([name, place]);
    }
    return `#/$defs/${name}`;
  }

  function refuseBareLoop(from: Place): void {
    const chain = new Set<string>();
    for (let at = from; ; ) {
      const ref = valueAt(at.document.data, [...at.path, '$ref']);
      if (!isFollowed(ref, at)) return;
      if (chain.has(keyOf(at)))
        throw refuse('SCHEMA_CIRCULAR_REF', at, `$ref "${ref}" leads back to itself without a schema in between.`);
      chain.add(keyOf(at));
      at = follow(ref, at, library);
    }
  }

  function expand(at: Place, open: readonly string[]): JsonSchema {
    const node = valueAt(at.document.data, at.path);
    if (!isRecord(node)) return node === false ? { not: {} } : {};
    budget--;
    const { $defs, definitions, ...rest } = node;
    const schema = mapSubschemas(keepsDefinitions ? node : rest, (_child, keyword, key) =>
      expand({ ...at, path: [...at.path, keyword, ...(key === undefined ? [] : [key])] }, open),
    );
    const { $ref: ref, ...siblings } = schema;
    if (!isFollowed(ref, at)) return schema;
    refuseBareLoop(at);
    const target = follow(ref, at, library);
    const constrains = Object.keys(siblings).some((keyword) => !ANNOTATION.test(keyword));
    if (open.includes(keyOf(target)) || budget < 0 || constrains) return { ...siblings, $ref: share(target) };
    if (open.length > library.maxDepth) {
      throw refuse(
        'SCHEMA_MAX_DEPTH_EXCEEDED',
        at,
        `more than ${library.maxDepth} $ref follow one another (schema.max_ref_depth).`,
      );
    }
    return { ...expand(target, [...open, keyOf(target)]), ...siblings };
  }

  const schema = expand(start, [keyOf(start)]);
  const definitions: [string, JsonSchema][] = [];
  for (const [name, place] of shared) definitions.push([name, expand(place, [keyOf(place)])]);
  if (definitions.length > 0) schema.$defs = { ...(schema.$defs as object), ...Object.fromEntries(definitions) };
  return schema;
}
