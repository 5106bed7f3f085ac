import { TOOL_CLIENTS } from '../clients.js';
import { mergeSchemas } from './merge.js';
import {
  asNode,
  entriesOf,
  jsonTypeOf,
  listOf,
  type SchemaLoss,
  type SchemaNode,
  typesOf,
  valuesOf,
  withNote,
  without,
} from './node.js';
import { keepOnly, plainUnions, rewriteArguments, withType } from './subset.js';

const KEYWORDS_OF: Record<string, string[]> = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['items', 'minItems', 'maxItems', 'uniqueItems'],
  object: ['properties', 'required', 'additionalProperties', 'minProperties', 'maxProperties'],
};

/** A flattened schema in Gemini's OpenAPI subset. Values that become text here are turned back by argument repair. */
export function toGeminiSchema(root: SchemaNode, losses: SchemaLoss[]): SchemaNode {
  return rewriteArguments(root, (source, path) => {
    const lose = (keyword: string, message: string) => losses.push({ path, keyword, message });
    let node = oneType(source, path, losses);
    if (Array.isArray(node.anyOf)) return node;

    const values = valuesOf(node);
    if (values) {
      const texts = values.map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
      if (values.some((value) => typeof value !== 'string')) {
        lose('enum', 'the values are shown as text');
        node = without(node, 'default', 'format', ...Object.values(KEYWORDS_OF).flat());
      }
      node = { ...without(node, 'const'), type: 'string', enum: texts };
    } else if (node.type === 'object' && path !== '' && entriesOf(node.properties).length === 0) {
      lose('additionalProperties', 'the object is sent as JSON text');
      const valueTypes = typesOf(asNode(node.additionalProperties))?.join(' or ');
      const text = { ...without(node, 'default', 'propertyNames', ...(KEYWORDS_OF.object ?? [])), type: 'string' };
      node = withNote(text, `A JSON object${valueTypes ? ` of ${valueTypes} values` : ''}, written as text.`);
    } else if ('additionalProperties' in node) {
      if (node.additionalProperties !== false)
        lose('additionalProperties', 'keys that the schema does not name are not shown');
      node = without(node, 'additionalProperties');
    }
    return keepOnly(inclusiveBounds(node), TOOL_CLIENTS.gemini, path, losses);
  });
}

/** Leaves a node with exactly one type or with nothing but `anyOf`; null becomes `nullable`. */
function oneType(source: SchemaNode, path: string, losses: SchemaLoss[]): SchemaNode {
  const node = withType(plainUnions(source, path, losses));
  const shared = without(node, 'anyOf', 'default');
  let branches = listOf(node.anyOf).map((branch) => mergeSchemas(shared, asNode(branch)));
  if (!('anyOf' in node)) {
    const values = valuesOf(node)?.filter((value) => value !== null);
    const types = typesOf(node);
    const nullable = types?.includes('null') ? { nullable: true } : {};
    if (values?.length) return { ...without(node, 'const'), type: jsonTypeOf(values[0]), enum: values, ...nullable };
    if (types?.length === 1 && types[0] !== 'null') return { ...node, type: types[0] };
    if (!types) losses.push({ path, keyword: 'type', message: 'any value is shown as a string, number or boolean' });
    branches = (types ?? ['string', 'number', 'boolean']).map((type) => {
      const own = KEYWORDS_OF[type === 'integer' ? 'number' : type];
      const foreign = Object.values(KEYWORDS_OF).filter((keywords) => keywords !== own);
      return { ...without(node, ...foreign.flat()), type };
    });
  }
  const others = branches.filter((branch) => typesOf(branch)?.join() !== 'null');
  const options = others.map((branch) => (others.length < branches.length ? { ...branch, nullable: true } : branch));
  const [only] = options;
  if (!only) return withNote({ type: 'string', nullable: true }, 'Always null.');
  return options.length === 1 ? oneType(only, path, losses) : { anyOf: options };
}

function inclusiveBounds(source: SchemaNode): SchemaNode {
  if (source.type !== 'integer') return source;
  const { exclusiveMinimum: above, exclusiveMaximum: below, ...node } = source;
  if (typeof above === 'number') node.minimum = Math.max(Math.floor(above) + 1, Number(node.minimum ?? -Infinity));
  if (typeof below === 'number') node.maximum = Math.min(Math.ceil(below) - 1, Number(node.maximum ?? Infinity));
  return node;
}
