import { fail, type ModuleError } from '../../base/errors/module-error.js';
import { secretFree } from '../../base/errors/secret-free.js';
import { didYouMean } from '../../base/text/nearest.js';
import { isRecord } from '../../base/values/record.js';
import type { ACLDecision } from '../../governance/acl/rule-set.js';
import { CallBudget } from '../../model/context/call-budget.js';
import { checkIdForm } from '../../model/module/module-id.js';
import { notFound } from '../../registry/registry.js';
import type { Call } from '../call.js';
import { Charge } from '../charge.js';
import { type Eventually, whenReady, withinLimits } from '../limits.js';

export function checkBinding({ parent, executor }: Call): void {
  if (parent.boundTo !== null && parent.boundTo !== executor) {
    throw fail(
      'CONTEXT_BINDING_ERROR',
      'This context belongs to a call on another executor. Make a new one with Context.create.',
    );
  }
}

/** Starts the tree's deadline, and refuses a request of the wrong form. */
export function createContext(call: Call): void {
  const { context, inputs, ownToken } = call;
  if (!call.dryRun) checkBinding(call);
  const { globalTimeout } = call.executor.settings;
  if (context.globalDeadline === null && globalTimeout > 0) context.globalDeadline = call.startedAt + globalTimeout;
  if (!isRecord(inputs)) throw fail('GENERAL_INVALID_INPUT', `The inputs of "${call.moduleId}" must be an object.`);
  if (ownToken !== undefined && typeof ownToken !== 'string')
    throw fail('GENERAL_INVALID_INPUT', '"_approval_token" must be a string.');
}

/** The error for a chain, its target last, that is too long, loops, or repeats the target too often. */
export function chainFault(chain: readonly string[], maxDepth: number, maxRepeat: number): ModuleError | undefined {
  const target = chain.at(-1) ?? '';
  const path = chain.join(' > ');
  if (chain.length > maxDepth) {
    const details = { depth: chain.length, max_depth: maxDepth };
    return fail('CALL_DEPTH_EXCEEDED', `The call chain is longer than ${maxDepth} (executor.max_call_depth): ${path}`, {
      details,
    });
  }
  const before = chain.lastIndexOf(target, -2);
  if (before >= 0 && before < chain.length - 2)
    return fail('CIRCULAR_CALL', `"${target}" is called in a circle: ${path}`);
  const count = chain.filter((id) => id === target).length;
  if (count <= maxRepeat) return undefined;
  const details = { count, max_repeat: maxRepeat };
  return fail(
    'CALL_FREQUENCY_EXCEEDED',
    `"${target}" is in the chain more than ${maxRepeat} times (executor.max_module_repeat).`,
    { details },
  );
}

export function guardChain({ context, executor }: Call): void {
  context.cancelToken.check();
  if (context.callChain.length === 1) return;
  const fault = chainFault(context.callChain, executor.settings.maxCallDepth, executor.settings.maxModuleRepeat);
  if (fault) throw fault;
}

function warnOnce(call: Call, topic: string, warning: string): void {
  const { entry } = call;
  entry.warned ??= new Set();
  if (!entry.warned.has(topic)) call.executor.logger.warn(warning);
  entry.warned.add(topic);
}

function disabled(moduleId: string): ModuleError {
  return fail('MODULE_DISABLED', `"${moduleId}" is disabled.`, {
    aiGuidance: 'Tell the user. Only an operator can enable it.',
  });
}

/** After a long wait: an operator may have taken the module away meanwhile. */
export function checkStillOffered({ executor: { registry }, moduleId }: Call): void {
  if (!registry.has(moduleId)) throw notFound(moduleId);
  if (registry.isDisabled(moduleId)) throw disabled(moduleId);
}

/** Takes the call's share of its budgets now, so that nobody is asked to approve a call that they would refuse. */
function reserveCall(call: Call): void {
  const { context, parent, request } = call;
  const limits = call.executor.settings.budget;
  if (limits && (parent.boundTo === null || parent.values === undefined) && !request.attempt)
    context.budgets = [...(context.budgets ?? []), new CallBudget(limits)];
  if (context.budgets) call.charge = new Charge(context.budgets, call.moduleId, call.dryRun);
}

function takeModule(call: Call): void {
  const { moduleId, executor, versionHint } = call;
  const entry = executor.registry.table.entries.get(moduleId);
  if (entry === undefined || entry.draining) {
    checkIdForm(moduleId);
    const visible = executor.callable(call.parent).map((module) => module.moduleId);
    throw secretFree(notFound(moduleId, didYouMean(moduleId, visible)));
  }
  if (executor.registry.toggles.isDisabled(moduleId)) throw disabled(moduleId);
  call.found = entry;
  entry.calls.enter();
  reserveCall(call);
  const { deprecated, sunsetDate, version } = entry.descriptor;
  if (deprecated) {
    const notes = [sunsetDate && `It goes away on ${sunsetDate}.`, deprecated !== true && deprecated];
    warnOnce(call, 'deprecated', [`"${moduleId}" is deprecated.`, ...notes].filter(Boolean).join(' '));
  }
  if (versionHint !== null && versionHint !== version) {
    warnOnce(call, 'hint', `The version hint "${versionHint}" is ignored: "${moduleId}" has one version, ${version}.`);
  }
}

/** Finds the module. It waits only for one that is being loaded or replaced. */
export function lookUp(call: Call): Eventually<void> {
  const { table, resolver } = call.executor.registry;
  const id = call.moduleId;
  const changing = table.changing.size > 0 ? table.changing.get(id) : undefined;
  const loading = resolver && !changing && !table.entries.has(id) ? resolver(id) : undefined;
  return whenReady<unknown, void>(call, changing ?? loading, takeModule);
}

function enforce(call: Call, decision: ACLDecision): void {
  call.decision = decision;
  if (decision.access === 'allow') return;
  const { moduleId, context, executor } = call;
  const caller_id = context.callerId ?? '@external';
  if (!call.dryRun) {
    const data = { module_id: moduleId, caller_id, reason: decision.reason, trace_id: context.traceId };
    executor.events.publish('apcore.acl.denied', moduleId, data, 'warn');
    if (decision.handlerError) {
      const why = executor.redactor.scrub(decision.handlerError, call.secrets());
      executor.logger.warn(`An access rule for "${moduleId}" could not be evaluated: ${why}`, {
        trace_id: context.traceId,
      });
    }
  }
  throw secretFree(
    fail(
      'ACL_DENIED',
      `Access denied: ${context.callerId ?? context.identity?.id ?? 'an anonymous caller'} may not call "${moduleId}".`,
      {
        details: { caller_id, target_id: moduleId },
        aiGuidance: 'Do not repeat the call. Tell the user that they lack access to it.',
      },
    ),
  );
}

export function checkAccess(call: Call): Eventually<void> {
  const { executor, context, moduleId, inputs } = call;
  if (executor.acl === null) return;
  const decision = executor.acl.decide(context.callerId, moduleId, context, inputs, 'async');
  return whenReady(call, decision, enforce, withinLimits);
}
