import { compileSchema } from '@apcore/core/kit';
import { interleave } from '../measure.js';
import { distinctInput, distinctModule, registerAndCall } from './many-modules.js';

const PACE = { rounds: 15, sliceMs: 15 };

function residentMegabytes(): number {
  globalThis.gc?.();
  return process.memoryUsage.rss() / 2 ** 20;
}

async function newAjv() {
  const { Ajv2020 } = await import('ajv/dist/2020.js');
  return new Ajv2020({ strict: false });
}

async function besideAjv(schema: Record<string, unknown>, value: unknown, valid = true) {
  const [ours, ajv] = [compileSchema(schema), (await newAjv()).compile(schema)];
  return interleave(
    {
      ours(count) {
        for (let run = 0; run < count; run++) if (!ours.check(value) !== valid) throw new Error('Wrong verdict');
      },
      ajv(count) {
        for (let run = 0; run < count; run++) if (ajv(value) !== valid) throw new Error('Wrong verdict');
      },
    },
    { ...PACE, rounds: 7 },
  );
}

/** Each trial runs in a process of its own, and loads only the peers that it needs. Times are in microseconds. */
export const trials = {
  async calls() {
    const { apcoreCalls, trpcCalls } = await import('./callers.js');
    const { rows, small } = await import('./workloads.js');
    const large = rows(1000);
    const contenders = {
      small: await apcoreCalls(small),
      manyRules: await apcoreCalls(small, 1000),
      trpcSmall: trpcCalls(small),
      large: await apcoreCalls(large),
      huge: await apcoreCalls(rows(10_000)),
      trpcLarge: trpcCalls(large),
    };
    return interleave(contenders, PACE);
  },

  /** Both sides start cold, as at the start of a program. */
  async registration() {
    const modules = Array.from({ length: 1000 }, (_, index) => distinctModule(index));
    const inputs = modules.map((_, index) => distinctInput(index));
    const start = performance.now();
    await registerAndCall(modules, (index) => inputs[index] ?? {});
    const ours = performance.now() - start;
    const ajv = await newAjv();
    const middle = performance.now();
    for (const module of modules) {
      ajv.compile(module.inputSchema);
      ajv.compile(module.outputSchema);
    }
    return { ours: ours * 1000, ajv: (performance.now() - middle) * 1000 };
  },

  async memory() {
    const { apcoreCalls } = await import('./callers.js');
    const { small } = await import('./workloads.js');
    const call = await apcoreCalls(small);
    await call(200_000);
    const warm = residentMegabytes();
    await call(2_000_000);
    return { warm, after: residentMegabytes() };
  },

  async modules() {
    const empty = residentMegabytes();
    const registry = await registerAndCall(Array.from({ length: 10_000 }, (_, index) => distinctModule(index)));
    return { empty, full: residentMegabytes(), count: registry.list().length };
  },

  async validation() {
    const { rows, small } = await import('./workloads.js');
    const large = rows(1000);
    return {
      small: await besideAjv(small.json, small.input),
      large: await besideAjv(large.json, large.input),
      unique: await besideAjv({ uniqueItems: true }, large.input.rows),
      pattern: await besideAjv({ pattern: '^([a-zA-Z0-9]+\\s?)*$' }, `${'a'.repeat(22)}!`, false),
    };
  },
};

export type Trials = typeof trials;
