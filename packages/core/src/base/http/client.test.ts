import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { loopbackServer } from '../../../../../test-support/loopback.js';
import { sendHttp } from './client.js';
import { fetchHttp } from './fetch.js';
import { retryAfterMs } from './retry.js';

const send = (method, url, options?, headers = {}) =>
  sendHttp({ method, url: new URL(url), headers, body: method === 'POST' ? 'x' : undefined }, options);
const redirecting = (status, location) =>
  loopbackServer(({ url }, response) =>
    url === '/old' ? response.writeHead(status, location && { location }).end('moved') : response.end('arrived'),
  );

describe('beside fetch, on the same server', () => {
  const cases = [301, 302, 303, 307, 308].flatMap((status) =>
    ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => [status, method] as const),
  );

  it.each(cases.filter(([status, method]) => status !== 301 || method !== 'POST'))(
    'follows a %i after %s alike',
    async (status, method) => {
      const { url, requests } = await redirecting(status, '/new?a=1');
      const init = { method, ...(/^P/.test(method) && { body: 'é', headers: { 'content-type': 'text/x' } }) };
      const observe = async (client) => {
        const response = await client(`${url}/old`, init);
        const { headers, at: _, ...arrived } = requests.at(-1);
        const result = [response.status, response.url, response.redirected, await response.text()];
        return { result, arrived, type: headers['content-type'] };
      };
      expect(await observe(fetchHttp)).toEqual(await observe(fetch));
    },
  );

  const text = 'café '.repeat(50_000);
  it.each([
    ['gzip', gzipSync(text)],
    ['deflate', deflateSync(text)],
    ['deflate', deflateRawSync(text)],
    ['br', brotliCompressSync(text)],
    ['gzip, br', brotliCompressSync(gzipSync(text))],
    ['identity', text],
    ['gzip', ''],
  ])('decodes %s alike (%#)', async (coding, body) => {
    const { url } = await loopbackServer((_, response) => response.setHeader('content-encoding', coding).end(body));
    expect((await send('GET', url)).bytes.toString()).toBe(await (await fetch(url)).text());
  });

  it('reads repeated headers alike', async () => {
    const { url } = await loopbackServer((_, response) =>
      response.writeHead(204, { link: ['<a>', '<b>'], 'set-cookie': ['a=1', 'b=2'] }).end(),
    );
    const observe = ({ status, body, headers }) => [status, body, headers.get('link'), headers.getSetCookie()];
    expect(observe(await fetchHttp(url))).toEqual(observe(await fetch(url)));
  });

  it.each([
    ['fetch', fetch],
    ['fetchHttp', fetchHttp],
  ])('%s streams events until it is aborted', async (_, client) => {
    const closed = [];
    const { url } = await loopbackServer((_, response) => {
      response.on('close', () => closed.push(true));
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n');
    });
    const stop = new AbortController();
    const reader = (await client(url, { signal: stop.signal })).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('data: 1\n\n');
    stop.abort();
    await expect(reader.read()).rejects.toMatchObject({ name: 'AbortError' });
    await expect.poll(() => closed, { timeout: 10_000 }).toHaveLength(1);
  });
});

describe('redirects', () => {
  it('keeps a POST after a 301', async () => {
    const { url, requests } = await redirecting(301, '/new');
    expect(await send('POST', `${url}/old`)).toMatchObject({ status: 200, afterWrite: false });
    expect(requests[1]).toMatchObject({ method: 'POST', text: 'x' });
  });

  it.each([
    [undefined, /302 without a Location/],
    ['/old/', /only changes the scheme or a final slash/],
    ['mailto:a@b.test', /no HTTP address/],
  ])('fails when a POST is answered 302 to %s', async (location, message) => {
    const { url, requests } = await redirecting(302, location);
    const failure = { kind: 'redirect', sent: true, message: expect.stringMatching(message) };
    await expect(send('POST', `${url}/old`)).rejects.toMatchObject(failure);
    expect(requests).toHaveLength(1);
  });

  it('remembers the write when the GET after it fails', async () => {
    const gone = await loopbackServer();
    await gone.close();
    const { url } = await redirecting(303, gone.url);
    await expect(send('POST', `${url}/old`)).rejects.toMatchObject({ kind: 'network', sent: true });
  });

  it('gives another origin no header of ours', async () => {
    const other = await loopbackServer();
    const { url } = await redirecting(302, other.url);
    await fetchHttp(`${url}/old`, { headers: { 'x-api-key': 'secret', traceparent: 'secret' } });
    expect(JSON.stringify(other.requests[0].headers)).not.toContain('secret');
  });
});

describe('failures', () => {
  it('tells a request that was never written from one that was', async () => {
    const { url, close } = await loopbackServer((_, response) => response.destroy());
    await expect(send('POST', url)).rejects.toMatchObject({ kind: 'network', sent: true });
    await expect(send('POST', url, { signal: AbortSignal.abort() })).rejects.toMatchObject({ sent: false });
    await expect(send('POST', url, {}, { a: 'x\ny' })).rejects.toMatchObject({ kind: 'invalid', sent: false });
    await close();
    await expect(send('POST', url)).rejects.toMatchObject({ message: 'the connection was refused', sent: false });
  });

  it.each([
    ['GET', 3],
    ['POST', 2],
  ])('sends a %s on a connection that had gone stale, %i requests in all', async (method, count) => {
    const { url, requests } = await loopbackServer((_, response, index) =>
      index === 1 ? response.socket.end() : response.end(),
    );
    await send(method, url);
    await new Promise(setImmediate);
    await send(method, url).catch(() => {});
    expect(requests).toHaveLength(count);
  });

  it('times out in a body that stalls, unless the body is ignored', async () => {
    const { url } = await loopbackServer((_, response) => response.write('x'));
    await expect(send('GET', url, { timeoutMs: 200 })).rejects.toMatchObject({ kind: 'timeout' });
    expect(await send('GET', url, { ignoreBody: true })).toMatchObject({ status: 200 });
  });

  it.each([
    ['too_large', { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(1 << 20))],
    ['too_large', {}, Buffer.alloc(5000)],
    ['network', { 'content-encoding': 'gzip' }, gzipSync('whole').subarray(0, 14)],
    ['network', { 'content-length': 100, connection: 'close' }, 'cut'],
  ])('fails with %s rather than return a part (%#)', async (kind, headers, body) => {
    const { url } = await loopbackServer((_, response) => response.writeHead(200, headers).end(body));
    await expect(send('GET', url, { maxBytes: 4096 })).rejects.toMatchObject({ kind, sent: true });
  });
});

describe('retries', () => {
  const retry = { attempts: 3, withinMs: 20_000 };
  const answering = (...heads) =>
    loopbackServer((_, response, index) => response.writeHead(...(heads[index] ?? [200])).end());

  it('waits as long as Retry-After says', async () => {
    const { url, requests } = await answering([429, { 'retry-after': '1' }]);
    expect(await send('POST', url, { retry })).toMatchObject({ status: 200 });
    expect(requests[1].at - requests[0].at).toBeGreaterThan(990);
  });

  it.each([
    ['a wait past the deadline', [[503, { 'retry-after': '30' }]]],
    ['a refusal', [[400]]],
    ['a failure after the write was accepted', [[303, { location: '/made' }], [503]]],
  ])('does not send again after %s', async (_, heads) => {
    const { url, requests } = await answering(...heads);
    expect(await send('POST', url, { retry })).toMatchObject({ status: heads.at(-1)[0] });
    expect(requests).toHaveLength(heads.length);
  });

  it.each([
    ['120', 120_000],
    ['Sun, 06 Nov 1994 08:49:37 GMT', 30_000],
    ['Sunday, 06-Nov-94 08:49:37 GMT', 30_000],
    ['Sun Nov  6 08:49:37 1994', 30_000],
    ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
    ['-1', undefined],
    ['soon', undefined],
  ])('reads Retry-After: %s', (value, expected) => {
    expect(retryAfterMs({ 'retry-after': value, date: 'Sun, 06 Nov 1994 08:49:07 GMT' })).toBe(expected);
  });
});
