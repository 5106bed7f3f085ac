import { fail } from '../../base/errors/module-error.js';

/** A schema that references lead to, and the definitions it refers to in turn. */
export interface Definition {
  path: string;
  all: number[];
  /** Those that apply to the very same value. */
  inPlace: number[];
}

/** Refuses references that come back to where they began without entering a property or an item. */
export function refuseLoops(definitions: readonly Definition[]): void {
  const ended = new Set(endingOrder(definitions, 'inPlace'));
  if (ended.size === definitions.length) return;
  const walk: number[] = [];
  let index = definitions.findIndex((_, candidate) => !ended.has(candidate));
  while (!walk.includes(index)) {
    walk.push(index);
    index = definitions[index]?.inPlace.find((next) => !ended.has(next)) ?? index;
  }
  const loop = [...walk.slice(walk.indexOf(index)), index].map((step) => definitions[step]?.path);
  throw fail(
    'SCHEMA_CIRCULAR_REF',
    `The references ${loop.join(' -> ')} form a loop that never reaches a property or an item.`,
    { details: { path: loop[0], keyword: '$ref' } },
  );
}

/** How many references `top` would hold if all were written out; infinite if they recurse. */
export function weightOf(top: Definition, definitions: readonly Definition[]): number {
  const weights = new Map<number, number>();
  const weigh = (refs: number[] = []) =>
    refs.reduce((sum, next) => sum + (weights.get(next) ?? Number.POSITIVE_INFINITY), 1);
  for (const index of endingOrder(definitions, 'all')) weights.set(index, weigh(definitions[index]?.all));
  return weigh(top.all);
}

/** The definitions from which no loop can be reached, each after all that it refers to. */
function endingOrder(definitions: readonly Definition[], edges: 'all' | 'inPlace'): number[] {
  const nodes = definitions.map((definition, index) => ({
    index,
    open: definition[edges].length,
    users: [] as number[],
  }));
  for (const [index, definition] of definitions.entries())
    for (const next of definition[edges]) nodes[next]?.users.push(index);
  const order = nodes.filter(({ open }) => open === 0);
  for (const { users } of order) {
    for (const user of users) {
      const node = nodes[user];
      if (node && --node.open === 0) order.push(node);
    }
  }
  return order.map(({ index }) => index);
}
