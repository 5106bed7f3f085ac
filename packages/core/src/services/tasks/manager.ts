import { fail, ModuleError, messageOf } from '../../base/errors/module-error.js';
import { reserveOf } from '../../base/values/fair-share.js';
import { checkOptions, type OptionNames } from '../../base/values/options.js';
import type { JsonObject } from '../../base/values/record.js';
import { limitWaits, MAX_TIMER_MS } from '../../base/values/time-limit.js';
import type { Executor } from '../../executor/executor.js';
import { MemoryTaskStore } from '../../governance/storage/memory-tasks.js';
import {
  isOpen,
  type TaskFilter,
  type TaskRecord,
  type TaskRetry,
  type TaskStatus,
  type TaskStore,
} from '../../governance/storage/task-store.js';
import { Context } from '../../model/context/context.js';
import { type CallerTasks, callerTasks } from './caller-tasks.js';
import { infoOf, type TaskInfo } from './info.js';
import { redacted, resultOf } from './result.js';
import { cancelled, queued } from './states.js';
import { admit, checkRange, newTask } from './submission.js';
import { Worker } from './worker.js';

/** What an {@link AsyncTaskManager} is made of. */
export interface TaskManagerOptions {
  executor: Executor;
  /** By default the executor's store, and without one this process's memory. */
  store?: TaskStore | null;
  /** How many tasks this process runs at once; 10 by default. */
  maxConcurrent?: number;
  /** How many tasks may be pending or running in the store; 1,000 by default. */
  maxTasks?: number;
  /** With `false`, tasks are only submitted, and workers elsewhere run them. */
  work?: boolean;
  /** How long a worker may be silent before it counts as dead; 30,000 by default. */
  leaseMs?: number;
  /** How often to look for tasks and cancellations of other processes; 500 by default. */
  pollMs?: number;
}

const TASK_MANAGER_OPTIONS: OptionNames<TaskManagerOptions> = {
  executor: true,
  store: true,
  maxConcurrent: true,
  maxTasks: true,
  work: true,
  leaseMs: true,
  pollMs: true,
};

/** Options of {@link AsyncTaskManager.submit}. */
export interface TaskSubmitOptions {
  /** The task keeps its identity, trace and data. It does not follow its cancellation or deadline. */
  context?: Context | null;
  retry?: TaskRetry | null;
  /** Throws at once what the lookup, the ACL or the schema refuses, rather than letting the task fail later. */
  check?: boolean;
}

/** When to give up waiting for a task. The task itself goes on. */
export interface TaskWaitOptions {
  timeoutMs?: number;
  signal?: AbortSignal;
}

/**
 * Runs calls in the background. Each passes the executor like any other, under the identity that submitted it.
 *
 * @example
 * ```ts
 * const tasks = new AsyncTaskManager({ executor: app.executor });
 * const id = await tasks.submit('report.build', { month: '2026-01' });
 * await tasks.wait(id);
 * ```
 */
export class AsyncTaskManager {
  private readonly executor: Executor;
  private readonly store: TaskStore;
  private readonly maxTasks: number;
  private readonly pollMs: number;
  private readonly worker: Worker | undefined;
  private readonly waiters = new Map<() => void, string>();
  private reaper: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(options: TaskManagerOptions) {
    checkOptions('AsyncTaskManager', options, TASK_MANAGER_OPTIONS, options.executor.logger);
    const { executor, maxConcurrent = 10, maxTasks = 1000, work = true, leaseMs = 30_000, pollMs = 500 } = options;
    checkRange({ maxConcurrent, maxTasks }, 1);
    checkRange({ leaseMs, pollMs }, 1, MAX_TIMER_MS);
    const store = limitWaits(options.store ?? executor.store?.tasks ?? new MemoryTaskStore());
    this.executor = executor;
    this.store = store;
    this.maxTasks = maxTasks;
    this.pollMs = pollMs;
    const limits = { maxConcurrent: Math.floor(maxConcurrent), leaseMs: Math.ceil(leaseMs), pollMs };
    if (work) this.worker = new Worker({ executor, store, ...limits, onChange: (task) => this.announce(task) });
  }

  /** Stores a call and gives the ID of its task. */
  async submit(moduleId: string, inputs?: object | null, options?: TaskSubmitOptions | null): Promise<string> {
    if (this.closed) throw fail('TASK_STORE_UNAVAILABLE', 'The task manager has shut down.');
    // `call` takes a context in this place, and one that is given here must not be dropped with its identity.
    if (options instanceof Context) return this.submit(moduleId, inputs, { context: options });
    checkOptions('submit', options ?? {}, { context: true, retry: true, check: true }, this.executor.logger);
    const context = options?.context ?? Context.from();
    if (options?.check) await admit(this.executor, moduleId, inputs, context);
    const task = await newTask(this.executor, moduleId, inputs ?? {}, context, options?.retry ?? {});
    // A claim that is under way may get the task before `add` returns, and a sweep may miss it; hence twice.
    this.worker?.follow(task.id, context);
    try {
      if (!(await this.addFairly(task, context))) {
        throw fail(
          'TASK_LIMIT_EXCEEDED',
          `Task limit reached: at most ${this.maxTasks} tasks may be pending or running, and one caller may have nine tenths of them.`,
          {
            details: { max_tasks: this.maxTasks },
            aiGuidance: 'Submit again when some have ended.',
          },
        );
      }
    } catch (error) {
      this.worker?.forget(task.id);
      throw error;
    }
    this.worker?.follow(task.id, context);
    this.worker?.wake();
    return task.id;
  }

  /** Null if there is no such task. */
  async getStatus(taskId: string): Promise<TaskInfo | null> {
    const task = await reach(this.store.get(taskId));
    return task && infoOf(task);
  }

  /**
   * The output of a completed task; with `redact`, without its `x-sensitive` fields. A failed task throws its error,
   * and any other an error that names its status.
   */
  async getResult(taskId: string, { redact = false } = {}): Promise<JsonObject> {
    const task = await reach(this.store.get(taskId));
    const result = resultOf(task);
    return task && redact ? redacted(this.executor, task.moduleId, result) : result;
  }

  /** Oldest first. With more than `limit` (1,000), the newest are given. */
  async listTasks(
    status?: TaskStatus | null,
    filter?: Pick<TaskFilter, 'moduleId' | 'owner' | 'limit' | 'summaries'>,
  ): Promise<TaskInfo[]> {
    const tasks = await reach(this.store.list({ ...filter, status: status ?? undefined }));
    return tasks.map(infoOf).reverse();
  }

  /** The status once the task has ended or newly waits for approval, or when the waiting is given up. */
  async wait(taskId: string, { timeoutMs = Infinity, signal }: TaskWaitOptions = {}): Promise<TaskInfo | null> {
    const deadline = Date.now() + timeoutMs;
    let knownApproval: string | null | undefined;
    for (;;) {
      let wake = () => {};
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const timer = setTimeout(wake, Math.max(0, Math.min(this.pollMs, deadline - Date.now())));
      this.waiters.set(wake, taskId);
      signal?.addEventListener('abort', wake);
      try {
        const task = await reach(this.store.get(taskId));
        if (!task) return null;
        if (knownApproval === undefined) knownApproval = task.approvalId;
        const held = task.approvalId !== null && task.approvalId !== knownApproval;
        if (!isOpen(task) || held || this.closed || signal?.aborted || Date.now() >= deadline) return infoOf(task);
        await woken;
      } finally {
        clearTimeout(timer);
        this.waiters.delete(wake);
        signal?.removeEventListener('abort', wake);
      }
    }
  }

  /** Cancels a task, in whichever process it runs. False if it is unknown or has ended. */
  async cancel(taskId: string): Promise<boolean> {
    const done = await this.change(taskId, (task) => (isOpen(task) ? cancelled(task) : null));
    if (done) this.worker?.forget(taskId);
    return done;
  }

  /** Queues a failed or cancelled task again, under its first caller's identity. False for any other. */
  async retry(taskId: string): Promise<boolean> {
    const done = await this.change(taskId, (task) => {
      if (task.status !== 'failed' && task.status !== 'cancelled') return null;
      if (!task.call) {
        const message = 'The task held a secret, so its inputs were erased when it ended. Submit it again.';
        throw fail('GENERAL_INVALID_INPUT', message, { details: { problem: 'erased' } });
      }
      const held = task.error?.code === 'APPROVAL_PENDING' ? task.error.details?.approval_id : null;
      const again = queued(task, 0, typeof held === 'string' ? held : null);
      return { ...again, retryCount: task.retryCount + 1, interruptions: 0, error: null };
    });
    if (done) this.worker?.follow(taskId, undefined);
    if (done) this.worker?.wake();
    return done;
  }

  /** Deletes the tasks that ended at least this long ago, and counts them. */
  async cleanup(maxAgeSeconds = 3600): Promise<number> {
    checkRange({ maxAgeSeconds }, 0, 1e12);
    return reach(this.store.prune(Math.floor(Date.now() - maxAgeSeconds * 1000)));
  }

  /** The tasks of the context's caller, for a surface to serve. */
  for(context: Context): CallerTasks {
    return callerTasks(this, this.executor, context);
  }

  /** Works on the store's tasks, whoever submitted them, until {@link AsyncTaskManager.shutdown}. */
  start(): void {
    if (!this.worker) throw fail('GENERAL_INVALID_INPUT', 'A task manager made with `work: false` cannot work.');
    this.worker.start();
  }

  /** Cleans up on a timer, which does not keep the process alive. */
  startReaper({ ttlSeconds = 3600, sweepIntervalMs = 300_000 } = {}): { stop(): Promise<void> } {
    if (this.reaper) throw fail('REAPER_ALREADY_RUNNING', 'The reaper of this task manager is already running.');
    checkRange({ ttlSeconds }, 0, 1e12);
    checkRange({ sweepIntervalMs }, 1, MAX_TIMER_MS);
    const warn = (error: unknown) => this.executor.logger.warn(`Cleaning up tasks failed: ${messageOf(error)}`);
    const timer = setInterval(() => this.cleanup(ttlSeconds).catch(warn), sweepIntervalMs).unref();
    this.reaper = timer;
    return {
      stop: async () => {
        clearInterval(timer);
        if (this.reaper === timer) this.reaper = undefined;
      },
    };
  }

  /**
   * Takes no more tasks, gives the running ones `graceMs`, and stops the rest. A durable store keeps its pending tasks
   * for the next worker; in memory they are cancelled.
   */
  async shutdown({ graceMs = 0 } = {}): Promise<void> {
    this.closed = true;
    clearInterval(this.reaper);
    await this.worker?.stop(Math.min(graceMs, MAX_TIMER_MS));
    if (this.worker && !this.store.durable)
      for (const { id } of await this.store.list({ status: 'pending', limit: Infinity, summaries: true }))
        await this.cancel(id);
    for (const wake of this.waiters.keys()) wake();
  }

  private async change(taskId: string, next: (task: TaskRecord) => TaskRecord | null): Promise<boolean> {
    for (;;) {
      const stored = await reach(this.store.get(taskId));
      const task = stored && next(stored);
      if (!task) return false;
      if (!(await reach(this.store.replace(task)))) continue;
      this.announce(task);
      return true;
    }
  }

  /** A remote caller who has many open tasks leaves the last places to others. */
  private async addFairly(task: TaskRecord, { surface }: Context): Promise<boolean> {
    const { store, maxTasks } = this;
    const { owner } = task;
    const reserve = owner === null || surface === 'code' || surface === 'cli' ? 0 : reserveOf(maxTasks);
    if (await reach(store.add(task, maxTasks - reserve), task.id)) return true;
    if (reserve === 0) return false;
    const own = async (status: 'pending' | 'running') =>
      (await reach(store.list({ owner, status, limit: reserve, summaries: true }))).length;
    return (await own('pending')) + (await own('running')) < reserve && reach(store.add(task, maxTasks), task.id);
  }

  private announce(task: TaskRecord): void {
    const { id, moduleId, status, traceId, error } = task;
    for (const [wake, waitedFor] of this.waiters) if (waitedFor === id) wake();
    if (isOpen(task)) return;
    const data = { module_id: moduleId, task_id: id, error_code: error?.code ?? null, trace_id: traceId };
    this.executor.events.publish(`apcore.task.${status}`, moduleId, data, status === 'failed' ? 'warn' : 'info');
  }
}

/** `added` is the ID of a task that the store is asked to add. Submitting it again would run it twice. */
function reach<T>(answer: Promise<T>, added?: string): Promise<T> {
  return answer.catch((cause) => {
    if (cause instanceof ModuleError) throw cause;
    throw fail('TASK_STORE_UNAVAILABLE', `The task store cannot be reached: ${messageOf(cause)}`, {
      cause,
      ...(added &&
        cause?.inDoubt && {
          retryable: false,
          details: { task_id: added, may_have_run: true },
          aiGuidance: `The task may have been stored. Look up the task ${added} before you submit it again.`,
        }),
    });
  });
}
