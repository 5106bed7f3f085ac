import { ACL, type ACLRule, Context, createIdentity, Executor, type Registry } from '@apcore/core';

export const context = Context.create(createIdentity('clerk-1', 'user', ['clerk']));

/** An executor on the standard strategy, under `ruleCount` rules of which only the last matches `shop.*`. */
export function guardedExecutor(registry: Registry, ruleCount: number): Executor {
  const rule = (target: string): ACLRule => ({ callers: ['*'], targets: [target], effect: 'allow' });
  const others = Array.from({ length: ruleCount - 1 }, (_, index) => rule(`service${index}.*`));
  return new Executor({ registry, acl: new ACL([...others, rule('shop.*')], 'deny') });
}
