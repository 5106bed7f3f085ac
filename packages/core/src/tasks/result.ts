import { fail, ModuleError } from '../errors/module-error.js';
import type { JsonObject } from '../values/record.js';
import { infoOf } from './info.js';
import type { TaskRecord } from './task-store.js';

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
