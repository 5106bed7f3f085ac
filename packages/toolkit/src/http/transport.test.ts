import { Context, RetryMiddleware, TraceContext } from '@apcore/core';
import { publicError } from '@apcore/core/kit';
import { expect, it } from 'vitest';
import { connect, documentOf, json } from '../../test/upstream.js';

async function retrying(method, answer) {
  const api = await connect(documentOf({ '/orders': { [method]: {} } }), answer);
  api.app.use(new RetryMiddleware({ baseDelayMs: 1 }));
  const seen = () => api.requests.map((request) => `${request.method} ${request.url}`);
  return { ...api, seen, error: () => api.call().then(() => expect.unreachable(), publicError) };
}
const redirecting = (status, then) => (request, response) =>
  request.url === '/orders' ? response.writeHead(status, { location: '/next' }).end() : then(response);
const MAY_HAVE_RUN = {
  retryable: false,
  details: { may_have_run: true },
  ai_guidance: expect.stringContaining('may have taken effect'),
};

it.each(['DELETE', 'PUT', 'PATCH'])('keeps %s after a 302', async (method) => {
  const api = await retrying(
    method.toLowerCase(),
    redirecting(302, (response) => json(response, 200, {})),
  );
  await api.call();
  expect(api.seen()).toEqual([`${method} /orders`, `${method} /next`]);
});

it.each([300, 302, 304, 307])('does not take a bare %i for a successful write', async (status) => {
  const api = await retrying('post', (_, response) => response.writeHead(status).end());
  expect(await api.error()).toMatchObject({ code: 'UPSTREAM_REDIRECT', ...MAY_HAVE_RUN });
});

it.each([
  [303, '503', (response) => json(response, 503, {}, { 'retry-after': '0' })],
  [302, '429', (response) => json(response, 429, {})],
  [303, '404', (response) => json(response, 404, {})],
  [303, 'a dropped connection', (response) => response.destroy()],
])('creates one order when a POST is answered %i and its result with %s', async (status, _, then) => {
  const api = await retrying('post', redirecting(status, then));
  expect(await api.error()).toMatchObject(MAY_HAVE_RUN);
  expect(api.seen().filter((line) => line.startsWith('POST'))).toHaveLength(1);
});

it.each([500, 502, 503, 504])('does not repeat a POST that is answered %i', async (status) => {
  const api = await retrying('post', (_, response) => json(response, status, {}));
  expect(await api.error()).toMatchObject(MAY_HAVE_RUN);
  expect(api.requests).toHaveLength(1);
});

it('repeats a PUT that may have arrived, since it is idempotent', async () => {
  const api = await retrying('put', (_, response) => json(response, 504, {}));
  expect(await api.error()).toMatchObject({ retryable: true });
  expect(api.requests).toHaveLength(4);
});

it('repeats a refused POST when Retry-After says, and not if that is past the deadline', async () => {
  const times = [];
  const api = await retrying('post', (_, response) =>
    json(response, 503, {}, { 'retry-after': times.push(performance.now()) === 1 ? '1' : '120' }),
  );
  expect(await api.error()).toMatchObject({ retryable: true, details: { retry_after_seconds: 120 } });
  expect(times).toHaveLength(2);
  expect(times[1] - times[0]).toBeGreaterThan(990);
});

it("continues the caller's trace", async () => {
  const api = await retrying('get', undefined);
  const [trace, parent] = ['4bf92f3577b34da6a3ce929d0e0e4736', '00f067aa0ba902b7'];
  const traceParent = TraceContext.extract({ traceparent: `00-${trace}-${parent}-00`, tracestate: 'a=1,b=2' });
  const { headers } = await api.sent({}, Context.from({ traceParent }));
  expect(headers.traceparent).toMatch(new RegExp(`^00-${trace}-(?!${parent})[0-9a-f]{16}-00$`));
  expect(headers.tracestate).toBe('a=1,b=2');
});
