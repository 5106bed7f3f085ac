import { isRecord } from '../../base/values/record.js';
import { mapSubschemas } from '../../schema/walk.js';
import { STRICT_LIMITS } from '../clients.js';
import {
  asNode,
  entriesOf,
  listOf,
  pointerTo,
  requiredOf,
  type SchemaLoss,
  type SchemaNode,
  typesOf,
  valuesOf,
  without,
} from './node.js';
import { keepOnly, plainUnions, rewriteArguments, withType } from './subset.js';

const NEEDS_WRAPPING = ['enum', 'const', '$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];

/** The standard's strict form: no `x-*` or `default`, objects closed, optional properties required and nullable. */
export function toStrictSchema(source: SchemaNode): SchemaNode {
  const kept = without(source, 'default', ...Object.keys(source).filter((keyword) => keyword.startsWith('x-')));
  const node = mapSubschemas(kept, toStrictSchema);
  if (!isRecord(node.properties) || ![node.type ?? 'object'].flat().includes('object')) return node;
  const required = new Set(requiredOf(node));
  const properties = entriesOf(node.properties).map(([name, sub]) => [name, required.has(name) ? sub : orNull(sub)]);
  const names = Object.keys(node.properties).sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  return { ...node, properties: Object.fromEntries(properties), required: names, additionalProperties: false };
}

function orNull(schema: unknown): unknown {
  if (!isRecord(schema) || schema.type === undefined || NEEDS_WRAPPING.some((keyword) => keyword in schema)) {
    return { anyOf: [schema, { type: 'null' }] };
  }
  const types = [schema.type].flat();
  return types.includes('null') ? schema : { ...schema, type: [...types, 'null'] };
}

/**
 * A flattened schema as OpenAI's strict mode takes it, or undefined if strict mode would keep a model from sending
 * valid arguments. `nullIsAValue` is for modules where an explicit null must stay distinct from an omitted property.
 */
export function toOpenaiStrict(root: SchemaNode, nullIsAValue: boolean, losses: SchemaLoss[]): SchemaNode | undefined {
  const found: SchemaLoss[] = [];
  const obstacles: SchemaLoss[] = [];
  const totals = { properties: 0, values: 0, characters: 0 };
  const subset = rewriteArguments(root, (source, path) => {
    const node = withType(plainUnions(source, path, found));
    const refuse = (keyword: string, why: string, at = path) =>
      obstacles.push({ path: at, keyword, message: `strict is off: ${why}` });
    const properties = entriesOf(node.properties);
    const values = valuesOf(node) ?? [];
    totals.properties += properties.length;
    totals.values += values.length;
    totals.characters += [...properties.map(([name]) => name), ...values].join('').length;

    if (!('type' in node || 'anyOf' in node || '$ref' in node)) refuse('type', 'any value is allowed here');
    if (path.split('/').length > STRICT_LIMITS.maxDepth + 1) refuse('properties', 'the schema is nested too deeply');
    if (/\(\?<?[=!]|\\[1-9]/.test(String(node.pattern))) return describePattern(node, path, found);
    if (typesOf(node)?.includes('object')) {
      if (isOpen(node)) refuse('additionalProperties', 'the object takes keys that it does not name');
      node.properties ??= {};
    }
    for (const [name, sub] of properties) {
      if (requiredOf(node).includes(name) || !namesNull(asNode(sub))) continue;
      const at = pointerTo(path, name);
      if (nullIsAValue) refuse('required', 'omitting this property and sending null mean different things', at);
      else
        found.push({
          path: at,
          keyword: 'required',
          message: 'the property cannot be omitted; null is passed on as null',
        });
    }
    return keepOnly(node, STRICT_LIMITS, path, found);
  });
  const { maxProperties, maxEnumValues, maxNameCharacters } = STRICT_LIMITS;
  if (totals.properties > maxProperties || totals.values > maxEnumValues || totals.characters > maxNameCharacters) {
    obstacles.push({ path: '', keyword: 'properties', message: 'strict is off: the schema is too large' });
  }
  losses.push(...(obstacles.length > 0 ? obstacles : found));
  return obstacles.length > 0 ? undefined : rewriteArguments(toStrictSchema(subset), bareRef);
}

/** Constrained decoding has no lookaround or back-references, and refuses the whole request over one. */
function describePattern(node: SchemaNode, path: string, losses: SchemaLoss[]): SchemaNode {
  const keywords = STRICT_LIMITS.keywords.filter((keyword) => keyword !== 'pattern');
  return keepOnly(node, { keywords, formats: STRICT_LIMITS.formats }, path, losses);
}

/** Strict mode allows no keyword beside `$ref`. */
function bareRef(node: SchemaNode): SchemaNode {
  return '$ref' in node ? { $ref: node.$ref } : node;
}

function isOpen(node: SchemaNode): boolean {
  const extra = node.additionalProperties ?? node.unevaluatedProperties;
  if ('patternProperties' in node || requiredOf(node).some((name) => !Object.hasOwn(asNode(node.properties), name)))
    return true;
  return extra === undefined ? !isRecord(node.properties) : extra !== false;
}

function namesNull(node: SchemaNode): boolean {
  const branches = [...listOf(node.anyOf), ...listOf(node.oneOf)];
  return typesOf(node)?.includes('null') ?? branches.some((branch) => namesNull(asNode(branch)));
}
