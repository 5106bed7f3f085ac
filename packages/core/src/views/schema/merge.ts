import { asNode, entriesOf, listOf, type SchemaNode, unique, without } from './node.js';

const ANNOTATION = /^(x-.*|title|description|default|examples?|deprecated|readOnly|writeOnly|format|\$comment)$/;
const CONDITIONAL = ['if', 'then', 'else'];

/** One schema for values that satisfy both. What cannot be combined stays in `allOf`; `b`'s annotations win. */
export function mergeSchemas(a: SchemaNode, b: SchemaNode): SchemaNode {
  const merged = new Map(Object.entries(a));
  const apart = [...listOf(a.allOf), ...listOf(b.allOf)];
  const twoConditions = 'if' in a && 'if' in b;
  if (twoConditions) apart.push(Object.fromEntries(Object.entries(b).filter(([key]) => CONDITIONAL.includes(key))));
  for (const [keyword, value] of Object.entries(without(b, 'allOf', ...(twoConditions ? CONDITIONAL : [])))) {
    const combined = merged.has(keyword) ? combine(keyword, merged.get(keyword), value) : value;
    if (combined === undefined) apart.push({ [keyword]: value });
    else merged.set(keyword, combined);
  }
  if (apart.length > 0) merged.set('allOf', apart);
  return Object.fromEntries(merged);
}

function combine(keyword: string, a: unknown, b: unknown): unknown {
  if (keyword === 'x-sensitive') return a === true || b;
  if (ANNOTATION.test(keyword) || JSON.stringify(a) === JSON.stringify(b)) return b;
  if (typeof a === 'number' && typeof b === 'number') {
    if (/^min|Minimum$/.test(keyword)) return Math.max(a, b);
    if (/^max|Maximum$/.test(keyword)) return Math.min(a, b);
  }
  switch (keyword) {
    case 'required':
      return unique([...listOf(a), ...listOf(b)]);
    case 'enum': {
      const allowed = new Set(listOf(b).map((value) => JSON.stringify(value)));
      const both = listOf(a).filter((value) => allowed.has(JSON.stringify(value)));
      return both.length > 0 ? both : undefined;
    }
    case 'type':
      return commonTypes([a].flat(), [b].flat());
    case 'properties': {
      const properties = new Map(entriesOf(a));
      for (const [name, schema] of entriesOf(b)) {
        properties.set(name, properties.has(name) ? mergeSubschemas(properties.get(name), schema) : schema);
      }
      return Object.fromEntries(properties);
    }
    case 'items':
    case 'additionalProperties':
      return Array.isArray(a) || Array.isArray(b) ? undefined : mergeSubschemas(a, b);
    default:
      return undefined;
  }
}

function mergeSubschemas(a: unknown, b: unknown): unknown {
  return a === false || b === false ? false : mergeSchemas(asNode(a), asNode(b));
}

function commonTypes(a: unknown[], b: unknown[]): unknown {
  const covers = (types: unknown[], type: unknown) =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  const both = unique([...a, ...b]).filter((type) => covers(a, type) && covers(b, type));
  return both.length > 1 ? both : both[0];
}

/** Folds a node's `allOf` into the node, as far as the keywords can be combined. */
export function foldAllOf(node: SchemaNode): SchemaNode {
  if (!Array.isArray(node.allOf)) return node;
  const parts = node.allOf.map(asNode);
  // What a part leaves unevaluated depends on that part alone, which the fold no longer tells apart.
  const scoped = ['unevaluatedProperties', 'unevaluatedItems'].filter((keyword) =>
    parts.some((part) => keyword in part),
  );
  const folded = [...parts, without(node, 'allOf')].map((part) => without(part, ...scoped));
  return folded.map((part) => ('if' in part ? part : without(part, 'then', 'else'))).reduce(mergeSchemas);
}
