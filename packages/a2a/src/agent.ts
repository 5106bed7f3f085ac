import { type Executor, MemoryStore, type Servable } from '@apcore/core';
import { limitWaits, toExecutor } from '@apcore/core/kit';
import { Runs } from './calls/runs.js';
import { Skills } from './calls/skills.js';
import type { A2AOptions } from './options.js';
import { PushSender } from './push/sender.js';
import { resolveSettings, type Settings } from './settings.js';
import { Feeds } from './tasks/feeds.js';
import { Tasks } from './tasks/tasks.js';

/** What all the callers of one server share. */
export class Agent {
  readonly executor: Executor;
  readonly settings: Settings;
  readonly skills: Skills;
  readonly feeds = new Feeds();
  readonly push: PushSender | undefined;
  readonly tasks: Tasks;
  readonly runs: Runs;

  constructor(target: Servable, options: A2AOptions) {
    const executor = toExecutor(target);
    const settings = resolveSettings(executor, options);
    const documents = limitWaits(settings.taskStore ?? (executor.store ?? new MemoryStore()).documents);
    this.executor = executor;
    this.settings = settings;
    this.skills = new Skills(executor, { tags: settings.tags, prefix: settings.prefix });
    this.push = settings.pushUrls && new PushSender(settings.pushUrls, executor.logger);
    this.tasks = new Tasks(documents, settings.taskTtlMs, executor.logger, (record) => {
      this.feeds.announce(record.id, { record });
      this.push?.notify(record);
    });
    this.runs = new Runs(this);
  }

  async close(): Promise<void> {
    await this.runs.close();
    this.feeds.close();
    await this.push?.close();
  }
}
