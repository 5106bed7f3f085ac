import { ModuleError } from '../../base/errors/module-error.js';
import { retryAfterOf } from '../../base/errors/retry-after.js';
import type { JsonObject } from '../../base/values/record.js';
import type { TaskRecord } from '../../governance/storage/task-store.js';

/** A task that takes its worker down with it must not do so for ever. */
const MAX_INTERRUPTIONS = 3;
const MAX_RETRY_AFTER_MS = 86_400_000;

export function changed(task: TaskRecord, change: Partial<TaskRecord>): TaskRecord {
  return { ...task, ...change, revision: task.revision + 1 };
}

export function queued(task: TaskRecord, delayMs: number, token: string | null = null): TaskRecord {
  const call = task.call && { ...task.call, token };
  const dueAt = Date.now() + Math.round(delayMs);
  return changed(task, { status: 'pending', dueAt, call, startedAt: null, completedAt: null });
}

/** Inputs are kept for a retry only if they hold no secret. */
function ended(task: TaskRecord, change: Partial<TaskRecord>): TaskRecord {
  const call = change.status === 'completed' || task.call?.sensitive ? null : task.call;
  return changed(task, { ...change, call, approvalId: null, completedAt: Date.now() });
}

export const completed = (task: TaskRecord, result: JsonObject): TaskRecord =>
  ended(task, { status: 'completed', result, error: null });

export const cancelled = (task: TaskRecord): TaskRecord => ended(task, { status: 'cancelled', error: null });

export const failed = (task: TaskRecord, error: ModuleError): TaskRecord =>
  ended(task, { status: 'failed', error: storable(error) });

function storable(error: ModuleError): TaskRecord['error'] {
  const json = error.toJSON();
  try {
    return JSON.parse(JSON.stringify(json));
  } catch {
    return { ...json, details: undefined };
  }
}

/** After an error: another attempt if the task's settings and the error allow one. */
export function afterError(task: TaskRecord, error: ModuleError): TaskRecord {
  const { retry, retryCount } = task;
  if (retryCount >= retry.maxRetries || error.retryable === false) return failed(task, error);
  const backoff = Math.min(retry.retryDelayMs * retry.backoffMultiplier ** retryCount || 0, retry.maxRetryDelayMs);
  const delayMs = Math.max(backoff, Math.min(retryAfterOf(error), MAX_RETRY_AFTER_MS));
  return { ...queued(task, delayMs), retryCount: retryCount + 1, error: storable(error) };
}

/** Waits for a person. The longer it has waited, the less often it looks. */
export function parked(task: TaskRecord, approvalId: string, leastMs: number, mostMs: number): TaskRecord {
  const delayMs = Math.max(leastMs, Math.min((Date.now() - task.submittedAt) / 10, mostMs));
  return { ...queued(task, delayMs, approvalId), approvalId };
}

/** After its worker stopped. Nobody knows how far the module got, so it runs again only if that is harmless. */
export function interrupted(task: TaskRecord, repeatable: boolean): TaskRecord {
  if (task.startedAt === null) return queued(task, 0, task.call?.token);
  const interruptions = task.interruptions + 1;
  if (repeatable && interruptions <= MAX_INTERRUPTIONS) return { ...queued(task, 0), interruptions };
  const why = repeatable
    ? `That has happened ${interruptions} times, so it is not run again.`
    : 'The module is not idempotent, so it is not run again.';
  const error = ModuleError.of('TASK_INTERRUPTED', `The worker stopped while "${task.moduleId}" was running. ${why}`, {
    details: { module_id: task.moduleId },
    traceId: task.traceId,
    retryable: false,
    aiGuidance: 'The call may have taken effect. Check that before retrying the task.',
  });
  return { ...failed(task, error), interruptions };
}
