import assert from 'node:assert/strict';
import { writeProject } from './project.mjs';

export default async function store(load) {
  const { APCore, AsyncTaskManager } = await load('@apcore/core');
  const { openStore } = await load('@apcore/store');
  const dir = writeProject();
  const app = await APCore.load(dir, { store: await openStore({ dir }) });
  const tasks = new AsyncTaskManager({ executor: app.executor });
  const id = await tasks.submit('math.add', { a: 2, b: 3 });
  await tasks.wait(id);
  await tasks.shutdown();
  await app.close();

  const reopened = await APCore.load(dir, { store: await openStore({ dir }) });
  assert.deepEqual(await new AsyncTaskManager({ executor: reopened.executor }).getResult(id), { sum: 5 });
  await reopened.close();
}
