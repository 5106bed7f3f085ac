import { fail, ModuleError } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';
import type { TaskRecord } from '../../governance/storage/task-store.js';
import { infoOf } from './info.js';

export function noSuchTask(): ModuleError {
  return fail('GENERAL_INVALID_INPUT', 'Task not found. A task that has ended is deleted after a while.', {
    details: { problem: 'unknown' },
  });
}

export function resultOf(task: TaskRecord | null): JsonObject {
  if (!task) throw noSuchTask();
  if (task.status === 'completed') return task.result ?? {};
  if (task.status === 'failed' && task.error) throw ModuleError.fromJSON(task.error);
  if (task.status === 'cancelled') throw fail('EXECUTION_CANCELLED', 'The task is not completed: it was cancelled.');
  const { status, approvalId } = infoOf(task);
  const state = approvalId === null ? `is ${status}` : `waits for approval ${approvalId}`;
  throw fail('GENERAL_INVALID_INPUT', `The task is not completed: it ${state}.`, {
    details: { problem: status },
    aiGuidance: 'Ask for its status again later.',
  });
}

/** Only the module's schema says which fields to hide, so without the module all of them are. */
export async function redacted(executor: Executor, moduleId: string, result: JsonObject): Promise<JsonObject> {
  const { registry, redactor } = executor;
  if (!registry.has(moduleId)) await registry.resolver?.(moduleId);
  if (registry.has(moduleId)) return executor.redactOutput(moduleId, result);
  return Object.fromEntries(Object.keys(result).map((key) => [key, redactor.replacement]));
}
