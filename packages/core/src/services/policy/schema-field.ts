import { isRecord } from '../../base/values/record.js';
import type { Read } from '../../governance/policy/reads.js';
import type { JsonSchema } from '../../schema/json-schema.js';
import { resolveLocalRef } from '../../schema/walk.js';

/** What a schema says of one place in its values. Depths are indexes into the path. */
export interface Field {
  /** Set if the schema lists its keys at some depth, and this one is not among them. */
  missing?: { depth: number; siblings: string[]; open: boolean };
  /** The depths of the keys that are neither required nor have a default. */
  optional: number[];
  /** The JSON types that it can have, with `integer` as `number`, if the schema limits them. */
  types?: string[];
  values?: unknown[];
}

/** The schemas, and all that they refer to or combine. */
function branchesOf(root: JsonSchema, schemas: unknown[], found = new Set<JsonSchema>()): JsonSchema[] {
  for (const node of schemas.flat()) {
    if (!isRecord(node) || found.has(node)) continue;
    found.add(node);
    const target = typeof node.$ref === 'string' && resolveLocalRef(root, node.$ref);
    branchesOf(root, [target, node.allOf, node.anyOf, node.oneOf, node.then, node.else], found);
  }
  return [...found];
}

const propertiesOf = ({ properties }: JsonSchema) => (isRecord(properties) ? properties : {});

export function fieldAt(root: JsonSchema, path: Read): Field {
  const optional: number[] = [];
  let branches = branchesOf(root, [root]);
  for (const [depth, key] of path.entries()) {
    const declared = branches
      .map(propertiesOf)
      .flatMap((known) => (key !== null && Object.hasOwn(known, key) ? [known[key]] : []));
    const siblings = branches.flatMap((branch) => Object.keys(propertiesOf(branch)));
    if (key !== null && declared.length === 0 && siblings.length > 0) {
      const open = branches.some((branch) => branch.additionalProperties || branch.patternProperties);
      return { optional, missing: { depth, siblings, open } };
    }
    const required = branches.some((branch) => Array.isArray(branch.required) && branch.required.includes(key));
    branches = branchesOf(
      root,
      key === null ? branches.flatMap(({ items, prefixItems }) => [items, prefixItems]) : declared,
    );
    if (declared.length > 0 && !required && !branches.some((branch) => 'default' in branch)) optional.push(depth);
  }
  const leaves = branches.filter((branch) => !(branch.$ref || branch.allOf || branch.anyOf || branch.oneOf));
  const listed = (of: (leaf: JsonSchema) => unknown) =>
    leaves.length > 0 && leaves.every((leaf) => of(leaf) !== undefined) ? leaves.flatMap(of) : undefined;
  return {
    optional,
    types: listed(({ type }) => type)?.map((type) => (type === 'integer' ? 'number' : String(type))),
    values: listed((leaf) => leaf.enum ?? leaf.const),
  };
}
