import { ACL, type ACLRule, type APCore, Executor } from '@apcore/core';
import { matchesId } from '@apcore/core/kit';

/** Whether a module's annotations and the approval policy make its calls wait for a yes, whatever the ACL says. */
export function approvalProbe({ registry, config, logger }: APCore): (id: string) => Promise<boolean> {
  // A dry run that the ACL refuses never reaches the module's own hooks.
  const executor = new Executor({ registry, config, logger, strategy: 'standard', acl: new ACL([], 'deny') });
  return async (id) => (await executor.validate(id, {})).requiresApproval;
}

function covers({ targets }: ACLRule, id: string): boolean {
  return targets[0] === '$not' ? !matchesId(targets[1] ?? '', id) : targets.some((pattern) => matchesId(pattern, id));
}

/** Whether the ACL may let some call of a module through with no approval. */
export function mayRunUnasked(acl: ACL | null, id: string): boolean {
  const decided = new Set<string>();
  for (const rule of acl?.rules.filter((candidate) => covers(candidate, id)) ?? []) {
    if (rule.callers.every((caller) => decided.has(caller))) continue;
    if (rule.effect === 'allow' && rule.approval !== 'required') return true;
    if (rule.conditions || rule.callers[0] === '$not') continue;
    if (rule.callers.includes('*')) return false;
    for (const caller of rule.callers) decided.add(caller);
  }
  return acl?.defaultEffect !== 'deny';
}
