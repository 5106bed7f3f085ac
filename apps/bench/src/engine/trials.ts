import { compileSchema } from '@apcore/core/kit';
import { interleave } from '../measure.js';
import { distinctInput, distinctModule, registerAndCall } from './many-modules.js';
import type { Workload } from './workloads.js';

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
    const { SHAPES, small } = await import('./workloads.js');
    const forms = async (workload: Workload) => ({
      zod: await apcoreCalls(workload, 'zod'),
      json: await apcoreCalls(workload, 'json'),
      trpc: trpcCalls(workload),
    });
    const large = [];
    const quick = await interleave({ ...(await forms(small)), manyRules: await apcoreCalls(small, 'zod', 1000) }, PACE);
    for (const [shape, rows] of Object.entries(SHAPES)) {
      large.push({ shape, ...(await interleave(await forms(rows(1000)), PACE)) });
    }
    const sizes = async (form: 'zod' | 'json') =>
      interleave(
        {
          large: await apcoreCalls(SHAPES.flat(1000), form),
          huge: await apcoreCalls(SHAPES.flat(10_000), form),
        },
        PACE,
      );
    return { small: quick, large, jsonSizes: await sizes('json'), zodSizes: await sizes('zod') };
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
    const call = await apcoreCalls(small, 'zod');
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
    const { SHAPES, small } = await import('./workloads.js');
    const large = SHAPES.flat(1000);
    return {
      small: await besideAjv(small.json, small.input),
      large: await besideAjv(large.json, large.input),
      unique: await besideAjv({ uniqueItems: true }, large.input.rows),
      pattern: await besideAjv({ pattern: '^([a-zA-Z0-9]+\\s?)*$' }, `${'a'.repeat(22)}!`, false),
    };
  },
};

export type Trials = typeof trials;
