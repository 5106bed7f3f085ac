import { isRecord } from '../../base/values/record.js';
import { mapSubschemas } from '../../schema/walk.js';
import { inlineRefs } from './inline.js';
import { asNode, entriesOf, listOf, type SchemaNode, typesOf, without } from './node.js';

/** Rules that compare or exclude values, which a masked value could break. */
const UPSET_BY_MASKS = ['uniqueItems', 'not', 'if', 'then', 'else', 'contains', 'dependentSchemas'];

/**
 * The schema that a client may check a module's result against, or undefined if the module promises nothing.
 * It admits masked secrets, has no `format` (which clients assert and the executor does not), and describes a
 * scalar or array as `{ result }`, the way such a value is returned.
 */
export function advertisedOutput(schema: SchemaNode): SchemaNode | undefined {
  const inlined = inlineRefs(schema, true, []);
  const { $defs, ...body } = relax(inlined, secretNames(inlined));
  const definitions = $defs ? { $defs } : {};
  const objects = objectShare(body);
  if (objects === 'none') return { type: 'object', properties: { result: body }, required: ['result'], ...definitions };
  const saysNothing = Object.keys(without(body, 'type', 'title', 'description', 'properties')).length === 0;
  if (objects === 'some' || (saysNothing && entriesOf(body.properties).length === 0)) return undefined;
  return { type: 'object', ...without(body, 'type'), ...definitions };
}

function objectShare(node: SchemaNode): 'all' | 'some' | 'none' {
  const types = typesOf(node);
  const branches = [...listOf(node.anyOf), ...listOf(node.oneOf)].map((branch) => objectShare(asNode(branch)));
  const shares = new Set(types?.map((type) => (type === 'object' ? 'all' : 'none')) ?? branches);
  return shares.size > 1 ? 'some' : ([...shares][0] ?? 'all');
}

function isSecret(node: SchemaNode): boolean {
  const branches = ['anyOf', 'oneOf', 'allOf'].flatMap((keyword) => listOf(node[keyword]));
  return node['x-sensitive'] === true || branches.some((branch) => isSecret(asNode(branch)));
}

/** A property is masked if any branch marks it, so every branch must admit the mask. Undefined: there are no secrets. */
function secretNames(root: SchemaNode): Set<string> | undefined {
  const names = new Set<string>();
  let found = false;
  const visit = (node: SchemaNode): SchemaNode => {
    found ||= node['x-sensitive'] === true;
    for (const [name, sub] of entriesOf(node.properties)) if (isSecret(asNode(sub))) names.add(name);
    return mapSubschemas(node, visit);
  };
  visit(root);
  return found ? names : undefined;
}

function relax(source: SchemaNode, secrets: Set<string> | undefined): SchemaNode {
  const own = without(source, 'format', ...(secrets ? UPSET_BY_MASKS : []));
  let node = mapSubschemas(own, (sub) => {
    if (!isSecret(sub)) return relax(sub, secrets);
    const { description } = sub;
    return { type: ['string', 'null'], 'x-sensitive': true, ...(description ? { description } : {}) };
  });
  if (secrets && Array.isArray(node.oneOf)) node = { ...without(node, 'oneOf'), anyOf: node.oneOf };
  if (!isRecord(node.properties)) return node;
  // Clients read each property as an object, so `true` is written `{}`.
  const properties = entriesOf(node.properties).map(([name, sub]) => {
    const property = asNode(sub);
    return [name, secrets?.has(name) && !isSecret(property) ? { anyOf: [property, { type: 'string' }] } : property];
  });
  return { ...node, properties: Object.fromEntries(properties) };
}
