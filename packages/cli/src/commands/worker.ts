import { AsyncTaskManager } from '@apcore/core';
import { usageError } from '../command/flags.js';
import { spanFlag } from '../command/times.js';
import type { Command } from '../command/types.js';
import { plural } from '../terminal/text.js';

const DAY_MS = 86_400_000;

export default {
  details:
    'Start as many as you like, on any machine that reaches the store. If one dies, the others run its tasks again where the module is idempotent, and mark the rest failed.',
  flags: [
    { name: 'concurrency', value: 'number', description: 'How many tasks to run at once; 10 by default' },
    { name: 'lease', value: 'age', description: 'How long it may be silent before it counts as dead; 30s by default' },
    { name: 'grace', value: 'age', description: 'How long running tasks may go on after a signal; 25s by default' },
    { name: 'keep', value: 'age', description: 'How long tasks are kept after they end; 7d by default' },
  ],
  examples: ['worker --concurrency 4'],
  async run(session) {
    const { flags } = session;
    const maxConcurrent = flags.number('concurrency', { min: 1, max: 1000 }) ?? 10;
    const leaseMs = spanFlag(flags, 'lease') ?? 30_000;
    if (leaseMs === 0 || leaseMs > DAY_MS) throw usageError('--lease must be from 1s to 1d.');
    const graceMs = spanFlag(flags, 'grace') ?? 25_000;
    const ttlSeconds = (spanFlag(flags, 'keep') ?? 7 * DAY_MS) / 1000;
    const stopping = session.interrupted();
    const app = await session.app({ eager: true });
    const { location } = await session.store();

    const tasks = new AsyncTaskManager({ executor: app.executor, maxConcurrent, leaseMs });
    app.on('apcore.task.*', ({ eventType, moduleId, data }) => {
      const ending = [eventType.split('.').at(-1), data.error_code].filter(Boolean).join(' with ');
      session.note(`Task ${data.task_id} of ${moduleId} ${ending}`);
    });
    tasks.startReaper({ ttlSeconds });
    tasks.start();
    session.note(`Working on the tasks in ${location}, with ${plural(app.registry.count, 'module')}.`);
    await stopping;
    session.note(`Stopping. Running tasks have ${graceMs / 1000} s to finish.`);
    await tasks.shutdown({ graceMs });
  },
} satisfies Command;
