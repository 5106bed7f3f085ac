import type { ModuleError } from '../base/errors/module-error.js';
import { isSuspension } from '../base/errors/suspended.js';
import type { JsonObject } from '../base/values/record.js';
import { RetrySignal } from '../model/middleware/middleware.js';
import { Call } from './call.js';
import { toCallError } from './failure.js';
import { reportEnd, reportStart } from './report.js';
import { offerError } from './steps/middleware.js';

const MAX_RETRIES = 100;

/** Runs a call through its steps, which `steps/standard.ts` lists, to its output or its error. */
export async function runCall(call: Call): Promise<JsonObject> {
  reportStart(call);
  try {
    const steps = call.plan.run(call);
    if (steps instanceof Promise) await steps;
  } catch (thrown) {
    return recover(call, thrown);
  }
  const recording = reportEnd(call);
  if (recording !== undefined) await recording;
  return call.output as JsonObject;
}

function mayRetry({ retries, context }: Call): boolean {
  return retries !== undefined && retries < MAX_RETRIES && Date.now() < (context.globalDeadline ?? Infinity);
}

/** Ends a call that failed: with a middleware's answer, with another attempt, or with its error. */
export async function recover(call: Call, thrown: unknown): Promise<JsonObject> {
  if (isSuspension(thrown)) {
    await reportEnd(call, undefined, 'suspended');
    // The caller will repeat the call with the answer. Only a module that may run twice keeps its approval for that.
    if (call.approval?.id && call.entry.descriptor.annotations.idempotent)
      await call.executor.approvals.store.release(call.approval.id);
    throw thrown;
  }
  const error: ModuleError = toCallError(thrown, call);
  const answer = error.code === 'EXECUTION_CANCELLED' ? undefined : await offerError(call, error);
  if (answer instanceof RetrySignal && mayRetry(call)) return retry(call, error, answer.inputs);
  await reportEnd(call, error);
  if (answer === undefined || answer instanceof RetrySignal) throw error;
  return answer;
}

async function retry(call: Call, error: ModuleError, inputs: JsonObject): Promise<JsonObject> {
  const { executor } = call;
  // Between two attempts the call is still under way, and a shutdown must wait for it.
  executor.calls.enter();
  try {
    await reportEnd(call, error);
    const attempt = (call.request.attempt ?? 0) + 1;
    const next = new Call(executor, { ...call.request, inputs, context: call.parent, attempt });
    next.context.globalDeadline = call.context.globalDeadline;
    next.context.budgets = call.context.budgets;
    return await runCall(next);
  } finally {
    executor.calls.leave();
  }
}
