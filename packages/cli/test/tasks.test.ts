import { expect, it } from 'vitest';
import { apcore, start } from './harness.js';
import { storedProject } from './stored-project.js';

const submit = async (dir, words) => (await apcore(dir, `tasks submit ${words}`)).json.task_id;

it('queues a call that a worker makes later as its caller', async () => {
  const dir = storedProject();
  const id = await submit(dir, 'order.pin --as clerk-1');
  expect(await apcore(dir, `tasks result ${id} --timeout 0s`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('apcore worker'),
  });
  const worker = start(dir, 'worker');
  expect((await apcore(dir, `tasks result ${id} --wait`)).json).toEqual({ pin: '***REDACTED***' });
  expect((await apcore(dir, `tasks result ${id} --show-sensitive`)).json).toEqual({ pin: 'four-seven' });
  await worker.waitFor(new RegExp(`Task ${id} of order.pin completed`));
  const listed = await apcore(dir, 'tasks list');
  expect(listed.json).toMatchObject([{ task_id: id, status: 'completed', submitted_by: 'user:clerk-1' }]);
  expect(listed.stdout).not.toContain('four-seven');
  expect((await apcore(dir, 'audit list')).json).toMatchObject([{ identity: { id: 'clerk-1' }, outcome: 'success' }]);

  const failed = await apcore(dir, 'tasks submit order.bad --wait');
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringContaining('Out of stock') });
  expect((await apcore(dir, 'tasks cleanup --older-than 0s')).json).toEqual({ deleted: 2 });
});

it('refuses a bad call at once, and cancels and retries only what it can', async () => {
  const dir = storedProject();
  expect((await apcore(dir, 'tasks submit order.place --input {"n":"one"}')).code).toBe(45);
  expect((await apcore(dir, 'tasks submit order.plaice')).code).toBe(44);
  const id = await submit(dir, 'order.place');
  expect((await apcore(dir, `tasks retry ${id}`)).stderr).toContain('Cannot retry a task that is pending');
  expect((await apcore(dir, `tasks cancel ${id}`)).json.status).toBe('cancelled');
  expect((await apcore(dir, `tasks retry ${id} --format table`)).stdout).toContain(`${id} is pending`);
  expect((await apcore(dir, 'tasks status nothing')).stderr).toContain('No task has the ID');
});

it('runs a gated task once it is approved', async () => {
  const dir = storedProject();
  start(dir, 'worker');
  const waiting = start(dir, 'tasks submit order.refund --input {"n":7} --wait');
  const [, approval] = await waiting.waitFor(/approvals approve (apr_\w+)/);
  await apcore(dir, `approvals approve ${approval}`);
  expect((await waiting.done).json).toEqual({ n: 7 });
});

it.each([
  ['finishes a task within its grace', 500, '50s', 'completed'],
  ['fails a task that outlasts its grace', 50_000, '0s', 'failed'],
])('on SIGTERM %s', async (_name, ms, grace, status) => {
  const dir = storedProject();
  const id = await submit(dir, `order.slow --input {"ms":${ms}}`);
  const worker = start(dir, `worker --grace ${grace}`);
  await worker.waitFor(/slow began/);
  worker.child.kill('SIGTERM');
  expect((await worker.done).code).toBe(0);
  expect((await apcore(dir, `tasks status ${id}`)).json.status).toBe(status);
});
