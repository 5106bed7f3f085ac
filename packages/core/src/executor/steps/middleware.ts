import { fail, type ModuleError } from '../../base/errors/module-error.js';
import { isRecord, isThenable, type JsonObject } from '../../base/values/record.js';
import { RetrySignal, ShortCircuit } from '../../model/middleware/middleware.js';
import type { Call, MiddlewareProgress } from '../call.js';
import { MAX_ERROR_HOOK_MS, withinDeadline, withinGrace } from '../limits.js';
import { approvalReason } from './approval-gate.js';

function replacement(value: unknown, hook: string): JsonObject | undefined {
  if (value == null || isRecord(value)) return value ?? undefined;
  throw fail('GENERAL_INTERNAL_ERROR', `A middleware's ${hook} hook must return an object or nothing.`);
}

async function before(call: Call): Promise<void> {
  const progress: MiddlewareProgress = { entered: [], answered: false };
  call.middleware = progress;
  for (const hooks of call.middlewares) {
    progress.entered.push(hooks);
    const given = hooks.before?.(call.moduleId, call.inputs, call.context);
    const result = isThenable(given) ? await withinDeadline(given, call) : given;
    if (result instanceof ShortCircuit) {
      call.output = result.output;
      progress.answered = true;
      return;
    }
    call.inputs = replacement(result, 'before') ?? call.inputs;
  }
}

async function after(call: Call): Promise<void> {
  const involved = call.middleware?.answered ? call.executedMiddlewares : call.middlewares;
  for (const hooks of involved.toReversed()) {
    const given = hooks.after?.(call.moduleId, call.inputs, call.output ?? {}, call.context);
    const result = isThenable(given) ? await withinDeadline(given, call) : given;
    call.output = replacement(result, 'after') ?? call.output;
  }
}

export const runBefore = (call: Call): Promise<void> | undefined =>
  call.middlewares.length > 0 ? before(call) : undefined;

export const runAfter = (call: Call): Promise<void> | undefined =>
  call.middlewares.length > 0 ? after(call) : undefined;

/** Whether an answer in the module's place would get around the policy, or an approval that waits for it. */
function isUnjudged(call: Call): boolean {
  const { policy } = call.plan;
  if (policy === undefined || call.policy?.passed) return false;
  return policy.concerns(call.moduleId) || approvalReason(call) !== undefined;
}

/** Offers an error to the middleware that was entered, innermost first, until one answers. */
export async function offerError(call: Call, error: ModuleError): Promise<JsonObject | RetrySignal | undefined> {
  for (const hooks of call.executedMiddlewares.toReversed()) {
    try {
      const given = hooks.onError?.(call.moduleId, call.sent, error, call.context);
      const answer = await withinGrace(given, call, MAX_ERROR_HOOK_MS, 'It');
      if (answer instanceof RetrySignal || (isRecord(answer) && !isUnjudged(call))) return answer;
    } catch (failure) {
      const why = call.safeMessage(failure);
      call.executor.logger.warn(`An onError hook failed: ${why}`, { trace_id: call.context.traceId });
    }
  }
  return undefined;
}
