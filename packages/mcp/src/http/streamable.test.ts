import { createHmac } from 'node:crypto';
import { request } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CLIENTS, connect, errorOf } from '../../test/clients.js';
import { add, apiKeys, bearer, hanging, moduleOf, PATIENTLY, start, whoami } from '../../test/servers.js';
import { LEGACY, MODERN, openSession, post, requestOf, send } from '../../test/wire.js';

const ping = async (url, headers) => (await post(url, LEGACY, 'ping', {}, { headers })).status;
const openStream = (url, headers) => fetch(url, { headers: { ...headers, accept: 'text/event-stream' } });

function travel(ms) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms });
  onTestFinished(() => void vi.useRealTimers());
}

describe('a 2025 session', () => {
  test('ends with DELETE, and then its ID gets 404 like any unknown one', async () => {
    const { url } = await start({});
    const headers = await openSession(url);
    const stream = await openStream(url, headers);
    expect(await ping(url, headers)).toBe(200);
    expect((await fetch(url, { method: 'DELETE', headers })).status).toBe(200);
    await stream.text();
    expect(await ping(url, headers)).toBe(404);
    expect(await ping(url, { 'mcp-session-id': 'made-up' })).toBe(404);
    expect((await openStream(url, {})).status).toBe(405);
  });

  test('expires when idle, unless its stream is open', async () => {
    const { url } = await start({}, { sessionIdleMs: 60_000 });
    const [idle, listening] = [await openSession(url), await openSession(url)];
    const stream = await openStream(url, listening);
    travel(61_000);
    expect([await ping(url, idle), await ping(url, listening)]).toEqual([404, 200]);
    await stream.body.cancel();
  });

  test('gives way at the cap, the longest unused first', async () => {
    const { url } = await start({}, { maxSessions: 2 });
    const [first, second] = [await openSession(url), await openSession(url)];
    travel(2000);
    await ping(url, first);
    const third = await openSession(url);
    expect([await ping(url, first), await ping(url, second), await ping(url, third)]).toEqual([200, 404, 200]);
  });

  test('works on a replica that never saw the handshake, for its own caller only', async () => {
    const needy = moduleOf(() => ({}), { metadata: { mcp: { requires: ['roots'] } } });
    const [one, two] = [await start({ needy }, { apiKeys }), await start({ needy }, { apiKeys })];
    const headers = await openSession(one.url, bearer('clerk-1'), { roots: {} });
    for (const { url } of [one, two]) expect(await ping(url, { ...headers, ...bearer('clerk-2') })).toBe(404);
    expect(
      (await post(two.url, LEGACY, 'tools/call', { name: 'needy' }, { headers })).result.structuredContent,
    ).toEqual({});
    await fetch(two.url, { method: 'DELETE', headers });
    expect(await ping(two.url, headers)).toBe(404);
  });

  test("cannot cancel another session's request of the same ID", async () => {
    const { module, seen } = hanging();
    const { url } = await start({ slow: module });
    const [mine, theirs] = [await openSession(url), await openSession(url)];
    const cancel = (headers) => {
      const notice = requestOf(LEGACY, 'notifications/cancelled', { requestId: 1 }, { headers });
      return send(url, { ...notice, body: { ...notice.body, id: undefined } });
    };
    // The extra parameter sends this call through the SDK.
    const call = post(url, LEGACY, 'tools/call', { name: 'slow', unusual: true }, { headers: mine });
    await expect.poll(() => seen.started, PATIENTLY).toBe(1);
    expect((await cancel(theirs)).status).toBe(202);
    expect(seen.cancelled).toBe(0);
    await cancel(mine);
    expect((await call).messages).toEqual([]);
    await expect.poll(() => seen.cancelled, PATIENTLY).toBe(1);
  });
});

test('idle streams that fill the cap keep nobody from shaking hands, listing or calling', async () => {
  const asks = moduleOf(async (_inputs, context) => ({ answer: await context.elicit('Sure?') }));
  const { url } = await start({ asks }, { maxStreams: 1 });
  const stream = await openStream(url, await openSession(url));
  const headers = await openSession(url, {}, { elicitation: {} });
  expect((await openStream(url, headers)).status).toBe(503);
  expect((await post(url, LEGACY, 'tools/list', {}, { headers })).result.tools).toHaveLength(1);
  expect((await post(url, LEGACY, 'tools/call', { name: 'asks' }, { headers })).result.structuredContent).toEqual({
    answer: null,
  });
  await stream.body.cancel();
});

test('every request is authenticated: an expired token gets 401, and a fresh one goes on with the session', async () => {
  const secret = 's'.repeat(32);
  const token = (claims) => {
    const head = [{ alg: 'HS256' }, { sub: 'clerk-1', ...claims }]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    return { authorization: `Bearer ${head}.${createHmac('sha256', secret).update(head).digest('base64url')}` };
  };
  const roles = moduleOf((_inputs, { identity }) => ({ roles: identity.roles }));
  const { url } = await start({ roles }, { jwt: { secret } });
  const exp = Math.floor(Date.now() / 1000) + 600;
  const session = await openSession(url, token({ exp, roles: ['clerk'] }));
  const call = (headers) => post(url, LEGACY, 'tools/call', { name: 'roles' }, { headers });
  expect((await call(session)).result.structuredContent.roles).toEqual(['clerk']);
  travel(1_200_000);
  expect((await call(session)).status).toBe(401);
  const fresh = token({ exp: exp + 3600, roles: ['manager'] });
  expect((await call({ ...session, ...fresh })).result.structuredContent.roles).toEqual(['manager']);
});

test('no token gets 401 with a metadata URL that works behind a prefix', async () => {
  const oauth = { authorizationServers: ['https://login.example'] };
  const { url } = await start({}, { jwt: { secret: 's'.repeat(32) }, oauth, basePath: '/shop' });
  const { status, headers } = await post(url, MODERN, 'tools/list');
  expect(status).toBe(401);
  const metadata = await (await fetch(/resource_metadata="([^"]+)"/.exec(headers.get('www-authenticate'))[1])).json();
  expect(metadata).toMatchObject({ resource: url, authorization_servers: oauth.authorizationServers });
});

test.each([{ origin: 'https://elsewhere.example' }, { host: 'elsewhere.example' }])(
  'a local server refuses %j',
  async (foreign) => {
    const { url } = await start({ 'math.add': add });
    const { headers, body } = requestOf(MODERN, 'tools/list', {}, { headers: foreign });
    const response = await new Promise((resolve) =>
      request(url, { method: 'POST', headers }, resolve).end(JSON.stringify(body)),
    );
    expect(response.resume().statusCode).toBe(403);
  },
);

test('a body that is broken, too large or too deep is refused by name; one with a byte order mark is read', async () => {
  const { url } = await start({ 'math.add': add }, { maxBodyBytes: 2000 });
  const { headers, body } = requestOf(LEGACY, 'tools/call', { name: 'math-add', arguments: { a: 1, b: 2 } });
  const answerTo = (text) => send(url, { headers, body: text });
  expect(await answerTo('{"jsonrpc":')).toMatchObject({ status: 400, error: { code: -32700 } });
  expect(await answerTo('')).toMatchObject({ status: 400, error: { code: -32700 } });
  expect(await answerTo('null')).toMatchObject({ status: 400, error: { code: -32600 } });
  expect(await answerTo(`"${'x'.repeat(3000)}"`)).toMatchObject({
    status: 413,
    error: { data: { code: 'body_too_large' } },
  });
  expect(await answerTo('['.repeat(200) + ']'.repeat(200))).toMatchObject({
    status: 400,
    error: { data: { code: 'too_deep' } },
  });
  expect((await answerTo(`\ufeff${JSON.stringify(body)}`)).result.structuredContent).toEqual({ sum: 3 });
  expect((await answerTo(JSON.stringify([body, { ...body, id: 2 }]))).messages).toHaveLength(2);
});

test('an SSE session takes messages only from its own caller, and ends with its stream', async () => {
  const { url } = await start({ whoami }, { apiKeys, transport: 'sse', basePath: '/shop' });
  const reader = (await openStream(url, bearer('clerk-1'))).body.pipeThrough(new TextDecoderStream()).getReader();
  const endpoint = new URL(/data: (.+)/.exec((await reader.read()).value)[1], url);
  const call = async (as) =>
    (await post(endpoint, LEGACY, 'tools/call', { name: 'whoami' }, { headers: bearer(as) })).status;
  expect([await call(), await call('clerk-2'), await call('clerk-1')]).toEqual([401, 404, 202]);
  expect((await reader.read()).value).toContain('"structuredContent":{"id":"clerk-1"}');
  await reader.cancel();
  await expect.poll(() => call('clerk-1'), PATIENTLY).toBe(404);
});

test.each(CLIENTS)('closing tells the client %s that a write which it cut off may have taken effect', async (kind) => {
  const { module, seen } = hanging();
  const { url, server } = await start({ pay: module }, { shutdownTimeoutMs: 20 });
  const call = (await connect(kind, url)).call('pay');
  await expect.poll(() => seen.started, PATIENTLY).toBe(1);
  await server.close();
  expect(errorOf(await call)).toMatchObject({
    message: expect.stringContaining('shut down'),
    ai_guidance: expect.stringContaining('may have taken effect'),
    retryable: false,
    trace_id: expect.stringMatching(/^[0-9a-f]{32}$/),
  });
});

test("a caller who opens too many sessions loses their own, and nobody else's", async () => {
  const { url } = await start({ add }, { apiKeys, maxSessions: 10 });
  const open = async (id) => ({ ...bearer(id), ...(await openSession(url, bearer(id))) });
  const [quiet, first] = [await open('clerk-1'), await open('clerk-2')];
  for (let count = 0; count < 12; count++) await open('clerk-2');
  expect([await ping(url, quiet), await ping(url, first)]).toEqual([200, 404]);
});

test.each(CLIENTS)(
  'closing lets the call of the client %s finish, and does not wait for its idle streams',
  async (kind) => {
    let finish;
    const slow = moduleOf(() => new Promise((resolve) => (finish = resolve)));
    const { url, server } = await start({ slow }, { shutdownTimeoutMs: 600_000 });
    const client = await connect(kind, url);
    if (kind === 'v2 in 2026') await client.listen({ toolsListChanged: true });
    const call = client.call('slow');
    await expect.poll(() => finish, PATIENTLY).toBeDefined();
    void server.close();
    setTimeout(finish, 50, { done: true });
    expect((await call).structuredContent).toEqual({ done: true });
    await server.closed;
  },
);
