import { ACL, type ACLRule, type APCore, Executor } from '@apcore/core';
import { matchesId } from '@apcore/core/kit';

const ignore = () => {};

/** An executor for questions about a project. What there is to say of the project, its own executor has said. */
export function probeOf({ registry, config }: APCore, acl: ACL | null): Executor {
  const logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
  return new Executor({ registry, config, logger, strategy: 'standard', acl, policy: null });
}

/** Whether a module's annotations and the approval policy make its calls wait for a yes, whatever the ACL says. */
export function approvalProbe(app: APCore): (id: string) => Promise<boolean> {
  // A dry run that the ACL refuses never reaches the module's own hooks.
  const executor = probeOf(app, new ACL([], 'deny'));
  const asks = app.executor.describePipeline().stepNames.includes('approval_gate');
  return async (id) => asks && (await executor.validate(id, {})).requiresApproval;
}

export function covers({ targets }: ACLRule, id: string): boolean {
  return targets[0] === '$not' ? !matchesId(targets[1] ?? '', id) : targets.some((pattern) => matchesId(pattern, id));
}

/** Whether the ACL may let some call of a module through with no approval. */
function mayRunUnasked(acl: ACL | null, id: string, asks: boolean): boolean {
  const decided = new Set<string>();
  for (const rule of acl?.rules.filter((candidate) => covers(candidate, id)) ?? []) {
    if (rule.callers.every((caller) => decided.has(caller))) continue;
    if (rule.effect === 'allow' && !(asks && rule.approval === 'required')) return true;
    if (rule.conditions || rule.callers[0] === '$not') continue;
    if (rule.callers.includes('*')) return false;
    for (const caller of rule.callers) decided.add(caller);
  }
  return acl?.defaultEffect !== 'deny';
}

/** Those of these modules that are destructive and can run with nobody's approval and under no policy, as the pipeline really stands. */
export async function unapprovedDestructive(app: APCore, ids: readonly string[]): Promise<string[]> {
  const steps = app.executor.describePipeline().stepNames;
  const acl = steps.includes('acl_check') ? app.executor.acl : null;
  const waived =
    app.config.get('approval.when_unavailable') === 'allow' &&
    !app.config.get('approval.policy.strict') &&
    !app.config.get('approval.separate_approver');
  const asks = steps.includes('approval_gate') && !waived;
  const isGated = approvalProbe(app);
  const open: string[] = [];
  for (const id of ids) {
    if (!app.registry.getDefinition(id)?.annotations.destructive || !mayRunUnasked(acl, id, asks)) continue;
    if (app.executor.policy?.governs(id)) continue;
    if (!asks || !(await isGated(id))) open.push(id);
  }
  return open;
}
