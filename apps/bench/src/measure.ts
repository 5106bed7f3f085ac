import { fileURLToPath } from 'node:url';

/** One line of a result table: our figure beside a peer's, from the same run. */
export interface Row {
  case: string;
  ours: string;
  peer: string;
  /** Such as `6.1× faster`. */
  ratio: string;
  target?: string;
  met?: boolean;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/**
 * The median microseconds per run of each contender. They take turns in short slices, so that a busy machine slows
 * all alike. A contender does `count` runs in a loop of its own, which keeps its call site warm.
 */
export async function interleave<Name extends string>(
  contenders: Record<Name, (count: number) => unknown>,
  { rounds = 15, sliceMs = 40 } = {},
): Promise<Record<Name, number>> {
  const timed = async (run: (count: number) => unknown, count: number): Promise<number> => {
    const start = performance.now();
    await run(count);
    return performance.now() - start;
  };
  const field = [];
  for (const [name, run] of Object.entries<(count: number) => unknown>(contenders)) {
    let count = 1;
    for (let warm = 0; warm < 3; warm++) while ((await timed(run, count)) < sliceMs) count *= 2;
    field.push({ name, run, count, samples: [] as number[] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { run, count, samples } of field) samples.push(((await timed(run, count)) * 1000) / count);
  }
  return Object.fromEntries(field.map(({ name, samples }) => [name, median(samples)])) as Record<Name, number>;
}

/** The built file of `src/programs/<name>.ts`. */
export function programPath(name: string): string {
  return fileURLToPath(new URL(`../programs/${name}.js`, import.meta.resolve('#suites/any.js')));
}

export const perSecond = (rate: number): string => `${Math.round(rate).toLocaleString('en-US')}/s`;
