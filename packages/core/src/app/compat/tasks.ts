import { checkOptions } from '../../base/values/options.js';
import type { TaskStatus as Status, TaskRetry } from '../../governance/storage/task-store.js';

export { MemoryTaskStore as InMemoryTaskStore } from '../../governance/storage/memory-tasks.js';

/** Where a task stands. */
export type TaskStatus = Status;

/** The states of a task, by name. */
export const TaskStatus = Object.freeze({
  PENDING: 'pending',
  RUNNING: 'running',
  COMPLETED: 'completed',
  FAILED: 'failed',
  CANCELLED: 'cancelled',
} as const satisfies Record<Uppercase<Status>, Status>);

/** The `retry` option of a task, with its defaults filled in. */
export class RetryConfig implements Required<TaskRetry> {
  readonly maxRetries: number;
  readonly retryDelayMs: number;
  readonly backoffMultiplier: number;
  readonly maxRetryDelayMs: number;

  constructor(options: TaskRetry = {}) {
    checkOptions('RetryConfig', options, {
      maxRetries: true,
      retryDelayMs: true,
      backoffMultiplier: true,
      maxRetryDelayMs: true,
    });
    this.maxRetries = options.maxRetries ?? 0;
    this.retryDelayMs = options.retryDelayMs ?? 1000;
    this.backoffMultiplier = options.backoffMultiplier ?? 2;
    this.maxRetryDelayMs = options.maxRetryDelayMs ?? 60_000;
  }

  /** The wait before a retry. The first retry is attempt 0. */
  computeDelayMs(attempt: number): number {
    return Math.min(this.retryDelayMs * this.backoffMultiplier ** attempt, this.maxRetryDelayMs);
  }
}
