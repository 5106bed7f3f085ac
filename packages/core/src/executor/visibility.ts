import { matchesId } from '../base/text/pattern.js';
import type { ACL } from '../governance/acl/acl.js';
import { Context } from '../model/context/context.js';
import type { ModuleDescriptor } from '../model/module/types.js';
import type { CallHost } from './host.js';

/** The ACL, if calls really pass it. */
function enforced({ acl, plan }: CallHost): ACL | null {
  return plan.steps.some((step) => step.name === 'acl_check') ? acl : null;
}

/** Whether some call of this module by this caller could get past the lookup and the ACL. */
export function couldCall(executor: CallHost, id: string, context: Context | null | undefined): boolean {
  const { registry } = executor;
  return !registry.isDisabled(id) && !registry.isDraining(id) && mayKnow(executor, id, context);
}

/** Whether the ACL could let this caller call the module, were it enabled. */
export function mayKnow(executor: CallHost, id: string, context: Context | null | undefined): boolean {
  const acl = enforced(executor);
  return acl === null || acl.peek(id, (context ?? Context.from()).child(id), 'listing').access === 'allow';
}

/** Whether the annotations, the policy or some access rule could ask for approval of a call to this module. */
export function mayNeedApproval({ acl, settings, plan }: CallHost, module: ModuleDescriptor): boolean {
  if (plan.policy?.mayHold(module.moduleId)) return true;
  return settings.approval.of(module).reason !== undefined || (acl?.asksApprovalFor(module.moduleId) ?? false);
}

/** A right is never given by the default or by a catch-all: the deciding rule has to name it under `system.`. */
export function grants({ acl }: CallHost, right: string, context: Context): boolean {
  if (acl === null || context.identity === null) return false;
  const { access, approvalRequired, matchedRuleIndex } = acl.peek(right, context.child(right), 'sync');
  const targets = acl.rules[matchedRuleIndex ?? -1]?.targets ?? [];
  const named =
    targets[0] !== '$not' && targets.some((pattern) => pattern.startsWith('system.') && matchesId(pattern, right));
  return access === 'allow' && !approvalRequired && named;
}
