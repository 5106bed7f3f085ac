import { isRecord } from '../../base/values/record.js';
import { escapeStep } from '../../schema/issue.js';

/** One schema object, read loosely: any keyword may hold anything. */
export type SchemaNode = Record<string, unknown>;

/** A rule of a module's schema that a client is not shown as a keyword. The executor still enforces it. */
export interface SchemaLoss {
  /** Where in the arguments, as a JSON Pointer with `*` for any item. */
  readonly path: string;
  readonly keyword: string;
  readonly message: string;
}

/** A subschema as an object: `true` and a missing one accept anything, `false` nothing. */
export function asNode(schema: unknown): SchemaNode {
  if (isRecord(schema)) return schema;
  return schema === false ? { not: {} } : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

export function requiredOf(node: SchemaNode): string[] {
  return listOf(node.required).filter((name) => typeof name === 'string');
}

export function without(node: SchemaNode, ...keywords: string[]): SchemaNode {
  return Object.fromEntries(Object.entries(node).filter(([keyword]) => !keywords.includes(keyword)));
}

/** The values that `const` or `enum` allow, if the node has either. */
export function valuesOf(node: SchemaNode): unknown[] | undefined {
  if ('const' in node) return [node.const];
  return Array.isArray(node.enum) ? node.enum : undefined;
}

export function jsonTypeOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

/** The types that a node names, or that its values have. */
export function typesOf(node: SchemaNode): string[] | undefined {
  if (node.type !== undefined) return [node.type].flat().map(String);
  const values = valuesOf(node);
  if (!values) return undefined;
  const types = new Set(values.map(jsonTypeOf));
  if (types.has('number')) types.delete('integer');
  return [...types];
}

export function unique<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

export function pointerTo(path: string, key: string): string {
  return `${path}/${escapeStep(key)}`;
}

/** Adds a sentence to a node's description, for a rule that no keyword of the client can state. */
export function withNote(node: SchemaNode, note: string): SchemaNode {
  const before = typeof node.description === 'string' ? node.description.trimEnd() : '';
  const joint = before === '' ? '' : /[.!?]$/.test(before) ? ' ' : '. ';
  return { ...node, description: `${before}${joint}${note}` };
}
