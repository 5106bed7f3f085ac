import { request } from 'node:http';
import { APCore } from '@apcore/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ask, bearer, echo, gatewayOf, host, recordingLogger, serve, surfaceOf } from '../../test/fixtures/serving.js';

const subscription = (onAbort = () => {}) =>
  surfaceOf((exchange) => {
    exchange.stream({ idle: true });
    exchange.onAbort(onAbort);
  });
const waitFor = (check) => vi.waitFor(check, 10_000);

afterEach(() => vi.useRealTimers());

describe('routing', () => {
  it('binds loopback, and finds exact paths and subtrees', async () => {
    const tree = { routes: [{ path: '/tree/*', handle: echo.routes[0].handle }] };
    const url = await serve({}, [echo, tree]);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const paths = ['/echo', '/echo/', '/echo?x=/y', '/tree', '/tree/a/b', '/echo/a', '/trees', '/'];
    const answers = await Promise.all(paths.map((path) => ask(url + path)));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 404, 404, 404]);
  });

  it('names the methods that a path answers', async () => {
    const answer = await ask(`${await serve()}/echo`, { method: 'DELETE' });
    expect([answer.status, answer.headers.allow]).toEqual([405, 'GET, POST']);
  });

  it('refuses two handlers for one path', () => {
    expect(() => gatewayOf({}, [echo, echo])).toThrow('two handlers for /echo');
  });

  it("words refusals in the surface's protocol", async () => {
    const errorBody = ({ code }) => ({ jsonrpc: '2.0', error: { code: -32000, data: code }, id: null });
    const url = await serve({ apiKeys: [] }, [{ ...echo, errorBody }]);
    expect((await ask(`${url}/echo`)).json).toEqual(errorBody({ code: 'unauthorized' }));
    const routes = echo.routes.map((route) => ({ ...route, errorBody: ({ status }) => ({ status }) }));
    expect((await ask(`${await serve({ apiKeys: [] }, [{ routes, errorBody }])}/echo`)).json).toEqual({ status: 401 });
  });

  it('logs what a handler throws, shows none of it, and stays up', async () => {
    const logger = recordingLogger();
    const broken = surfaceOf((exchange) => {
      if (exchange.query.has('late')) exchange.stream();
      throw new Error('password is hunter2');
    });
    const url = await serve({}, [broken], new APCore({ logger }));
    await expect(fetch(`${url}/it?late`).then((response) => response.text())).rejects.toThrow();
    const answer = await ask(`${url}/it`);
    expect(answer.status).toBe(500);
    expect(answer.text).not.toContain('hunter2');
    expect(logger.lines.filter((line) => line.includes('hunter2'))).toHaveLength(2);
  });
});

describe('streams', () => {
  it('are capped, and a client that leaves frees its place', async () => {
    const url = await serve({ maxStreams: 1 }, [subscription()]);
    const first = await fetch(`${url}/it`);
    expect((await ask(`${url}/it`)).json.error.code).toBe('too_many_streams');
    await first.body.cancel();
    await waitFor(async () => expect((await fetch(`${url}/it`)).status).toBe(200));
  });

  it('get keep-alive comments, and end when the credentials lapse', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    let valid = true;
    const aborted = vi.fn();
    const authenticator = { authenticate: () => (valid ? { id: 'clerk-1' } : null) };
    const gateway = gatewayOf({ authenticator }, [subscription(aborted)]);
    const response = await gateway.fetch(new Request('http://localhost/it', bearer('any')));
    await vi.advanceTimersByTimeAsync(15_000);
    expect(aborted).not.toHaveBeenCalled();
    valid = false;
    await vi.advanceTimersByTimeAsync(15_000);
    expect(await response.text()).toBe(': keep-alive\n\n'.repeat(2));
    expect(aborted).toHaveBeenCalledOnce();
  });

  it('leave nothing behind when clients vanish, in the middle of a body or of an answer', async () => {
    const url = await serve({}, [echo, subscription()]);
    const inFlight = async () =>
      Number(/^apcore_http_requests_in_flight (\d+)/m.exec((await ask(`${url}/metrics`)).text)[1]);
    const clients = Array.from({ length: 40 }, (_, index) => {
      const client = request(url + (index % 2 ? '/it' : '/echo'), { method: 'POST', agent: false });
      client.on('error', () => {}).write('{');
      return client;
    });
    await waitFor(async () => expect(await inFlight()).toBe(41));
    for (const client of clients) client.destroy();
    await waitFor(async () => expect(await inFlight()).toBe(1));
  });
});

describe('shutdown', () => {
  it('lets a request finish, in order with the hooks, and then frees the port', async () => {
    const order = [];
    let held = null;
    const hooks = { drain: () => order.push('drain'), close: () => order.push('close') };
    const slow = surfaceOf((exchange) => {
      held = exchange;
    }, hooks);
    const { url, close } = await gatewayOf({ shutdownTimeoutMs: 50_000 }, [slow]).listen();
    const answer = fetch(`${url}/it`);
    await waitFor(() => expect(held).not.toBeNull());
    const closed = close();
    await waitFor(() => expect(order).toEqual(['drain']));
    held.send(200, '"done"');
    expect(await (await answer).json()).toBe('done');
    await closed;
    expect(order).toEqual(['drain', 'close']);
    await expect(ask(`${url}/health`)).rejects.toThrow('ECONNREFUSED');
  });

  it('ends subscriptions without waiting', async () => {
    const { url, close } = await gatewayOf({ shutdownTimeoutMs: 600_000 }, [subscription()]).listen();
    const response = await fetch(`${url}/it`);
    await close();
    expect(await response.text()).toBe('');
  });

  it('aborts what outlasts the timeout, and tells its caller', async () => {
    let signal = null;
    const stuck = surfaceOf((exchange) => {
      signal = exchange.signal;
    });
    const { url, close } = await gatewayOf({ shutdownTimeoutMs: 20 }, [stuck]).listen();
    const answer = ask(`${url}/it`);
    await waitFor(() => expect(signal).not.toBeNull());
    await close();
    expect(signal.aborted).toBe(true);
    expect((await answer).json.error.code).toBe('shutting_down');
  });

  it("fails health checks and new requests inside someone else's server", async () => {
    const gateway = gatewayOf();
    const url = await host(gateway.handler);
    await gateway.close();
    expect([(await ask(`${url}/health`)).status, (await ask(`${url}/echo`)).status]).toEqual([503, 503]);
  });
});
