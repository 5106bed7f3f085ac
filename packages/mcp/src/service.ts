import { setTimeout } from 'node:timers/promises';
import { AsyncTaskManager, type CancelToken, type Executor, type Servable } from '@apcore/core';
import { toExecutor } from '@apcore/core/kit';
import { HeldRuns } from './asking/held-runs.js';
import { StateSeal } from './asking/state-seal.js';
import type { Builtin } from './builtins/builtin.js';
import { builtinsFor } from './builtins/selection.js';
import { LongCalls } from './calls/long-calls.js';
import { Results } from './calls/results.js';
import { Changes } from './catalog/changes.js';
import { Offerings } from './catalog/offerings.js';
import { Tools } from './catalog/tools.js';
import type { McpOptions } from './options.js';
import { resolveSettings, type Settings } from './settings.js';

/** As long as `apcore worker` keeps them, since the two may share a store. */
const TASKS_KEPT_SECONDS = 7 * 86_400;

/** What all the clients of one server share. */
export class Service {
  readonly executor: Executor;
  readonly settings: Settings;
  readonly tools: Tools;
  readonly offerings: Offerings;
  readonly builtins: ReadonlyMap<string, Builtin>;
  readonly changes: Changes;
  readonly results: Results;
  readonly longCalls: LongCalls;
  readonly seal: StateSeal;
  readonly heldRuns = new HeldRuns();
  /** The calls under way. */
  readonly running = new Set<CancelToken>();
  /** The server has stopped waiting for them. */
  interrupted = false;
  #ownTasks: AsyncTaskManager | undefined;

  constructor(target: Servable, options: McpOptions) {
    const executor = toExecutor(target);
    const settings = resolveSettings(executor, options);
    if (options.acl) executor.setAcl(options.acl);
    if (options.approvalHandler) executor.setApprovalHandler(options.approvalHandler);
    for (const middleware of options.middleware ?? []) executor.use(middleware);
    this.executor = executor;
    this.settings = settings;
    this.tools = new Tools(executor, settings);
    this.offerings = new Offerings(executor, settings);
    this.builtins = builtinsFor(settings);
    this.changes = new Changes(executor, (id) => this.offerings.module(id) !== undefined);
    this.results = new Results(this);
    this.longCalls = new LongCalls(executor, settings.maxWaitMs);
    this.seal = new StateSeal(executor, settings.stateKey);
  }

  get tasks(): AsyncTaskManager {
    if (this.settings.tasks) return this.settings.tasks;
    if (!this.#ownTasks) {
      this.#ownTasks = new AsyncTaskManager({ executor: this.executor });
      this.#ownTasks.startReaper({ ttlSeconds: TASKS_KEPT_SECONDS });
    }
    return this.#ownTasks;
  }

  /** Cancels the calls under way, so that each is answered with what is known of its outcome. Waits up to a second. */
  async interrupt(): Promise<void> {
    this.interrupted = true;
    for (const token of [...this.running]) token.cancel();
    for (let waited = 0; this.running.size > 0 && waited < 1000; waited += 10) await setTimeout(10);
  }

  async close(): Promise<void> {
    this.changes.close();
    this.heldRuns.close();
    await this.longCalls.close();
    await this.#ownTasks?.shutdown();
  }
}
