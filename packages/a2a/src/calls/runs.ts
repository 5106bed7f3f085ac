import type { Context, Identity } from '@apcore/core';
import { hasFairShare } from '@apcore/core/kit';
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
    identity: Identity | null | undefined,
    claim: () => Promise<Stored>,
    work: Work,
    contextOf: (run: Run) => Context,
  ): Promise<{ stored: Stored; run: Run }> {
    const most = this.agent.settings.maxRunningTasks;
    if (this.running.size + this.starting >= most)
      throw new HttpError(503, 'too_many_tasks', `The agent is running ${most} tasks, which is its limit.`, {
        'retry-after': '1',
      });
    const caller = identity?.id;
    const countOwn = () =>
      caller ? [...this.running.values()].filter((run) => run.context.identity?.id === caller).length : 0;
    if (!hasFairShare(most, this.running.size + this.starting, countOwn)) {
      const message = `You are running ${countOwn()} tasks, and the last tenth of the agent's ${most} is kept for others.`;
      throw new HttpError(429, 'too_many_tasks', message, { 'retry-after': '1' });
    }
    this.starting++;
    const stored = await claim().finally(() => this.starting--);
    const { id } = stored.record;
    const run = new Run(this.agent, stored, work, contextOf);
    if (this.closed) run.abort(interrupted(run.context.traceId));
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
    this.deadline ??= setTimeout(() => this.interrupt(), this.agent.settings.shutdownTimeoutMs);
  }

  interrupt(): void {
    for (const run of this.running.values()) run.abort(interrupted(run.context.traceId));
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
