import { Registry } from '@apcore/core';
import { compileSchema } from '@apcore/core/kit';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { interleave } from '../measure.js';
import { apcoreCalls, context, guardedExecutor, trpcCalls } from './callers.js';
import { distinctModule, rows, small } from './workloads.js';

const PACE = { rounds: 15, sliceMs: 15 };

function residentMegabytes(): number {
  globalThis.gc?.();
  return process.memoryUsage.rss() / 2 ** 20;
}

async function registerAndCall(modules: ReturnType<typeof distinctModule>[]): Promise<Registry> {
  const registry = new Registry();
  const executor = guardedExecutor(registry, 50);
  for (const { id, module } of modules) await registry.register(id, module);
  for (const { id, input } of modules) await executor.call(id, input, context);
  return registry;
}

function besideAjv(schema: Record<string, unknown>, value: unknown, valid = true) {
  const [ours, ajv] = [compileSchema(schema), new Ajv2020({ strict: false }).compile(schema)];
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

/** Each trial runs in a process of its own. Times are in microseconds. */
export const trials = {
  async calls() {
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
    const start = performance.now();
    await registerAndCall(modules);
    const middle = performance.now();
    const ajv = new Ajv2020({ strict: false });
    for (const { module } of modules) {
      ajv.compile(module.inputSchema);
      ajv.compile(module.outputSchema);
    }
    return { ours: (middle - start) * 1000, ajv: (performance.now() - middle) * 1000 };
  },

  async memory() {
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
