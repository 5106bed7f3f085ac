import { forEachSubschema, mapSubschemas, resolveLocalRef } from '../../schema/walk.js';
import { foldAllOf } from './merge.js';
import { asNode, entriesOf, listOf, requiredOf, type SchemaNode, typesOf, without } from './node.js';

/** Rules that could refuse a valid value once a part of the schema is cut, and what only takes room. */
const LEFT_OUT = (
  'not if then else contains minContains maxContains uniqueItems unevaluatedItems unevaluatedProperties ' +
  'dependentSchemas dependencies oneOf $ref $dynamicRef $defs definitions $id $anchor $dynamicAnchor $comment ' +
  'description x-llm-description title examples'
).split(' ');
const MAX_UNION_DEPTH = 4;
const MAX_INNER_DESCRIPTION = 120;
/** With less room than this, too few parts still fit to be worth trying. */
const MIN_ROOM = 150;
const MIN_BYTES_PER_PART = 16;

export const bytesOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value) ?? '');

/** Whether a schema, with the definitions it reaches, has more than `max` subschemas. It stops counting there. */
export function hasMoreParts(root: SchemaNode, max: number): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (parts.size > max) return true;
    forEachSubschema(part === root ? without(root, '$defs') : part, (inner) => parts.add(inner));
    const target = targetOf(part, root);
    if (target) parts.add(target);
  }
  return false;
}

const targetOf = (node: SchemaNode, root: SchemaNode) =>
  typeof node.$ref === 'string' ? resolveLocalRef(root, node.$ref) : undefined;

/** The least that can be said of a value: its types, and whether it is a secret. */
function stubOf(node: SchemaNode, root: SchemaNode, depth = 0): SchemaNode {
  const stubsOf = (nodes: unknown[]) =>
    depth < MAX_UNION_DEPTH ? nodes.map((each) => stubOf(asNode(each), root, depth + 1)) : [];
  const parts = stubsOf([targetOf(node, root) ?? [], listOf(node.allOf)].flat());
  const branches = stubsOf(listOf(node.anyOf ?? node.oneOf));
  const ofBranches = branches.length > 0 && branches.every(typesOf) ? branches.flatMap((b) => typesOf(b) ?? []) : [];
  const types = new Set(typesOf(node) ?? parts.map(typesOf).find(Boolean) ?? ofBranches);
  if (types.size > 0 && node.nullable === true) types.add('null');
  return {
    ...(types.size > 0 && { type: types.size === 1 ? [...types][0] : [...types] }),
    ...([node, ...parts, ...branches].some((each) => each['x-sensitive'] === true) && { 'x-sensitive': true }),
  };
}

/** A place in the outline that shows only a stub until there is room for more. */
interface Slot {
  shown: SchemaNode;
  source: SchemaNode;
  /** The definitions that lead here. One is not spelt out again inside itself. */
  open: SchemaNode[];
}

/** One level of a schema, with a slot for each property or item. It is undefined if it is larger than `room`. */
function expand(start: Slot, root: SchemaNode, room: number): { node: SchemaNode; slots: Slot[] } | undefined {
  const slots: Slot[] = [];
  let least = 0;
  const level = (source: SchemaNode, open: SchemaNode[]): SchemaNode => {
    const union = source.oneOf && !source.anyOf ? { anyOf: source.oneOf } : {};
    const node = mapSubschemas({ ...without(source, ...LEFT_OUT), ...union }, (inner, keyword) => {
      least += MIN_BYTES_PER_PART;
      if (least > room) return {};
      if (keyword === 'allOf' || keyword === 'anyOf') return level(inner, open);
      const shown = stubOf(inner, root);
      slots.push({ shown, source: inner, open });
      return shown;
    });
    const target = targetOf(source, root);
    if (!target) return node;
    const inner = open.includes(target) ? stubOf(target, root) : level(target, [...open, target]);
    return Object.keys(node).length === 0 ? inner : { ...node, allOf: [...listOf(node.allOf), inner] };
  };
  const node = level(start.source, start.open);
  return least > room || bytesOf(node) > room ? undefined : { node, slots };
}

/** For an object with more properties than there is room to name: the required ones, and then the first. */
function firstProperties(root: SchemaNode, room: number): SchemaNode {
  const top = foldAllOf(expand({ shown: {}, source: root, open: [root] }, root, Infinity)?.node ?? {});
  const required = requiredOf(top);
  const rank = ([name]: [string, unknown]) => Number(!required.includes(name));
  let left = room;
  const shown = entriesOf(top.properties)
    .sort((a, b) => rank(a) - rank(b))
    .filter((entry) => {
      left -= bytesOf(entry) + (rank(entry) ? 0 : bytesOf(entry[0]));
      return left > MIN_ROOM;
    });
  const names = required.filter((name) => shown.some(([other]) => other === name));
  return { type: 'object', properties: Object.fromEntries(shown), ...(names.length > 0 && { required: names }) };
}

/**
 * As much of a schema as fits in about `maxBytes`, outer levels first. It has no references, and accepts every value
 * that the whole schema accepts.
 */
export function outline(root: SchemaNode, maxBytes: number): SchemaNode {
  const top = expand({ shown: {}, source: root, open: [root] }, root, maxBytes);
  if (!top) return firstProperties(root, maxBytes);
  let room = maxBytes - bytesOf(top.node);
  const describe = ({ shown, source }: Slot, maxLength: number) => {
    const text = source['x-llm-description'] ?? source.description ?? targetOf(source, root)?.description;
    if (typeof text !== 'string' || maxLength < MIN_BYTES_PER_PART) return;
    const description = text.length > maxLength ? `${text.slice(0, maxLength).replace(/\s\S*$|.$/su, '')}…` : text;
    if (bytesOf({ description }) > room) return;
    room -= bytesOf({ description });
    shown.description = description;
  };

  // The outermost descriptions may take half of the room, in equal shares.
  const share = Math.floor(room / 2 / top.slots.length);
  for (const slot of top.slots) describe(slot, share);
  const queue = [...top.slots];
  for (const slot of queue) {
    if (room < MIN_ROOM) break;
    const before = bytesOf(slot.shown);
    const more = expand(slot, root, room);
    if (!more) continue;
    Object.assign(slot.shown, more.node);
    room -= bytesOf(slot.shown) - before;
    queue.push(...more.slots);
  }
  for (const slot of queue.slice(top.slots.length)) describe(slot, MAX_INNER_DESCRIPTION);
  return top.node;
}
