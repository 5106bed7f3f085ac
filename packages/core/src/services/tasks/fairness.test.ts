import { expect, it } from 'vitest';
import { appWith, as } from '../../../test/modules.js';
import { AsyncTaskManager } from './manager.js';

it('keeps the last tenth of the queue from a remote caller who fills it', async () => {
  const tasks = new AsyncTaskManager({ executor: appWith({ m: {} }).executor, maxTasks: 20, work: false });
  const submit = (id, surface = 'mcp') => tasks.submit('m', {}, { context: as(id, [], { surface }) });
  for (let count = 0; count < 18; count++) await submit('greedy');
  await expect(submit('greedy')).rejects.toMatchObject({ code: 'TASK_LIMIT_EXCEEDED' });
  await submit('other');
  await submit('greedy', 'code');
  await expect(submit('third')).rejects.toMatchObject({ code: 'TASK_LIMIT_EXCEEDED' });
});
