import {
  asNode,
  entriesOf,
  listOf,
  requiredOf,
  type SchemaLoss,
  type SchemaNode,
  typesOf,
  unique,
  valuesOf,
  withNote,
  without,
} from './node.js';
import { variantsOf } from './variants.js';

const ROOT_RULES = ['anyOf', 'oneOf', 'allOf', 'if', 'not', 'enum', 'const', '$ref'];
const MAX_RULE_LENGTH = 600;

/** Turns the root of an inlined schema into one plain object, and says in its description what the combinators meant. */
export function flattenRoot(root: SchemaNode, losses: SchemaLoss[]): SchemaNode {
  const rules = ROOT_RULES.filter((keyword) => keyword in root);
  let flat: SchemaNode = { type: 'object', ...without(root, 'type', 'then', 'else', ...ROOT_RULES) };
  if (rules.length === 0) return flat;
  delete flat.unevaluatedProperties;

  const variants = variantsOf(root, root).filter((variant) => typesOf(variant)?.includes('object') ?? true);
  const offers = new Map<string, SchemaNode[]>();
  for (const [name, schema] of variants.flatMap((variant) => entriesOf(variant.properties))) {
    if (schema !== false) offers.set(name, [...(offers.get(name) ?? []), asNode(schema)]);
  }
  const properties = new Map([...offers].map(([name, schemas]) => [name, eitherOf(schemas)]));
  // A branch only narrows what the root itself declares, so the root's own schema covers every branch.
  for (const [name, schema] of entriesOf(root.properties)) {
    if (typesOf(asNode(schema))) properties.set(name, asNode(schema));
  }
  const tested = entriesOf(asNode(root.if).properties).map(([name]) => name);
  for (const name of [...variants.flatMap(requiredOf), ...tested]) if (!properties.has(name)) properties.set(name, {});

  const required = requiredOf(variants[0] ?? root).filter((name) =>
    variants.every((v) => requiredOf(v).includes(name)),
  );
  if (properties.size > 0) flat.properties = Object.fromEntries(properties);
  if (required.length > 0) flat.required = required;
  if (variants.length > 0 && variants.every((v) => v.additionalProperties === false)) flat.additionalProperties = false;
  for (const keyword of rules) {
    losses.push({ path: '', keyword, message: `the root ${keyword} is described in words` });
    flat = withNote(flat, clip(describeRule(keyword, root), MAX_RULE_LENGTH));
  }
  return flat;
}

/** One schema for a property that branches declare differently. */
export function eitherOf(schemas: SchemaNode[]): SchemaNode {
  const options = unique(schemas);
  if (options.length <= 1) return options[0] ?? {};
  if (!options.every((option) => valuesOf(option))) return { anyOf: options };
  const values = unique(options.flatMap((option) => valuesOf(option) ?? []));
  const types = typesOf({ enum: values }) ?? [];
  const description = options.find((option) => option.description)?.description;
  return { type: types.length === 1 ? types[0] : types, enum: values, ...(description ? { description } : {}) };
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

function describeRule(keyword: string, node: SchemaNode): string {
  const branches = listOf(node[keyword]).map((branch) => `(${summarise(asNode(branch))})`);
  switch (keyword) {
    case 'anyOf':
      return `Give at least one of: ${branches.join(' or ')}.`;
    case 'oneOf':
      return `Give exactly one of: ${branches.join(' or ')}.`;
    case 'allOf':
      return `All of these hold: ${branches.join(' and ')}.`;
    case 'not':
      return `Do not give: ${summarise(asNode(node.not))}.`;
    case 'if': {
      const then = 'then' in node ? `give ${summarise(asNode(node.then))}` : 'nothing more is needed';
      const otherwise = 'else' in node ? `; otherwise give ${summarise(asNode(node.else))}` : '';
      return `If ${summarise(asNode(node.if), true)}, ${then}${otherwise}.`;
    }
    default:
      return `The arguments must satisfy ${JSON.stringify({ [keyword]: node[keyword] })}.`;
  }
}

function summarise(branch: SchemaNode, isCondition = false): string {
  const required = requiredOf(branch);
  const properties = new Map(entriesOf(branch.properties));
  const parts = unique([...properties.keys(), ...required]).map((name) => {
    if (properties.get(name) === false) return `no ${name}`;
    const schema = asNode(properties.get(name));
    const values = valuesOf(schema);
    if (values) return `${name} = ${values.map((value) => JSON.stringify(value)).join(' | ')}`;
    const isRefinement = Object.keys(schema).length > 0 && (isCondition || schema.type === undefined);
    if (isRefinement && !('anyOf' in schema)) return `${name} matching ${clip(JSON.stringify(schema), 120)}`;
    return required.includes(name) ? name : `optionally ${name}`;
  });
  const nested = ROOT_RULES.filter((keyword) => keyword in branch).map((keyword) =>
    describeRule(keyword, branch).slice(0, -1),
  );
  return [...parts, ...nested].join(', ') || 'no arguments';
}
