import { ModuleError } from '../../base/errors/module-error.js';
import { snakeKeys } from '../../base/text/case.js';
import type { JsonObject } from '../../base/values/record.js';
import type { TaskRecord, TaskStatus } from '../../governance/storage/task-store.js';
import { type PublicError, publicError } from '../surface/public-error.js';

/** What is known of a task. Times are epoch seconds. */
export interface TaskInfo {
  readonly taskId: string;
  readonly moduleId: string;
  readonly status: TaskStatus;
  readonly submittedAt: number;
  readonly startedAt: number | null;
  readonly completedAt: number | null;
  readonly result: JsonObject | null;
  /** The message of the last error. */
  readonly error: string | null;
  /** The last error, as a remote caller may be told it. */
  readonly failure: PublicError | null;
  readonly retryCount: number;
  readonly maxRetries: number;
  /** The type and ID of the caller, as in `user:clerk-1`. */
  readonly submittedBy: string | null;
  readonly traceId: string;
  /** Set while the task waits for this held call to be decided. */
  readonly approvalId: string | null;
}

const seconds = (ms: number | null): number | null => (ms === null ? null : ms / 1000);

export function infoOf(task: TaskRecord): TaskInfo {
  return {
    taskId: task.id,
    moduleId: task.moduleId,
    // A worker claims a waiting task for a moment, only to look at its approval.
    status: task.approvalId === null ? task.status : 'pending',
    submittedAt: task.submittedAt / 1000,
    startedAt: seconds(task.startedAt),
    completedAt: seconds(task.completedAt),
    result: task.result,
    error: task.error?.message ?? null,
    failure: task.error && publicError(ModuleError.fromJSON(task.error)),
    retryCount: task.retryCount,
    maxRetries: task.retry.maxRetries,
    submittedBy: task.owner,
    traceId: task.traceId,
    approvalId: task.approvalId,
  };
}

/** A task in its wire form. */
export function taskToJSON(info: TaskInfo): JsonObject {
  return snakeKeys({ ...info });
}
