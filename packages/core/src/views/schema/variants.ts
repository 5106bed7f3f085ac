import { resolveLocalRef } from '../../schema/walk.js';
import { mergeSchemas } from './merge.js';
import { asNode, listOf, type SchemaNode, without } from './node.js';

const MAX_VARIANTS = 512;
const MAX_STEPS = 5000;
const MAX_DEPTH = 32;
const BRANCHING = ['$ref', 'allOf', 'anyOf', 'oneOf', 'if', 'then', 'else'];

/**
 * The alternatives that a schema offers, each without references or combinators at its top.
 * Together they accept at least what the schema accepts: a condition is read as "then or else".
 */
export function variantsOf(schema: unknown, root: SchemaNode): SchemaNode[] {
  let steps = 0;
  const expand = (source: unknown, depth: number): SchemaNode[] => {
    if (source === false) return [];
    const node = asNode(source);
    if (!BRANCHING.some((keyword) => keyword in node)) return [node];
    let variants = [without(node, ...BRANCHING)];
    if (depth > MAX_DEPTH || ++steps > MAX_STEPS) return variants;
    const choices: unknown[][] = listOf(node.allOf).map((part) => [part]);
    if (typeof node.$ref === 'string') choices.push([resolveLocalRef(root, node.$ref)]);
    if (Array.isArray(node.anyOf)) choices.push(node.anyOf);
    if (Array.isArray(node.oneOf)) choices.push(node.oneOf);
    if ('if' in node) choices.push([node.then, node.else]);
    for (const choice of choices) {
      const options = choice.flatMap((option) => expand(option, depth + 1));
      if (options.length * variants.length > MAX_VARIANTS) {
        variants = variants.map((variant) => mergeSchemas(anyProperty(options), variant));
      } else variants = variants.flatMap((variant) => options.map((option) => mergeSchemas(option, variant)));
    }
    return variants;
  };
  return expand(schema, 0);
}

/** Stands in for too many alternatives: it names their properties and demands none. */
function anyProperty(options: SchemaNode[]): SchemaNode {
  const names = options.flatMap((option) => Object.keys(asNode(option.properties)));
  return names.length > 0 ? { properties: Object.fromEntries(names.map((name) => [name, {}])) } : {};
}
