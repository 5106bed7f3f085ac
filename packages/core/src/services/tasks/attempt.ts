import { fail, ModuleError, messageOf } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';
import type { TaskCall, TaskRecord } from '../../governance/storage/task-store.js';
import type { CancelToken } from '../../model/context/cancel-token.js';
import { Context } from '../../model/context/context.js';
import { createIdentity } from '../../model/context/identity.js';
import { afterError, completed, failed, parked } from './states.js';
import { asStored } from './submission.js';

/** Whether running the module a second time is harmless. A module that this process does not have is not. */
export async function isRepeatable({ registry }: Executor, moduleId: string): Promise<boolean> {
  if (!registry.has(moduleId)) await registry.resolver?.(moduleId);
  const annotations = registry.getDefinition(moduleId)?.annotations;
  return annotations !== undefined && (annotations.idempotent || annotations.readonly);
}

/** The submitter's context again. What cannot be stored is there only if the task runs where it was submitted. */
function contextOf(task: TaskRecord, call: TaskCall, cancelToken: CancelToken, origin: Context | undefined): Context {
  const { identity: who, surface, callChain } = call;
  const channel = origin?.channel;
  const root = Context.from({
    identity: who && createIdentity(who.id, who.type, who.roles, who.attrs, who),
    traceParent: origin?.traceParent,
    data: origin?.data ?? structuredClone(call.data),
    services: origin?.services,
    channel: channel && { progress: channel.progress?.bind(channel), log: channel.log?.bind(channel) },
    cancelToken,
    surface,
  });
  root.budgets = origin?.budgets;
  root.adoptTraceId(task.traceId);
  return callChain.reduce((context, moduleId) => context.child(moduleId), root);
}

/**
 * The task parked again, if its held call is still undecided and no grant covers it. Asking the executor would add an
 * audit record each time.
 */
export async function stillWaiting(executor: Executor, task: TaskRecord, pollMs: number): Promise<TaskRecord | null> {
  const held = task.approvalId === null ? null : await executor.approvals.get(task.approvalId);
  const undecided = held?.status === 'pending' && held.expiresAt > Date.now() && held.handlerId === null;
  if (!undecided) return null;
  const { requester, tenant = null, moduleId, reasons } = held;
  // Only a task's own call is looked up: a grant for a nested one is not reached while its callers wait.
  const grants =
    reasons && moduleId === task.moduleId
      ? await executor.approvals.grantsFor({ requester, tenant, moduleId, reasons })
      : [];
  return grants.length > 0 ? null : parked(task, held.id, pollMs, 5000);
}

/** Makes a task's call once, and gives the task's next state. */
export async function attempt(
  executor: Executor,
  task: TaskRecord,
  { token, origin, pollMs }: { token: CancelToken; origin: Context | undefined; pollMs: number },
): Promise<TaskRecord> {
  const { call, moduleId } = task;
  if (!call) return failed(task, fail('GENERAL_INTERNAL_ERROR', 'The inputs of the task are gone.'));
  const inputs = { ...structuredClone(call.inputs), ...(call.token !== null && { _approval_token: call.token }) };
  let output: JsonObject;
  try {
    output = await executor.call(moduleId, inputs, contextOf(task, call, token, origin));
  } catch (cause) {
    const error = cause instanceof ModuleError ? cause : fail('MODULE_EXECUTE_ERROR', messageOf(cause), { cause });
    const { approval_id: approvalId, call_chain: chain } = error.details;
    if (error.code !== 'APPROVAL_PENDING' || typeof approvalId !== 'string') return afterError(task, error);
    // If a call that the module made was held, the module has begun, and resuming would run it a second time.
    const notBegun = Array.isArray(chain) && chain.length === call.callChain.length + 1;
    const resumable = notBegun || (await isRepeatable(executor, moduleId));
    return resumable ? parked(task, approvalId, pollMs, 30_000) : failed(task, error);
  }
  try {
    return completed(task, asStored(output, 'result'));
  } catch (error) {
    const message = `"${moduleId}" ran, but its result was not kept. ${messageOf(error)}`;
    return failed(task, fail('MODULE_EXECUTE_ERROR', message, { retryable: false }));
  }
}
