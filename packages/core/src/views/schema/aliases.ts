import { isRecord } from '../../base/values/record.js';
import { mapSubschemas } from '../../schema/walk.js';
import { shorten } from '../shorten.js';
import { entriesOf, requiredOf, type SchemaNode, withNote } from './node.js';

const MAX_KEY_LENGTH = 64;
const OPERATORS: Record<string, string> = { '<=': 'lte', '>=': 'gte', '!=': 'ne', '<': 'lt', '>': 'gt', '!': 'not' };

/** Renames the properties that a client would refuse. `aliases` maps each new name to the real one. */
export function aliasKeys(schema: SchemaNode, safeKey: RegExp): { schema: SchemaNode; aliases: Map<string, string> } {
  const names = new Set<string>();
  const collect = (node: SchemaNode): SchemaNode => {
    for (const [name] of entriesOf(node.properties)) names.add(name);
    return mapSubschemas(node, collect);
  };
  collect(schema);

  // An alias differs from every name anywhere in the schema, so one table serves all levels.
  const aliases = new Map<string, string>();
  const renamed = new Map<string, string>();
  for (const name of [...names].filter((name) => !safeKey.test(name)).sort()) {
    const stem = plainKey(name);
    let alias = shorten(stem, MAX_KEY_LENGTH, name);
    for (let n = 2; names.has(alias) || aliases.has(alias); n++)
      alias = shorten(`${stem}_${n}`, MAX_KEY_LENGTH, name + n);
    aliases.set(alias, name);
    renamed.set(name, alias);
  }
  if (aliases.size === 0) return { schema, aliases };

  const rename = (source: SchemaNode): SchemaNode => {
    const node = { ...mapSubschemas(source, rename) };
    if (isRecord(node.properties)) {
      const entries = entriesOf(node.properties).map(([name, sub]) => {
        const alias = renamed.get(name);
        return [alias ?? name, alias && isRecord(sub) ? withNote(sub, `Stands for ${JSON.stringify(name)}.`) : sub];
      });
      node.properties = Object.fromEntries(entries);
    }
    if (Array.isArray(node.required)) node.required = requiredOf(node).map((name) => renamed.get(name) ?? name);
    return node;
  };
  return { schema: rename(schema), aliases };
}

function plainKey(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[<>!]=?/g, (operator) => `_${OPERATORS[operator]}_`)
    .replace(/[^a-zA-Z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
  return /^[a-zA-Z]/.test(plain) ? plain : `key${plain && '_'}${plain}`;
}
