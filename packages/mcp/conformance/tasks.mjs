import { setTimeout as sleep } from 'node:timers/promises';
import { ModuleError } from '@apcore/core';
import { STRING, saying } from './samples.mjs';

const inBackground = (module) => ({
  ...module,
  metadata: { ...module.metadata, async: true },
  resources: { timeout: 0 },
});

export const tasks = {
  greet: saying('Greets at once', ({ name }) => `Hello, ${name}!`, { name: STRING }),
  slow_compute: inBackground(
    saying('Takes its time', ({ seconds }, { signal }) => sleep(seconds * 1000, 'Computed', { signal }), {
      seconds: { type: 'number' },
    }),
  ),
  failing_job: inBackground(
    saying('Fails after a second', async () => {
      await sleep(1000);
      throw new ModuleError('JOB_FAILED', 'The job failed');
    }),
  ),
};
