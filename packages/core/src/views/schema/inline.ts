import { mapSubschemas, resolveLocalRef } from '../../schema/walk.js';
import { foldAllOf, mergeSchemas } from './merge.js';
import { type SchemaLoss, type SchemaNode, without } from './node.js';

/** Definitions that refer to one another multiply when inlined, so past these limits references stay or are cut. */
const MAX_NODES = 1500;
const MAX_NESTED_REFS = 10;
const LOCATORS = [
  '$ref',
  '$dynamicRef',
  '$defs',
  'definitions',
  '$schema',
  '$id',
  '$anchor',
  '$dynamicAnchor',
  '$comment',
];

/**
 * A self-contained 2020-12 copy of a schema with references inlined and `allOf` folded.
 * Recursion stays as `#/$defs/<name>` if `keepRefs`, and is otherwise cut to the bare type.
 */
export function inlineRefs(root: SchemaNode, keepRefs: boolean, losses: SchemaLoss[]): SchemaNode {
  const kept = new Map<SchemaNode, string>();
  let nodes = 0;

  const nameOf = (target: SchemaNode, ref: string): string => {
    const known = kept.get(target);
    if (known) return known;
    const stem = ref.slice(ref.lastIndexOf('/') + 1).replace(/[^A-Za-z0-9_]+/g, '') || 'root';
    const name = [...kept.values()].includes(stem) ? `${stem}_${kept.size}` : stem;
    kept.set(target, name);
    return name;
  };

  const follow = (ref: string, open: SchemaNode[]): SchemaNode => {
    const target = resolveLocalRef(root, ref);
    if (!target) {
      losses.push({ path: '', keyword: '$ref', message: `${ref} is shown as any value` });
      return {};
    }
    const isParameter = open.length === 1 && open[0] === root;
    const tooLarge = nodes > MAX_NODES || open.length > MAX_NESTED_REFS || kept.has(target);
    if (!open.includes(target) && (isParameter || !tooLarge)) return visit(target, [...open, target]);
    if (keepRefs) return { $ref: `#/$defs/${nameOf(target, ref)}` };
    losses.push({
      path: '',
      keyword: '$ref',
      message: `${ref} is recursive or too large, so its inner levels are not shown`,
    });
    return Object.fromEntries(Object.entries(target).filter(([key]) => ['type', 'description', 'enum'].includes(key)));
  };

  const visit = (source: SchemaNode, open: SchemaNode[]): SchemaNode => {
    nodes++;
    const own = mapSubschemas(modernTuple(without(source, ...LOCATORS)), (sub) => visit(sub, open));
    const ref = source.$ref ?? source.$dynamicRef;
    return foldAllOf(typeof ref === 'string' ? mergeSchemas(follow(ref, open), own) : own);
  };

  const inlined = visit(root, [root]);
  // A Map's iteration reaches the entries that are added on the way.
  const definitions: [string, SchemaNode][] = [];
  for (const [target, name] of kept) definitions.push([name, visit(target, [root, target])]);
  return definitions.length > 0 ? { ...inlined, $defs: Object.fromEntries(definitions) } : inlined;
}

/** Draft-07 writes a tuple as an array of `items`, which a 2020-12 reader refuses. */
export function modernTuple(node: SchemaNode): SchemaNode {
  if (!Array.isArray(node.items)) return node;
  return { ...without(node, 'additionalItems'), prefixItems: node.items, items: node.additionalItems ?? {} };
}
