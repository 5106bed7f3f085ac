import { expect, onTestFinished, test, vi } from 'vitest';
import { PATIENTLY, start } from '../../test/servers.js';
import { MODERN, requestOf } from '../../test/wire.js';

/** A server whose tokens can be withdrawn, and whose heartbeat the test drives. */
async function serving(...tokens) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const valid = new Set(tokens);
  const authenticator = { authenticate: (headers) => (valid.has(headers['x-token']) ? { id: 'clerk-1' } : null) };
  return { valid, beat: () => vi.advanceTimersByTimeAsync(15_000), ...(await start({}, { authenticator })) };
}

function follow(response) {
  const seen = { text: '', ended: false };
  void (async () => {
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) seen.text += text;
    seen.ended = true;
  })().catch(() => {});
  return seen;
}

test('subscriptions/listen ends when its token lapses, and not before', async () => {
  const { url, app, valid, beat } = await serving('one');
  const params = { notifications: { toolsListChanged: true } };
  const { headers, body } = requestOf(MODERN, 'subscriptions/listen', params, { headers: { 'x-token': 'one' } });
  const seen = follow(await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) }));
  await beat();
  app.module({ id: 'late', description: 'New', inputSchema: {}, outputSchema: {}, execute: () => ({}) });
  await expect.poll(() => seen.text, PATIENTLY).toContain('tools/list_changed');
  valid.clear();
  await beat();
  await expect.poll(() => seen.ended, PATIENTLY).toBe(true);
});

test('a 2024 stream lasts as long as the token of its latest message', async () => {
  const { url, valid, beat } = await serving('old', 'new');
  const seen = follow(await fetch(new URL('/sse', url), { headers: { 'x-token': 'old' } }));
  await expect.poll(() => seen.text, PATIENTLY).toContain('sessionId');
  const ping = async () => {
    const headers = { 'x-token': 'new', 'content-type': 'application/json' };
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'ping' });
    return (await fetch(new URL(/data: (\S+)/.exec(seen.text)[1], url), { method: 'POST', headers, body })).status;
  };
  await ping();
  valid.delete('old');
  await beat();
  expect(await ping()).toBe(202);
  valid.clear();
  await beat();
  await expect.poll(() => seen.ended, PATIENTLY).toBe(true);
  valid.add('new');
  expect(await ping()).toBe(404);
});
