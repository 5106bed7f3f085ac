import { AsyncTaskManager } from '@apcore/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { connect, ERA_CLIENTS, errorOf } from '../../test/clients.js';
import {
  add,
  apiKeys,
  appOf,
  bearer,
  fields,
  hanging,
  listen,
  managersOnly,
  moduleOf,
  PATIENTLY,
  STRING,
  start,
} from '../../test/servers.js';
import { MODERN, post } from '../../test/wire.js';
import { Service } from '../service.js';

const metadata = { async: true };
const report = moduleOf(({ year }) => ({ year, pin: '4242' }), {
  inputSchema: fields({ year: { type: 'integer' } }),
  outputSchema: fields({ year: { type: 'integer' }, pin: { ...STRING, 'x-sensitive': true } }),
  metadata,
});
const statusOf = async (client, task_id) => (await client.call('__apcore_task_status', { task_id })).structuredContent;

describe.each(ERA_CLIENTS)('with the client %s', (kind) => {
  test('a background module gives a receipt, and its task is seen by its own caller alone', async () => {
    const { url } = await start({ report, 'admin.report': report }, { apiKeys }, { acl: managersOnly() });
    const [client, other] = [await connect(kind, url, { as: 'clerk-1' }), await connect(kind, url, { as: 'clerk-2' })];
    expect(await client.toolNames()).toEqual([
      '__apcore_task_status',
      '__apcore_task_cancel',
      '__apcore_task_list',
      'report',
    ]);
    const { task_id, status } = (await client.call('report', { year: '2026' })).structuredContent;
    expect(status).toBe('pending');
    await expect
      .poll(() => statusOf(client, task_id), PATIENTLY)
      .toMatchObject({ status: 'completed', result: { year: 2026, pin: '***REDACTED***' } });
    expect((await client.call('__apcore_task_list', { status: 'completed' })).structuredContent.tasks).toMatchObject([
      { task_id },
    ]);
    expect((await other.call('__apcore_task_list')).structuredContent.tasks).toEqual([]);
    for (const tool of ['__apcore_task_status', '__apcore_task_cancel'])
      expect((await other.call(tool, { task_id })).isError).toBe(true);
    expect(errorOf(await client.call('report', {})).code).toBe('SCHEMA_VALIDATION_ERROR');
    expect(errorOf(await client.call('admin.report', { year: 1 })).code).toBe('ACL_DENIED');
    await expect(client.call('__apcore_task_submit', { module_id: 'report' })).rejects.toThrow('Unknown tool');
  });

  test('with the task tools on, any served tool can be submitted and cancelled', async () => {
    const { module, seen } = hanging();
    const { app } = await appOf({ 'jobs.slow': module, 'math.add': add });
    const tasks = new AsyncTaskManager({ executor: app.executor });
    onTestFinished(() => tasks.shutdown());
    const client = await connect(kind, (await listen(app, { extraTools: ['tasks'], prefix: 'jobs.', tasks })).url);
    const submit = (module_id) => client.call('__apcore_task_submit', { module_id, arguments: { a: 1, b: 2 } });
    expect(errorOf(await submit('math.add')).code).toBe('MODULE_NOT_FOUND');
    const { task_id } = (await submit('jobs-slow')).structuredContent;
    await expect.poll(() => seen.started, PATIENTLY).toBe(1);
    expect((await client.call('__apcore_task_cancel', { task_id })).structuredContent.cancelled).toBe(true);
    await expect.poll(() => seen.cancelled, PATIENTLY).toBe(1);
    expect((await tasks.getStatus(task_id)).status).toBe('cancelled');
  });
});

test("a task's large result keeps to the budget", async () => {
  const rows = Array.from({ length: 400 }, (_, n) => n);
  const client = await connect(
    'v1',
    (await start({ big: moduleOf(() => ({ rows }), { metadata }) }, { maxResultBytes: 1200 })).url,
  );
  const { task_id } = (await client.call('big')).structuredContent;
  await expect.poll(async () => (await statusOf(client, task_id)).status, PATIENTLY).toBe('completed');
  const first = await client.call('__apcore_task_status', { task_id });
  const second = await client.call('__apcore_task_status', { task_id, _continue: first._meta['apcore/cut'].continue });
  expect([first, second].flatMap(({ structuredContent }) => structuredContent.result.rows)).toEqual(rows);
});

test('a client with the tasks extension gets a task, and follows it by the methods of the protocol', async () => {
  const { url } = await start(
    {
      report,
      slow: hanging({ metadata }).module,
      fails: moduleOf(() => Promise.reject(new Error('db')), { metadata }),
    },
    { apiKeys },
  );
  const capabilities = { extensions: { 'io.modelcontextprotocol/tasks': {} } };
  const ask = (method, params, as = 'clerk-1') =>
    post(url, MODERN, method, params, { capabilities, headers: bearer(as) });
  const begin = async (name) => (await ask('tools/call', { name, arguments: { year: 2026 } })).result;
  const get = async ({ taskId }) => (await ask('tasks/get', { taskId })).result;
  const [done, slow, failed] = [await begin('report'), await begin('slow'), await begin('fails')];
  expect(slow).toMatchObject({ resultType: 'task', status: 'working' });
  await expect
    .poll(() => get(done), PATIENTLY)
    .toMatchObject({ status: 'completed', result: { structuredContent: { pin: '***REDACTED***' } } });
  await expect.poll(() => get(failed), PATIENTLY).toMatchObject({ status: 'completed', result: { isError: true } });
  expect((await ask('tasks/cancel', { taskId: slow.taskId }, 'clerk-2')).error.message).toBe('Task not found');
  await ask('tasks/cancel', { taskId: slow.taskId });
  await expect.poll(() => get(slow), PATIENTLY).toMatchObject({ status: 'cancelled' });
  expect(
    (await post(url, MODERN, 'tasks/get', { taskId: done.taskId }, { headers: bearer('clerk-1') })).error.code,
  ).toBe(-32021);
});

test("the server's own manager deletes a task a week after it ended", async () => {
  const service = new Service((await appOf({ report })).app, {});
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { tasks } = service;
  const { taskId } = await tasks.wait(await tasks.submit('report', { year: 2026 }));
  const statusAfter = async (days) => {
    vi.setSystemTime(Date.now() + days * 86_400_000);
    await vi.advanceTimersByTimeAsync(300_000);
    return (await tasks.getStatus(taskId))?.status;
  };
  expect([await statusAfter(6), await statusAfter(1)]).toEqual(['completed', undefined]);
  await service.close();
});
