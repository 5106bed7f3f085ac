import { createHash } from 'node:crypto';

const MAX_ID_LENGTH = 192;
const RESERVED = new Set(['system', 'internal', 'core', 'apcore', 'plugin', 'schema', 'acl', 'ephemeral']);
const MODULE_ID = /^[a-z][a-z0-9_]*(\.[a-z][a-z0-9_]*)*$/;

export const shortHash = (text: string, length = 6): string =>
  createHash('sha256').update(text).digest('hex').slice(0, length);

/** Turns any name into one valid segment of an ID: `findByStatus` gives `find_by_status`. */
export function toIdSegment(text: string): string {
  const words = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z0-9])([A-Z])/g, '$1_$2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1_$2')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
  if (words.length === 0) return `x${shortHash(text)}`;
  return words.join('_').replace(/^(?=\d)/, 'n');
}

/** Joins names into an ID that can be registered, whatever they hold. */
export function toModuleId(names: readonly string[]): string {
  const segments = names.map(toIdSegment);
  if (RESERVED.has(segments[0] ?? '')) segments[0] += '_';
  const id = segments.join('.');
  return id.length <= MAX_ID_LENGTH ? id : withSuffix(id, shortHash(id));
}

export function withSuffix(id: string, suffix: string): string {
  return `${id.slice(0, MAX_ID_LENGTH - suffix.length - 1).replace(/\.$/, '')}_${suffix}`;
}

/** `id` itself, or the first of `id_2`, `id_3` and so on that is free. */
export function freeId(id: string, isTaken: (id: string) => boolean): string {
  let candidate = id;
  for (let n = 2; isTaken(candidate); n++) candidate = withSuffix(id, String(n));
  return candidate;
}

/** Why a registry would refuse the ID, if it would. */
export function idProblem(id: string): string | undefined {
  if (id.length > MAX_ID_LENGTH) return `its ID is longer than ${MAX_ID_LENGTH} characters`;
  if (!MODULE_ID.test(id)) return `${JSON.stringify(id)} is not a module ID: use lower-case words joined by dots`;
  const [first = ''] = id.split('.');
  return RESERVED.has(first) ? `IDs that start with "${first}" are reserved` : undefined;
}
