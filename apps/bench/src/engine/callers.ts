import { ACL, type ACLRule, Context, createIdentity, Executor, Registry } from '@apcore/core';
import { initTRPC } from '@trpc/server';
import { receipt, type Workload } from './workloads.js';

export const context = Context.create(createIdentity('clerk-1', 'user', ['clerk']));

/** An executor on the standard strategy, under `ruleCount` rules of which only the last matches `shop.*`. */
export function guardedExecutor(registry: Registry, ruleCount: number): Executor {
  const rule = (target: string): ACLRule => ({ callers: ['*'], targets: [target], effect: 'allow' });
  const others = Array.from({ length: ruleCount - 1 }, (_, index) => rule(`service${index}.*`));
  return new Executor({ registry, acl: new ACL([...others, rule('shop.*')], 'deny') });
}

export async function apcoreCalls({ input, json }: Workload, ruleCount = 50) {
  const registry = new Registry();
  const module = { description: 'Accept', inputSchema: json, outputSchema: receipt.json, execute: receipt.make };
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
