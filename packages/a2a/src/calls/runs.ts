import type { Context } from '@apcore/core';
import { HttpError } from '@apcore/http';
import type { Agent } from '../agent.js';
import { interrupted } from '../tasks/record.js';
import type { Stored } from '../tasks/tasks.js';
import type { Work } from './plan.js';
import { Run } from './run.js';

const TEND_EVERY_MS = 500;

/** The tasks that this process is running. */
export class Runs {
  private readonly running = new Map<string, Run>();
  private starting = 0;
  private ticker: NodeJS.Timeout | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(private readonly agent: Agent) {}

  has(taskId: string): boolean {
    return this.running.has(taskId);
  }

  /** Runs `work` for the task that `claim` has stored as working, if there is room. */
  async start(
    claim: () => Promise<Stored>,
    work: Work,
    contextOf: (run: Run) => Context,
  ): Promise<{ stored: Stored; run: Run }> {
    const most = this.agent.settings.maxRunningTasks;
    if (this.running.size + this.starting >= most)
      throw new HttpError(503, 'too_many_tasks', `The agent is running ${most} tasks, which is its limit.`, {
        'retry-after': '1',
      });
    this.starting++;
    const stored = await claim().finally(() => this.starting--);
    const { id } = stored.record;
    const run = new Run(this.agent, stored, work, contextOf);
    if (this.closed) run.abort(interrupted());
    this.running.set(id, run);
    this.ticker ??= setInterval(() => this.tend(), TEND_EVERY_MS).unref();
    void run.done.then(() => this.running.get(id) === run && this.running.delete(id));
    return { stored, run };
  }

  abort(taskId: string): void {
    this.running.get(taskId)?.abort();
  }

  /** Starts the time that running tasks have left. */
  drain(): void {
    this.deadline ??= setTimeout(() => {
      for (const run of this.running.values()) run.abort(interrupted());
    }, this.agent.settings.shutdownTimeoutMs);
  }

  async close(): Promise<void> {
    this.drain();
    this.closed = true;
    await Promise.all([...this.running.values()].map((run) => run.done));
    clearTimeout(this.deadline);
    clearInterval(this.ticker);
  }

  private tend(): void {
    for (const run of this.running.values()) run.tend();
    if (this.running.size > 0) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
  }
}
