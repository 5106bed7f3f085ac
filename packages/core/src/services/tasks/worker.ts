import { messageOf } from '../../base/errors/module-error.js';
import { InFlight } from '../../base/values/in-flight.js';
import type { Executor } from '../../executor/executor.js';
import { isOpen, type TaskRecord, type TaskStore } from '../../governance/storage/task-store.js';
import { CancelToken } from '../../model/context/cancel-token.js';
import type { Context } from '../../model/context/context.js';
import { attempt, isRepeatable, stillWaiting } from './attempt.js';
import { cancelled, changed, interrupted, queued } from './states.js';

/** How long a stopping worker waits for the store to take the last states. */
const LAST_WRITES_MS = 5000;

export interface WorkerSettings {
  executor: Executor;
  store: TaskStore;
  maxConcurrent: number;
  leaseMs: number;
  pollMs: number;
  /** Told of each state that this worker writes. */
  onChange(task: TaskRecord): void;
}

interface Run {
  task: TaskRecord;
  leaseUntil: number;
  /** A new revision is on its way to the store, so the old one says nothing of the lease. */
  saving: boolean;
  readonly token: CancelToken;
}

/** Claims tasks under a lease, runs them, and settles those whose worker is gone. */
export class Worker {
  /** The contexts of the open tasks that were submitted here. */
  private readonly origins = new Map<string, Context | undefined>();
  private readonly runs = new Set<Run>();
  private readonly busy = new InFlight();
  private timer: NodeJS.Timeout | undefined;
  private resident = false;
  private stopped = false;
  private claiming = false;
  private claimAgain = false;
  private ticking = false;
  private troubled = false;
  private sweptAt = 0;

  constructor(private readonly settings: WorkerSettings) {}

  /** Works until stopped, and keeps the process alive. */
  start(): void {
    this.resident = true;
    this.wake();
    void this.tick();
  }

  /** Works at least until this task has ended. */
  follow(id: string, origin: Context | undefined): void {
    this.origins.set(id, origin);
  }

  /** Lets go of a task that has ended, and stops its module if that runs here. */
  forget(id: string): void {
    this.origins.delete(id);
    for (const run of this.runs) if (run.task.id === id) run.token.cancel();
  }

  wake(): void {
    if (this.stopped) return;
    const { pollMs, leaseMs } = this.settings;
    this.timer ??= setInterval(() => void this.tick(), Math.min(pollMs, leaseMs / 3));
    void this.claim();
  }

  async stop(graceMs: number): Promise<void> {
    this.stopped = true;
    if (graceMs > 0) await this.busy.drain(graceMs);
    for (const run of this.runs) run.token.cancel();
    await this.busy.drain(LAST_WRITES_MS);
    this.rest();
    this.origins.clear();
  }

  private rest(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private async claim(): Promise<void> {
    const { store, maxConcurrent, leaseMs } = this.settings;
    this.claimAgain = true;
    if (this.claiming) return;
    this.claiming = true;
    this.busy.enter();
    // Lets the submissions and endings of one turn share a claim, and keeps a long queue from starving the timers.
    await new Promise((resolve) => setImmediate(resolve));
    try {
      while (this.claimAgain && !this.stopped && this.runs.size < maxConcurrent) {
        this.claimAgain = false;
        const leaseUntil = Date.now() + leaseMs;
        const tasks = await store.claim(Math.min(maxConcurrent - this.runs.size, 1000), leaseUntil);
        for (const task of tasks) void this.run({ task, leaseUntil, saving: false, token: new CancelToken() });
        this.troubled = false;
      }
    } catch (error) {
      this.complain(error);
    }
    this.claiming = false;
    this.busy.leave();
  }

  private async run(run: Run): Promise<void> {
    this.runs.add(run);
    this.busy.enter();
    try {
      const next = await this.work(run);
      if (next) await this.save(run, next);
    } catch (error) {
      this.complain(error);
    }
    this.runs.delete(run);
    this.busy.leave();
    void this.claim();
  }

  private async work(run: Run): Promise<TaskRecord | null> {
    const { executor, store, pollMs } = this.settings;
    const { task, token } = run;
    if (this.stopped) return queued(task, 0, task.call?.token);
    const waiting = await stillWaiting(executor, task, pollMs);
    if (waiting) return waiting;
    if (!(await this.save(run, changed(task, { startedAt: Date.now(), approvalId: null })))) return null;
    const next = await attempt(executor, run.task, { token, origin: this.origins.get(task.id), pollMs });
    if (!token.isCancelled || next.status === 'completed') return next;
    // If the task was cancelled, or given to another worker, the store refuses this state.
    return store.durable ? interrupted(run.task, await isRepeatable(executor, task.moduleId)) : cancelled(run.task);
  }

  /** A result is worth waiting for: while the store is away, this keeps trying until the worker stops. */
  private async save(run: Run, next: TaskRecord): Promise<boolean> {
    const { store, pollMs, leaseMs, onChange } = this.settings;
    run.saving = true;
    try {
      for (;;) {
        try {
          const task = next.status === 'running' ? { ...next, dueAt: Date.now() + leaseMs } : next;
          if (!(await store.replace(task))) return false;
          Object.assign(run, { task, leaseUntil: task.dueAt });
          break;
        } catch (error) {
          if (this.stopped) throw error;
          this.complain(error);
          await new Promise((resolve) => setTimeout(resolve, pollMs));
        }
      }
    } finally {
      run.saving = false;
    }
    if (!isOpen(next)) this.origins.delete(next.id);
    if (next.status === 'pending' && !this.stopped)
      setTimeout(() => void this.claim(), Math.min(next.dueAt - Date.now() + 1, pollMs)).unref();
    onChange(next);
    return true;
  }

  private async tick(): Promise<void> {
    // Past its lease a task may be given to another worker, so this one must not go on with it.
    for (const run of this.runs) if (this.troubled && run.leaseUntil < Date.now()) run.token.cancel();
    if (this.ticking) return;
    this.ticking = true;
    this.busy.enter();
    try {
      await this.renew();
      if (!this.stopped) await this.sweep();
    } catch (error) {
      this.complain(error);
    }
    this.ticking = false;
    this.busy.leave();
    if (this.resident || this.origins.size > 0 || this.runs.size > 0) void this.claim();
    else this.rest();
  }

  private async renew(): Promise<void> {
    const { store, leaseMs } = this.settings;
    const asked = [...this.runs].filter((run) => !run.saving).map((run) => ({ run, task: run.task }));
    if (asked.length === 0) return;
    const leaseUntil = Date.now() + leaseMs;
    const tasks = asked.map(({ task }) => task);
    const held = new Set(await store.renew(tasks, leaseUntil));
    this.troubled = false;
    for (const { run, task } of asked) {
      if (held.has(task.id)) run.leaseUntil = leaseUntil;
      else if (run.task === task && !run.saving) run.token.cancel();
    }
  }

  private async sweep(): Promise<void> {
    const { executor, store, leaseMs, onChange } = this.settings;
    const now = Date.now();
    if (now - this.sweptAt < Math.min(leaseMs / 3, 2000)) return;
    this.sweptAt = now;
    const own = new Set([...this.runs].map((run) => run.task.id));
    for (const task of await store.list({ status: 'running', dueBefore: now })) {
      if (own.has(task.id)) continue;
      const next = interrupted(task, await isRepeatable(executor, task.moduleId));
      if (await store.replace(next)) onChange(next);
    }
    if (this.origins.size === 0) return;
    const followed = [...this.origins.keys()];
    const pending = new Set((await store.list({ status: 'pending', summaries: true })).map((task) => task.id));
    for (const id of followed.filter((other) => !pending.has(other) && !own.has(other))) {
      const task = await store.get(id);
      if (!task || !isOpen(task)) this.origins.delete(id);
    }
  }

  /** Says so once for each outage. */
  private complain(error: unknown): void {
    if (!this.troubled) this.settings.executor.logger.error(`The task store failed: ${messageOf(error)}`);
    this.troubled = true;
  }
}
