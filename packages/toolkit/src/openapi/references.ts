import { isRecord, type JsonRecord, own } from '../json/records.js';

/** Finds what a `$ref` names, or throws the reason it cannot. */
export type Lookup = (ref: string) => unknown;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export const pointerSteps = (fragment: string): string[] =>
  decoded(fragment)
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));

/** A reference as its author would know it: the file's name, unless it is the root, and the pointer. */
const shown = (ref: string, root: string) =>
  decoded(ref.startsWith(`${root}#`) ? ref.slice(root.length) : ref.replace(/^[^#]*\//, ''));

/** Looks references up in `byUrl`, whose first entry is the root document. */
export function lookupIn(byUrl: Map<string, unknown>): Lookup {
  const [root = ''] = byUrl.keys();
  return (ref) => {
    const [file = '', fragment = ''] = ref.split('#');
    let node = byUrl.get(file);
    if (node instanceof Error) throw node;
    if (fragment && !decoded(fragment).startsWith('/')) node = byUrl.get(ref);
    for (const step of pointerSteps(fragment)) node = typeof node === 'object' && node ? own(node, step) : undefined;
    if (node == null) throw new Error(`$ref ${shown(ref, root)} points at nothing`);
    return node;
  };
}

/** The object that a chain of references ends at. Keys beside a `$ref` win over its target's. */
export function dereference(value: unknown, lookup: Lookup): JsonRecord {
  const seen = new Set<string>();
  let node = isRecord(value) ? value : {};
  while (typeof node.$ref === 'string') {
    const { $ref, ...siblings } = node;
    if (seen.has($ref)) throw new Error(`$ref #${$ref.split('#')[1] ?? ''} leads only to itself`);
    seen.add($ref);
    const found = lookup($ref);
    const target = isRecord(found) ? found : {};
    node = Object.keys(siblings).length > 0 ? { ...target, ...siblings } : target;
  }
  return node;
}
