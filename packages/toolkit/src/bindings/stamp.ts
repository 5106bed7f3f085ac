import { setOwn } from '@apcore/core/kit';
import { asRecord, isRecord, type JsonRecord } from '../json/records.js';
import { shortHash } from '../scan/module-ids.js';

/**
 * The last line of a generated file. It says what the file fronts and holds digests of what the scan wrote, so a
 * rescan can tell the user's edits from its own earlier output.
 */
export interface Stamp {
  v: 1;
  source: string;
  origin?: string;
  options?: JsonRecord;
  key: string;
  id: string;
  /** Only its name was known. */
  sketch?: true;
  /** A model filled gaps in it. */
  enhanced?: true;
  /** Digest of the whole text as generated. */
  text: string;
  /** For each field, the digests of its path and of its value; fields are separated by spaces. */
  fields: string;
}

const MARK = '# apcore-scan: ';
const STAMP_LINE = /(?<=^|\n)# apcore-scan: ([^\n]*)\n?/;
const PATH_DIGEST = 6;

export const textDigest = (text: string): string => shortHash(text.trimEnd(), 12);

export const withStamp = (text: string, stamp: Stamp): string => `${text}${MARK}${JSON.stringify(stamp)}\n`;

/** Splits a file into its text, with LF line ends, and its stamp. A stamp that cannot be read counts as none. */
export function splitStamp(file: string): { text: string; stamp?: Stamp } {
  const text = file.replaceAll('\r\n', '\n');
  try {
    const stamp: unknown = JSON.parse(STAMP_LINE.exec(text)?.[1] ?? 'null');
    if (isStamp(stamp)) return { text: text.replace(STAMP_LINE, ''), stamp };
  } catch {}
  return { text };
}

function isStamp(value: unknown): value is Stamp {
  if (!isRecord(value) || value.v !== 1) return false;
  return ['source', 'key', 'id', 'text', 'fields'].every((name) => typeof value[name] === 'string');
}

/** A part of an entry that is kept or replaced as a whole. */
export interface Field {
  path: string[];
  value: unknown;
  digest: string;
}

/** Whether the members of the object at `path` are merged one by one. */
function isGroup([top, second, ...deeper]: string[]): boolean {
  if (deeper.length > 0) return false;
  if (top === 'input_schema') return second === undefined || second === 'properties' || second === '$defs';
  return top === 'metadata' || (top === 'annotations' && second === undefined);
}

const sortKeys = (_: string, value: unknown) =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

export const valueDigest = (value: unknown): string => shortHash(JSON.stringify(value, sortKeys));

/** The fields of an entry, by the digest of their path. The ID is not one: a rescan never changes it. */
export function fieldsOf(entry: JsonRecord): Map<string, Field> {
  const fields = new Map<string, Field>();
  const collect = (record: JsonRecord, parent: string[]) => {
    for (const [name, value] of Object.entries(record)) {
      const path = [...parent, name];
      if (isRecord(value) && isGroup(path)) collect(value, path);
      else if (path[0] !== 'module_id')
        fields.set(shortHash(JSON.stringify(path), PATH_DIGEST), { path, value, digest: valueDigest(value) });
    }
  };
  collect(entry, []);
  return fields;
}

export const packDigests = (fields: Map<string, Field>): string =>
  Array.from(fields, ([path, field]) => path + field.digest).join(' ');

export const unpackDigests = (packed: string): Map<string, string> =>
  new Map(packed.split(' ').map((pair) => [pair.slice(0, PATH_DIGEST), pair.slice(PATH_DIGEST)]));

/** The parts of an entry that are still as the scan wrote them. */
export function uneditedPart(entry: JsonRecord, stamp: Stamp): JsonRecord {
  const last = unpackDigests(stamp.fields);
  const part: JsonRecord = {};
  for (const [id, { path, value, digest }] of fieldsOf(entry)) {
    if (digest !== last.get(id)) continue;
    let holder = part;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(holder, key)) setOwn(holder, key, {});
      holder = asRecord(holder[key]);
    }
    setOwn(holder, path.at(-1) ?? '', value);
  }
  return part;
}
