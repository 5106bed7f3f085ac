import { mapSubschemas } from '../../schema/walk.js';
import { clip } from './flatten.js';
import { asNode, pointerTo, type SchemaLoss, type SchemaNode, withNote, without } from './node.js';

/** Unicode properties, braced code points, control letters, named groups and `[^]`, none of which Python's `re` reads. */
const JAVASCRIPT_ONLY = /\\[pPck]|\\u\{|\(\?<[^=!]|\[\^\]/;

/** Whether Python clients and the model APIs can compile a pattern. */
export function isPortable(pattern: string): boolean {
  return !JAVASCRIPT_ONLY.test(pattern.replaceAll('\\\\', '_'));
}

/** The patterns of one node, for its value and for its keys. */
export function patternsOf({ pattern, patternProperties }: SchemaNode): string[] {
  return [...(typeof pattern === 'string' ? [pattern] : []), ...Object.keys(asNode(patternProperties))];
}

/** A node without its patterns. Without those for keys, it cannot say which other keys it refuses. */
export function withoutPatterns(node: SchemaNode): SchemaNode {
  const forKeys =
    'patternProperties' in node ? ['patternProperties', 'additionalProperties', 'unevaluatedProperties'] : [];
  return without(node, 'pattern', ...forKeys);
}

/** A node whose `oneOf` is `anyOf`, for branches that were loosened and may now match the same value. */
export function overlapping(node: SchemaNode): SchemaNode {
  return Array.isArray(node.oneOf) ? { ...without(node, 'oneOf'), anyOf: node.oneOf } : node;
}

/** Quotes in words each pattern for which a model API would refuse the whole request. */
export function describeForeignPatterns(source: SchemaNode, losses: SchemaLoss[], path = ''): SchemaNode {
  const before = losses.length;
  const inner = mapSubschemas(source, (sub, keyword, key) => {
    const step =
      keyword === 'properties' ? String(key) : /^(items|prefixItems|additionalProperties)$/.test(keyword) && '*';
    return describeForeignPatterns(sub, losses, step === false ? path : pointerTo(path, step));
  });
  const node = losses.length > before ? overlapping(without(inner, 'not', 'if', 'then', 'else')) : inner;
  const patterns = patternsOf(node);
  if (patterns.every(isPortable)) return node;
  const quoted = clip(patterns.join(' or '), 200);
  losses.push({
    path,
    keyword: 'pattern',
    message: `the pattern ${quoted} is JavaScript's own, so it is described in words`,
  });
  return withNote(withoutPatterns(node), `(${'pattern' in node ? 'pattern' : 'pattern of the keys'}: ${quoted})`);
}
