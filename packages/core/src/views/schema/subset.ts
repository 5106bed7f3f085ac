import { isRecord } from '../../base/values/record.js';
import { mapSubschemas } from '../../schema/walk.js';
import { clip, eitherOf } from './flatten.js';
import { mergeSchemas } from './merge.js';
import {
  asNode,
  entriesOf,
  listOf,
  pointerTo,
  requiredOf,
  type SchemaLoss,
  type SchemaNode,
  typesOf,
  withNote,
  without,
} from './node.js';

/** Keywords that assert nothing, so that dropping them loses no rule. */
const SILENT =
  /^(x-.*|default|examples?|deprecated|readOnly|writeOnly|discriminator|nullable|xml|externalDocs|contentSchema)$/;
const SHARED_BY_BRANCHES = ['title', 'description', 'default', '$defs'];

/** Rewrites each schema that describes an argument or a part of one, outermost first. */
export function rewriteArguments(
  source: SchemaNode,
  rewrite: (node: SchemaNode, path: string) => SchemaNode,
  path = '',
): SchemaNode {
  const node = { ...rewrite(source, path) };
  const descend = (sub: unknown, at: string) => rewriteArguments(asNode(sub), rewrite, at);
  for (const keyword of ['properties', '$defs']) {
    if (!isRecord(node[keyword])) continue;
    const base = keyword === '$defs' ? '/$defs' : path;
    const allowed = entriesOf(node[keyword]).filter(([, sub]) => sub !== false);
    node[keyword] = Object.fromEntries(allowed.map(([name, sub]) => [name, descend(sub, pointerTo(base, name))]));
  }
  for (const keyword of ['items', 'additionalProperties']) {
    const sub = node[keyword];
    if (isRecord(sub) && (keyword === 'items' || Object.keys(sub).length > 0))
      node[keyword] = descend(sub, `${path}/*`);
  }
  for (const keyword of ['anyOf', 'oneOf', 'prefixItems']) {
    const at = keyword === 'prefixItems' ? `${path}/*` : path;
    if (Array.isArray(node[keyword])) node[keyword] = listOf(node[keyword]).map((sub) => descend(sub, at));
  }
  return node;
}

/** Adds the type that a node's keywords suggest, for clients that insist on one, and `items` if that is `array`. */
export function withType(node: SchemaNode): SchemaNode {
  const types = typesOf(node) ?? ('properties' in node ? ['object'] : 'items' in node ? ['array'] : []);
  return withItems(types.length > 0 ? { ...node, type: types.length === 1 ? types[0] : types } : { ...node });
}

/** Gives an array the `items` that every client insists on. */
export function withItems(node: SchemaNode): SchemaNode {
  if (![node.type].flat().includes('array') || isRecord(node.items)) return node;
  return { ...(node.items === false && { maxItems: listOf(node.prefixItems).length }), ...node, items: {} };
}

/** Removes `x-*` keywords at every level, after `x-llm-description` has replaced the description if `promote`. */
export function stripExtensions(node: SchemaNode, promote: boolean): SchemaNode {
  const kept = Object.fromEntries(Object.entries(node).filter(([keyword]) => !keyword.startsWith('x-')));
  if (promote && typeof node['x-llm-description'] === 'string') kept.description = node['x-llm-description'];
  return mapSubschemas(kept, (sub) => stripExtensions(sub, promote));
}

/** Restates tuples and `oneOf` with `items` and `anyOf`, and moves what stands beside a union into its branches. */
export function plainUnions(source: SchemaNode, path: string, losses: SchemaLoss[]): SchemaNode {
  let node = source;
  if (Array.isArray(node.prefixItems)) {
    const positions = node.prefixItems.map(asNode);
    const rest = isRecord(node.items) && Object.keys(node.items).length > 0 ? [node.items] : [];
    const order = positions.map((position) => typesOf(position)?.join(' or ') ?? 'any value').join(', ');
    node = withNote(
      { ...without(node, 'prefixItems'), items: eitherOf([...positions, ...rest]) },
      `In order: ${order}.`,
    );
    losses.push({ path, keyword: 'prefixItems', message: 'the order of items is described in words' });
  }
  if (Array.isArray(node.oneOf) && !('anyOf' in node)) {
    node = { ...without(node, 'oneOf'), anyOf: node.oneOf };
    losses.push({ path, keyword: 'oneOf', message: 'oneOf is shown as anyOf' });
  }
  if (!Array.isArray(node.anyOf)) return node;
  const beside = without(node, 'anyOf', ...SHARED_BY_BRANCHES);
  const branches = node.anyOf
    .filter((branch) => branch !== false)
    .map((branch) => mergeSchemas(beside, asNode(branch)));
  return { ...without(node, ...Object.keys(beside)), anyOf: branches };
}

/** Keeps only a client's keywords and formats. A rule that goes is quoted in the description instead. */
export function keepOnly(
  node: SchemaNode,
  subset: { readonly keywords?: readonly string[]; readonly formats?: readonly string[] },
  path: string,
  losses: SchemaLoss[],
): SchemaNode {
  const refused = Object.keys(node).filter(
    (keyword) =>
      subset.keywords?.includes(keyword) === false ||
      (keyword === 'format' && subset.formats?.includes(String(node.format)) === false),
  );
  const kept = without(node, ...refused);
  if (Array.isArray(kept.required)) {
    kept.required = requiredOf(kept).filter((name) => Object.hasOwn(asNode(kept.properties), name));
  }
  const rules = refused.filter((keyword) => !SILENT.test(keyword));
  for (const keyword of rules) losses.push({ path, keyword, message: `${keyword} is described in words` });
  const quoted = rules.map((keyword) => `${keyword}: ${clip(JSON.stringify(node[keyword]), 200)}`);
  return quoted.length > 0 ? withNote(kept, `(${quoted.join(', ')})`) : kept;
}
