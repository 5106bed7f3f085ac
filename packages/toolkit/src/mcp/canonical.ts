import { digest, mapSubschemas, resolveLocalRef } from '@apcore/core/kit';
import { asList, isRecord, type JsonRecord } from '../json/records.js';

/** Definitions that refer to one another multiply when inlined. Past this many nodes, a schema is compared as written. */
const MAX_NODES = 5000;
const LOCATORS = ['$schema', '$id', '$anchor', '$comment', '$defs', 'definitions', '$ref'];
const ANNOTATIONS = ['title', 'description', 'default', 'examples', 'deprecated'];
const SETS = ['type', 'required', 'enum', 'anyOf', 'oneOf', 'allOf'];
/** The JSON of values that say the same as leaving the keyword out. Zod bounds every integer by the safe range. */
const IMPLIED = new Map<string, string[]>([
  ...['additionalProperties', 'items', 'properties'].map((key): [string, string[]] => [key, ['true', '{}']]),
  ...['minLength', 'minItems', 'minProperties'].map((key): [string, string[]] => [key, ['0']]),
  ...['uniqueItems', 'deprecated', 'nullable'].map((key): [string, string[]] => [key, ['false']]),
  ['required', ['[]']],
  ['description', ['""']],
  ['propertyNames', ['{}', '{"type":["string"]}']],
  ['minimum', [String(Number.MIN_SAFE_INTEGER)]],
  ['maximum', [String(Number.MAX_SAFE_INTEGER)]],
]);

/** Text without the choices of an editor: line ends, indentation, wrapping and the composition of accents. */
export const canonicalText = (text: unknown): string =>
  typeof text === 'string'
    ? text
        .normalize('NFC')
        .replace(/[ \t\r\n]+/g, ' ')
        .replace(/^ | $/g, '')
    : '';

const letters = (text: unknown) =>
  String(text)
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** Libraries make up a title from the name of each property, and from the class name of each model. */
const isGeneratedTitle = ({ title, type }: JsonRecord, name: unknown) =>
  letters(title) === letters(name) || (type === 'object' && /^\w{1,64}$/.test(String(title)));

const asSet = (items: unknown[]) =>
  [...new Map(items.map((item) => [digest(item), item]))].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);

/** Lays `inner` into `outer`, which is the same as applying both unless they have rules that could interact. */
function merged(outer: JsonRecord, inner: unknown): JsonRecord {
  const onlyDescribes = Object.keys(outer).every((key) => ANNOTATIONS.includes(key));
  const disagrees = (key: string) => isRecord(inner) && key in inner && digest(inner[key]) !== digest(outer[key]);
  if (onlyDescribes && isRecord(inner) && !Object.keys(outer).some(disagrees)) return { ...inner, ...outer };
  return { ...outer, allOf: asSet([...asList(outer.allOf), inner]) };
}

/** Writes each way of saying "one of these types" or "one of these values" as a list. */
function withLists({ ...node }: JsonRecord): JsonRecord {
  if (typeof node.type === 'string') node.type = [node.type];
  if ('const' in node && !node.enum) {
    node.enum = [node.const];
    delete node.const;
  }
  if (node.nullable === true && Array.isArray(node.type)) {
    node.type = [...node.type, 'null'];
    delete node.nullable;
  }
  // Values that are all text need no `type`.
  if (String(node.type) === 'string' && Array.isArray(node.enum) && node.enum.every((v) => typeof v === 'string')) {
    delete node.type;
  }
  for (const key of SETS) if (Array.isArray(node[key])) node[key] = asSet(node[key]);
  return node;
}

/** Folds an `allOf` or `anyOf` that only spells out what one schema can say. */
function folded(node: JsonRecord): JsonRecord {
  for (const keyword of ['allOf', 'anyOf', 'oneOf']) {
    const { [keyword]: held, ...rest } = node;
    if (asList(held).length === 1) return merged(rest, asList(held)[0]);
  }
  const { anyOf, ...rest } = node;
  const branches = asList(anyOf).map((branch) => (isRecord(branch) ? branch : {}));
  for (const key of branches.length > 0 ? ['type', 'enum'] : []) {
    if (branches.every((branch) => Object.keys(branch).join() === key))
      return merged(rest, { [key]: asSet(branches.flatMap((branch) => branch[key])) });
  }
  const [other, ...more] = branches.filter((branch) => JSON.stringify(branch) !== '{"type":["null"]}');
  // Keywords that apply to null as well, such as `enum`, would change their meaning.
  const appliesToNull = ['enum', 'not', 'if', 'allOf', 'anyOf', 'oneOf'].some((key) => other && key in other);
  if (branches.length !== 2 || more.length > 0 || !Array.isArray(other?.type) || appliesToNull) return node;
  return merged(rest, { ...other, type: asSet([...other.type, 'null']) });
}

function simplified(source: JsonRecord, name: unknown): JsonRecord {
  const node = { ...source };
  if (isGeneratedTitle(node, name)) delete node.title;
  for (const key of ['title', 'description']) if (typeof node[key] === 'string') node[key] = canonicalText(node[key]);
  if (Array.isArray(node.items)) {
    Object.assign(node, { prefixItems: node.items, items: node.additionalItems ?? true });
    delete node.additionalItems;
  }
  for (const [key, values] of IMPLIED) if (key in node && values.includes(JSON.stringify(node[key]))) delete node[key];
  return folded(withLists(node));
}

/** One form for the ways in which schema libraries and drafts write the same schema. It is for comparing only. */
export function canonicalSchema(root: unknown): unknown {
  if (!isRecord(root)) return root ?? null;
  let nodes = 0;
  const visit = (source: JsonRecord, name: unknown, open: JsonRecord[]): JsonRecord => {
    if (++nodes > MAX_NODES) throw new RangeError('The schema is too large to inline.');
    const own = Object.fromEntries(Object.entries(source).filter(([key]) => !LOCATORS.includes(key)));
    const node = simplified(
      mapSubschemas(own, (sub, _, key) => visit(sub, key, open)),
      name,
    );
    const { $ref: ref } = source;
    if (typeof ref !== 'string') return node;
    const target = resolveLocalRef(root, ref);
    if (!target || open.includes(target)) return { ...node, $ref: target ? open.indexOf(target) : ref };
    return merged(node, visit(target, ref.slice(ref.lastIndexOf('/') + 1), [...open, target]));
  };
  try {
    return visit(root, undefined, [root]);
  } catch (error) {
    if (error instanceof RangeError) return root;
    throw error;
  }
}
