import { isRecord } from '../../base/values/record.js';
import { forEachSubschema, mapSubschemas } from '../../schema/walk.js';
import { inlineRefs } from './inline.js';
import { asNode, entriesOf, listOf, type SchemaNode, typesOf, unique, without } from './node.js';
import { isPortable, overlapping, patternsOf, withoutPatterns } from './patterns.js';

/** Rules that compare or exclude values, or rest on those that do. They go wrong once a value is masked or a rule is left out. */
const NEED_EXACT_RULES = [
  ...['not', 'if', 'then', 'else', 'contains', 'minContains', 'maxContains', 'dependentSchemas'],
  ...['unevaluatedProperties', 'unevaluatedItems'],
];

/**
 * The schema that a client may check a module's result against, or undefined if the module promises nothing.
 * It admits masked secrets, has no rule that some client's validator misreads, and describes a scalar or array as
 * `{ result }`, the way such a value is returned.
 */
export function advertisedOutput(schema: SchemaNode): SchemaNode | undefined {
  const inlined = inlineRefs(schema, true, []);
  const { $defs, ...body } = relax(inlined, secretNames(inlined), isMisread(inlined));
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

/** Ajv compiles with the Unicode flag, and Python takes a lookbehind only of a fixed length. */
function compilesEverywhere(pattern: string): boolean {
  try {
    return isPortable(new RegExp(pattern, 'u').source) && !pattern.includes('(?<');
  } catch {
    return false;
  }
}

/** One node without the rules that would make a client refuse a good result. It is the same object if it has none. */
function readable(source: SchemaNode): SchemaNode {
  let node = patternsOf(source).every(compilesEverywhere) ? source : withoutPatterns(source);
  // Clients assert `format` and the executor does not. Ajv throws on `id`, and finds 19.99 no multiple of 0.01.
  const dropped = ['format', 'id', 'minContains', ...(Number.isInteger(node.multipleOf) ? [] : ['multipleOf'])];
  if (dropped.some((keyword) => keyword in node)) node = without(node, ...dropped);
  const { prefixItems, items = true } = node;
  if (!Array.isArray(prefixItems)) return node;
  // A draft-07 validator, such as that of SDK 1.x, applies `items` to the positions of a tuple too.
  if (items === false) return { maxItems: prefixItems.length, ...node, items: {} };
  return { ...node, items: Object.keys(asNode(items)).length === 0 ? {} : { anyOf: unique([...prefixItems, items]) } };
}

function isMisread(node: SchemaNode): boolean {
  let found = readable(node) !== node;
  forEachSubschema(node, (sub) => {
    found ||= isMisread(sub);
  });
  return found;
}

function relax(source: SchemaNode, secrets: Set<string> | undefined, misread: boolean): SchemaNode {
  const loose = misread || secrets !== undefined;
  const own = without(readable(source), ...(loose ? NEED_EXACT_RULES : []), ...(secrets ? ['uniqueItems'] : []));
  let node = mapSubschemas(own, (sub) => {
    if (!isSecret(sub)) return relax(sub, secrets, misread);
    const { description } = sub;
    return { type: ['string', 'null'], 'x-sensitive': true, ...(description ? { description } : {}) };
  });
  if (loose) node = overlapping(node);
  if (!isRecord(node.properties)) return node;
  // Clients read each property as an object, so `true` is written `{}`.
  const properties = entriesOf(node.properties).map(([name, sub]) => {
    const property = asNode(sub);
    return [name, secrets?.has(name) && !isSecret(property) ? { anyOf: [property, { type: 'string' }] } : property];
  });
  return { ...node, properties: Object.fromEntries(properties) };
}
