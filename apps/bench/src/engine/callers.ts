import { Registry } from '@apcore/core';
import { initTRPC } from '@trpc/server';
import { context, guardedExecutor } from './guarded.js';
import { receipt, type Workload } from './workloads.js';

/** Calls of a module whose schemas are written in Zod or in JSON Schema. */
export async function apcoreCalls(workload: Workload, form: 'zod' | 'json', ruleCount = 50) {
  const { input } = workload;
  const registry = new Registry();
  const module = {
    description: 'Accept',
    inputSchema: workload[form],
    outputSchema: receipt[form],
    execute: receipt.make,
  };
  await registry.register('shop.accept', module);
  const executor = guardedExecutor(registry, ruleCount);
  return async (count: number) => {
    for (let call = 0; call < count; call++) await executor.call('shop.accept', input, context);
  };
}

export function trpcCalls({ input, zod }: Workload) {
  const trpc = initTRPC.create();
  const router = trpc.router({ accept: trpc.procedure.input(zod).output(receipt.zod).mutation(receipt.make) });
  const caller = trpc.createCallerFactory(router)({});
  return async (count: number) => {
    for (let call = 0; call < count; call++) await caller.accept(input);
  };
}
