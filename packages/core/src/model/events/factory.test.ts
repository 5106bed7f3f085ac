import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { loopbackServer } from '../../../../../test-support/loopback.js';
import { EventEmitter } from './emitter.js';
import { createSubscriber, registerSubscriberType } from './factory.js';
import { receiver } from './fixtures/receiver.js';

const folder = mkdtempSync(join(tmpdir(), 'events-'));
afterAll(() => rmSync(folder, { recursive: true }));
const retry = { initial_backoff_ms: 1 };

async function send(settings, ...types) {
  const warn = vi.fn();
  const events = new EventEmitter({ logger: { warn } });
  events.subscribe(createSubscriber(settings, folder));
  for (const type of types) events.publish(type, 'shop.pay', { n: 1 }, type === 'bad' ? 'error' : 'info');
  await events.close(30_000);
  return warn.mock.calls;
}

it('a webhook gets the envelope, again after a 5xx', async () => {
  const { url, requests } = await receiver(503);
  expect(await send({ type: 'webhook', url, headers: { 'X-Key': 'k' }, retry }, 'a')).toEqual([]);
  expect(requests).toHaveLength(2);
  expect(requests[1]).toMatchObject({
    headers: { 'x-key': 'k', 'content-type': 'application/json' },
    body: { event_type: 'a', module_id: 'shop.pay', severity: 'info', data: { n: 1 }, timestamp: expect.any(String) },
  });
});

it.each([404, 307])(
  'a webhook that answers %i is not tried again, and its path stays out of the log',
  async (status) => {
    const { url, requests } = await receiver(status);
    const log = JSON.stringify(await send({ type: 'webhook', url: `${url}/hunter2`, retry }, 'a'));
    expect(requests).toHaveLength(1);
    expect(log).toContain(`answered ${status}`);
    expect(log).not.toContain('hunter2');
  },
);

it.each([
  ['the same event', 3, ['a', 'a', 'b']],
  ['the next event', 1, ['a', 'b']],
])('a webhook that answers 429 gets %s after its Retry-After', async (_, max_attempts, types) => {
  const { url, requests } = await loopbackServer((_, response, index) =>
    response.writeHead(index === 0 ? 429 : 200, { 'retry-after': '0.5' }).end(),
  );
  await send({ type: 'webhook', url, retry: { ...retry, max_attempts } }, 'a', 'b');
  expect(requests.map(({ text }) => JSON.parse(text).event_type)).toEqual(types);
  expect(requests[1].at - requests[0].at).toBeGreaterThan(490);
});

it('retry_count is the number of further attempts', async () => {
  const { url, requests } = await receiver(500, 500, 500);
  await send({ type: 'webhook', url, retry_count: 1, retry }, 'a');
  expect(requests).toHaveLength(2);
});

it('an a2a subscriber names a skill and signs in', async () => {
  const { url, requests } = await receiver();
  await send({ type: 'a2a', platform_url: url, auth: 't0', skill_id: 'inbox' }, 'a');
  expect(requests).toMatchObject([
    { headers: { authorization: 'Bearer t0' }, body: { skillId: 'inbox', event: { event_type: 'a' } } },
  ]);
});

it('a file rotates, and starts empty without append', async () => {
  const typesIn = (name) =>
    readFileSync(join(folder, name), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).event_type);
  await send({ type: 'file', path: 'logs/events.jsonl', rotate_bytes: 250 }, 'a', 'b', 'c');
  expect([typesIn('logs/events.jsonl.1'), typesIn('logs/events.jsonl')]).toEqual([['a', 'b'], ['c']]);
  writeFileSync(join(folder, 'fresh'), 'old\n');
  await send({ type: 'file', path: 'fresh', append: false }, 'a', 'b');
  expect(typesIn('fresh')).toEqual(['a', 'b']);
});

it('stdout filters by level and writes one line an event', async () => {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await send({ type: 'stdout', level_filter: 'warn' }, 'a', 'bad');
  const lines = write.mock.calls.map(([line]) => line);
  write.mockRestore();
  expect(lines).toEqual([expect.stringMatching(/^\S+ ERROR bad shop\.pay \{"n":1\}\n$/)]);
});

it.each([
  [{ include_events: ['a.*'], exclude_events: ['a.x'] }, ['a.x', 'a.y']],
  [{ exclude_events: ['a.x'] }, ['a.y', 'b']],
])('a filter with %j passes %j to a custom type', async (lists, expected) => {
  const seen = [];
  registerSubscriberType('list', () => ({ onEvent: ({ eventType }) => seen.push(eventType) }));
  await send({ type: 'filter', delegate_type: 'list', ...lists }, 'a.x', 'a.y', 'b');
  expect(seen).toEqual(expected);
});

it.each([
  [{ type: 'webhok' }, 'Did you mean "webhook"?'],
  [{ type: 'webhook' }, '`url` is required'],
  [{ type: 'webhook', url: 'file:///x' }, 'start with http'],
  [{ type: 'webhook', url: 'http://127.0.0.1', headers: { a: 'x\r\ny' } }, 'The header "a"'],
  [{ type: 'file', path: 'x', rotate_byte: 1 }, 'Did you mean "rotate_bytes"?'],
])('refuses %j', (settings, message) => {
  expect(() => createSubscriber(settings)).toThrow(message);
});
