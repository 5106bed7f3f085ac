import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { BINDINGS, connect, decide, messageOf, rpc, sampleAgent, sampleApp, start } from '../../test/agents.js';
import { isAllowed } from './allowed-urls.js';

const SOON = { timeout: 20_000 };

async function receiver(answer = (response) => response.end()) {
  const got = [];
  const server = createServer(async (request, response) => {
    got.push({ path: request.url, headers: request.headers, body: await json(request).catch(() => null) });
    answer(response, got.length);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/hooks`, got };
}

const sendWith = (url, taskPushNotificationConfig) =>
  rpc(url, 'SendMessage', { message: messageOf('a', 'text.upper'), configuration: { taskPushNotificationConfig } });

it('allows only the listed origin, and whole segments below its path', () => {
  const allowed = (url) => isAllowed([new URL('https://hooks.example.com/a2a')], url);
  for (const rest of ['.com/a2a', '.com:443/a2a/', '.com/a2a/task?id=1'])
    expect(allowed(`https://hooks.example${rest}`), rest).toBe(true);
  const outside = [
    '.com/a2a-2',
    '.com/',
    '.com/a2a/../b',
    '.com/a2a/%2e%2e/b',
    '.com/a2a/..%2fb',
    '.com:8443/a2a',
    '.com.example.org/a2a',
    '.com@example.org/a2a',
  ];
  for (const rest of outside) expect(allowed(`https://hooks.example${rest}`), rest).toBe(false);
  expect(allowed('http://hooks.example.com/a2a')).toBe(false);
});

it.each(BINDINGS)('registers, lists, posts to and deletes a webhook over %s', async (binding) => {
  const hook = await receiver();
  const { url, app, close } = await sampleAgent({ pushNotifications: { allowedUrls: [hook.url] } });
  const { sdk, send } = await connect(url, binding);
  const held = await send({ amount: 1 }, 'bank.pay');
  const ids = { tenant: '', taskId: held.id };
  const authentication = { scheme: 'Bearer', credentials: 'for-the-hook' };
  await sdk.createTaskPushNotificationConfig({
    ...ids,
    id: 'kept',
    url: `${hook.url}/kept`,
    token: 'mark',
    authentication,
  });
  await sdk.createTaskPushNotificationConfig({ ...ids, id: 'gone', url: `${hook.url}/gone`, token: '' });
  await sdk.deleteTaskPushNotificationConfig({ ...ids, id: 'gone' });
  const { configs } = await sdk.listTaskPushNotificationConfig(ids);
  expect(configs).toEqual([await sdk.getTaskPushNotificationConfig({ ...ids, id: 'kept' })]);
  expect(JSON.stringify(configs)).not.toContain('for-the-hook');
  await decide(app, held);
  await send('go', undefined, { taskId: held.id });
  await expect.poll(() => hook.got.length, SOON).toBe(2);
  await close();
  const states = hook.got.map(({ body }) => (body.task ?? body).status.state);
  expect(states).toEqual(binding === '0.3' ? ['working', 'completed'] : ['TASK_STATE_WORKING', 'TASK_STATE_COMPLETED']);
  expect(hook.got[1]).toMatchObject({
    path: '/hooks/kept',
    headers: {
      authorization: 'Bearer for-the-hook',
      'x-a2a-notification-token': 'mark',
      traceparent: expect.stringMatching(/^00-[0-9a-f]{32}-/),
    },
  });
});

it('is off by default, and refuses a URL that is not allowed before anything runs', async () => {
  const [hook, other] = [await receiver(), await receiver()];
  expect((await sendWith((await sampleAgent()).url, { url: hook.url })).error.code).toBe(-32003);
  const { url, close } = await sampleAgent({ pushNotifications: { allowedUrls: [hook.url] } });
  expect((await sendWith(url, { url: other.url })).error.code).toBe(-32602);
  expect((await sendWith(url, { url: hook.url, token: 'two\r\nlines' })).error.code).toBe(-32602);
  expect((await rpc(url, 'ListTasks', {})).result.tasks).toEqual([]);
  await close();
  expect([...hook.got, ...other.got]).toEqual([]);
});

it('follows no redirect', async () => {
  const other = await receiver();
  const hook = await receiver((response) => response.writeHead(307, { location: other.url }).end());
  const { url, seen } = await sampleAgent({ pushNotifications: { allowedUrls: [hook.url] } });
  await sendWith(url, { url: hook.url });
  await expect.poll(() => seen.logged.filter((line) => line.includes('status 307')).length, SOON).toBe(2);
  expect([hook.got.length, other.got.length]).toEqual([2, 0]);
});

it('tries again after a server error, in order', async () => {
  const hook = await receiver((response, count) => response.writeHead(count === 1 ? 503 : 200).end());
  await sendWith((await sampleAgent({ pushNotifications: { allowedUrls: [hook.url] } })).url, { url: hook.url });
  await expect
    .poll(() => hook.got.map(({ body }) => body.task.status.state.slice(11)), SOON)
    .toEqual(['WORKING', 'WORKING', 'COMPLETED']);
  expect(hook.got[2].body.task.artifacts[0].parts[0].data).toEqual({ upper: 'A' });
});

it('drops a stored webhook that the operator no longer allows', async () => {
  const hook = await receiver();
  const { app, seen } = await sampleApp();
  const before = await start(app, { pushNotifications: { allowedUrls: [hook.url] } });
  const { id } = await (await connect(before.url)).send({ amount: 1 }, 'bank.pay');
  await rpc(before.url, 'CreateTaskPushNotificationConfig', { taskId: id, url: hook.url });
  const after = await start(app, { pushNotifications: { allowedUrls: [`${hook.url}/new`] } });
  await rpc(after.url, 'CancelTask', { id });
  await after.close();
  expect(hook.got).toEqual([]);
  expect(seen.logged.join()).toContain('no longer allowed');
});

it('waits as long as a webhook asks before it posts again', async () => {
  const times = [];
  const hook = await receiver((response, count) => {
    times.push(performance.now());
    response.writeHead(count === 1 ? 429 : 200, { 'retry-after': '1' }).end();
  });
  const { url } = await sampleAgent({ pushNotifications: { allowedUrls: [hook.url] } });
  await sendWith(url, { url: hook.url });
  await expect.poll(() => times.length, SOON).toBeGreaterThan(1);
  expect(times[1] - times[0]).toBeGreaterThan(990);
  expect(hook.got[1].body).toEqual(hook.got[0].body);
});
