import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { APCore } from '@apcore/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ask, bearer, echo, gatewayOf, recordingLogger, serve, surfaceOf } from '../../test/fixtures/serving.js';
import { clientAddress, FailedSignIns } from '../auth/failed-sign-ins.js';

const SOON = { timeout: 20_000, interval: 5 };
const apiKeys = ['a', 'b'].map((id) => ({ id, key: id.repeat(32) }));
afterEach(() => vi.useRealTimers());

describe('a request body', () => {
  /** Sends a chunk every 10 s of a fake clock, through `fetch` of the gateway. */
  async function upload(chunkBytes, chunks) {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    let status: number | undefined;
    const sent = new Request('http://localhost/echo', { method: 'POST', body: readable, duplex: 'half' });
    const answered = gatewayOf()
      .fetch(sent)
      .then((response) => (status = response.status));
    let seconds = 0;
    for (; seconds < chunks * 10 && !status; seconds += 10) {
      await writer.write(Buffer.alloc(chunkBytes, ' '));
      await vi.advanceTimersByTimeAsync(10_000);
      await new Promise(setImmediate);
    }
    await writer.write(Buffer.from('1')).then(() => writer.close());
    return { status: await answered, seconds };
  }

  it('may be slow', async () => expect(await upload(20_000, 12)).toEqual({ status: 200, seconds: 120 }));
  it('may not drip', async () => expect(await upload(1, 12)).toEqual({ status: 408, seconds: 40 }));

  it('that stalls is refused within a minute, and its connection is closed', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    let arrived;
    const reading = new Promise((resolve) => (arrived = resolve));
    const url = await serve({}, [surfaceOf((exchange) => exchange.json(arrived()))]);
    const client = request(`${url}/it`, { method: 'POST', headers: { 'content-length': 100 } });
    const answer = new Promise((resolve) => client.on('response', resolve).on('error', () => {}));
    const closed = new Promise((resolve) => client.on('close', resolve));
    client.write('{');
    await reading;
    vi.advanceTimersByTime(35_000);
    expect((await answer).statusCode).toBe(408);
    expect(await text(await answer)).toContain('body_stalled');
    await closed;
  });
});

describe('failed sign-ins', () => {
  it('are answered late, while valid credentials from the same address are not', async () => {
    const logger = recordingLogger();
    const url = `${await serve({ apiKeys }, [echo], new APCore({ logger }))}/echo`;
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    for (let count = 0; count < 10; count++) expect((await ask(url, bearer('wrong'))).status).toBe(401);
    const refused = vi.fn();
    const held = ask(url, bearer('wrong')).then(({ status }) => refused(status));
    while (!logger.lines.some((line) => line.includes('keep failing'))) await new Promise(setImmediate);
    expect([(await ask(url, bearer(apiKeys[0].key))).status, (await ask(url)).status]).toEqual([200, 401]);
    expect(refused).not.toHaveBeenCalled();
    vi.advanceTimersByTime(250);
    await held;
    expect(refused).toHaveBeenCalledWith(401);
  });

  it('wait longer each time up to 5 s, by address, and are forgiven', () => {
    vi.useFakeTimers();
    const report = vi.fn();
    const failures = new FailedSignIns(report);
    const delays = Array.from({ length: 500 }, () => failures.add('a'));
    expect(delays.slice(9, 17)).toEqual([0, 250, 500, 1000, 2000, 4000, 5000, 5000]);
    expect([failures.add('b'), report.mock.calls]).toEqual([0, [['a']]]);
    vi.advanceTimersByTime(120_000);
    expect(failures.add('a')).toBe(0);
  });

  it.each([
    ['::ffff:192.0.2.1', '192.0.2.9', false, '192.0.2.1'],
    ['192.0.2.1', 'forged, 192.0.2.9:4711', true, '192.0.2.9'],
    ['2001:db8::1:2:3:4', undefined, true, '2001:db8:0:0::/64'],
    ['192.0.2.1', '[2001:0DB8:0:0:9::1]:443', true, '2001:db8:0:0::/64'],
  ])('from %s, forwarded for %s, count for one address (%#)', (peer, forwarded, trustProxy, expected) => {
    expect(clientAddress(peer, { 'x-forwarded-for': forwarded }, trustProxy)).toBe(expected);
  });
});

it('does not wait for ever for an authenticator', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const gateway = gatewayOf({ authenticator: { authenticate: () => new Promise(() => {}) } });
  const answer = gateway.fetch(new Request('http://localhost/echo'));
  await vi.advanceTimersByTimeAsync(20_000);
  expect((await (await answer).json()).error.code).toBe('auth_unavailable');
});

it('keeps the last streams from the caller who has the others', async () => {
  const url = await serve({ apiKeys, maxStreams: 10 }, [surfaceOf((exchange) => void exchange.stream({ idle: true }))]);
  const open = [];
  for (const index of [...Array(10).fill(0), 1]) open.push(await fetch(`${url}/it`, bearer(apiKeys[index].key)));
  expect(open.slice(8).map(({ status }) => status)).toEqual([200, 429, 200]);
});

it('says that a write which shutdown cut off may have taken effect, and invites no retry', async () => {
  const handle = vi.fn((exchange) => void Object.assign(exchange, { traceId: 'trace-7' }));
  const { url, close } = await gatewayOf({ shutdownTimeoutMs: 20 }, [surfaceOf(handle)]).listen();
  const answer = ask(`${url}/it`, { body: '{}' });
  await vi.waitFor(() => expect(handle).toHaveBeenCalled(), SOON);
  await close();
  const error = { code: 'outcome_unknown', message: expect.stringMatching(/may have taken effect.*trace-7/) };
  expect(await answer).toMatchObject({ status: 500, json: { error } });
  expect((await answer).headers).not.toHaveProperty('retry-after');
});
