import type { ASTNode } from '@marcbachmann/cel-js';
import { isRecord, type JsonObject, setOwn } from '../../base/values/record.js';

/** A variable and the keys below it. Null stands for any key or item. */
export type Read = readonly (string | null)[];

/** The variables of macros such as `exists`, each with what it ranges over, if that is known. */
type Bindings = ReadonlyMap<string, Read | undefined>;

const MACROS = ['all', 'exists', 'exists_one', 'map', 'filter', 'bind'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

const isNode = (value: unknown): value is ASTNode => isRecord(value) && 'op' in value;

function childrenOf(node: ASTNode): ASTNode[] {
  return node.op === 'value' ? [] : [node.args as unknown].flat(2).filter(isNode);
}

/** A node and all below it. */
export const nodesOf = (node: ASTNode): ASTNode[] => [node, ...childrenOf(node).flatMap(nodesOf)];

export const textOf = (node: ASTNode | undefined): string | undefined =>
  node?.op === 'value' && typeof node.args === 'string' ? node.args : undefined;

/** What an expression does with its variables. */
export interface Usage {
  /** The places that it can read. */
  readonly reads: Read[];
  /** The places whose presence it tests, with `has`, `.?` or `in`. */
  readonly guards: Read[];
  /** The places that it compares with a literal. */
  readonly comparisons: { read: Read; literal: unknown }[];
  /** The labels that it looks for with `"label" in seen`. */
  readonly labels: string[];
}

export function usageOf(root: ASTNode): Usage {
  const usage: Usage = { reads: [], guards: [], comparisons: [], labels: [] };
  const use = (node: ASTNode, bindings: Bindings): Read | undefined => {
    const read = placeOf(node, bindings);
    if (read) usage.reads.push(read);
    return read;
  };
  const placeOf = (node: ASTNode, bindings: Bindings): Read | undefined => {
    if (node.op === 'id') return bindings.has(node.args) ? bindings.get(node.args) : [node.args];
    if (node.op === '.' || node.op === '.?' || node.op === '[]' || node.op === '[?]') {
      const [owner, key] = node.args;
      if (typeof key !== 'string') use(key, bindings);
      const read = placeOf(owner, bindings)?.concat(typeof key === 'string' ? key : (textOf(key) ?? null));
      if (read && node.op.includes('?')) usage.guards.push(read);
      return read;
    }
    if (node.op === 'rcall' && MACROS.includes(node.args[0])) {
      const [macro, range, [variable, ...rest]] = node.args;
      const item = macro === 'bind' ? undefined : use(range, bindings)?.concat(null);
      const inner = new Map(bindings).set(String(variable?.args), item);
      for (const [index, part] of rest.entries()) use(part, macro === 'bind' && index === 0 ? bindings : inner);
    } else {
      const operands = childrenOf(node).map((child) => use(child, bindings));
      noteOperation(node, operands, usage);
    }
    return undefined;
  };
  use(root, new Map());
  return usage;
}

/** `reads` has the place of each operand that is one. */
function noteOperation(node: ASTNode, [left, right]: (Read | undefined)[], usage: Usage): void {
  const [first, second] = childrenOf(node);
  if (node.op === 'call' && node.args[0] === 'has' && left) usage.guards.push(left);
  const sought = node.op === 'in' ? textOf(first) : undefined;
  if (sought !== undefined && right?.[0] === 'seen') usage.labels.push(sought);
  else if (sought !== undefined && right) usage.guards.push([...right, sought]);
  const read = left ?? right;
  const other = left ? second : first;
  const listed = node.op === 'in' && other?.op === 'list' ? other.args : [];
  for (const operand of COMPARISONS.includes(node.op) ? [other] : listed)
    if (read && operand?.op === 'value') usage.comparisons.push({ read, literal: operand.args });
}

/** The parts of a value that these reads can reach. */
export function pick(value: unknown, reads: readonly Read[]): unknown {
  if (!isRecord(value) || reads.some(([key]) => key == null)) return value;
  const picked: JsonObject = {};
  for (const key of new Set(reads.map(([first]) => String(first)))) {
    const below = reads.filter(([first]) => first === key).map((read) => read.slice(1));
    if (Object.hasOwn(value, key)) setOwn(picked, key, pick(value[key], below));
  }
  return picked;
}

/** A read as it is written: `inputs.items[].price`. */
export const readText = (read: Read): string =>
  read
    .map((key) => (key === null ? '[]' : `.${key}`))
    .join('')
    .slice(1);
