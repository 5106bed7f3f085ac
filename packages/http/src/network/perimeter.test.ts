import { describe, expect, it } from 'vitest';
import { ask, gatewayOf, host, serve } from '../../test/fixtures/serving.js';

const apiKeys = [{ id: 'billing', key: 'key' }];
const statusWith = async (url, headers) => (await ask(`${url}/echo`, { headers })).status;

/** Serves on loopback, with sockets that claim to have arrived on a network address. */
function serveAsIfOnNetwork(options) {
  const { handler } = gatewayOf(options);
  return host((request, response) => {
    Object.defineProperty(request.socket, 'localAddress', { value: '192.0.2.7' });
    handler(request, response);
  });
}

describe('Host', () => {
  it.each(['localhost:8000', 'LOCALHOST', '127.0.0.1', '[::1]:8000', 'shop.localhost'])('accepts %s', async (name) => {
    expect(await statusWith(await serve(), { host: name })).toBe(200);
  });

  it.each([
    'other.example',
    'localhost.other.example',
    '127.0.0.1.other.example',
    'localhost@other.example',
    'localhost:99999',
  ])('refuses %s on a local server, even after a good request', async (name) => {
    const url = await serve({ trustProxy: true });
    expect(await statusWith(url, {})).toBe(200);
    const answer = await ask(`${url}/echo`, { headers: { host: name, 'x-forwarded-host': 'localhost' } });
    expect([answer.status, answer.json.error.code]).toEqual([403, 'forbidden_host']);
  });

  it('accepts the public name and the listed ones', async () => {
    const url = await serve({ publicUrl: 'https://tools.example', allowedHosts: ['*.shop.example', 'inner:81'] });
    const names = ['tools.example', 'a.shop.example:1', 'inner:81', 'inner:82', 'myshop.example'];
    expect(await Promise.all(names.map((name) => statusWith(url, { host: name })))).toEqual([200, 200, 200, 403, 403]);
  });

  it('is not checked for health probes', async () => {
    expect((await ask(`${await serve()}/health`, { headers: { host: 'probe.example' } })).json.status).toBe('ok');
  });
});

describe('other machines', () => {
  it('are refused by a mounted handler that has no authenticator', async () => {
    const answer = await ask(`${await serveAsIfOnNetwork({})}/echo`, { headers: { host: 'localhost' } });
    expect(answer.status).toBe(403);
    expect(answer.json.error.message).toContain('allow_unauthenticated');
  });

  it('may use an address or a service name after the opt-out, but no name from public DNS', async () => {
    const url = await serveAsIfOnNetwork({ allowUnauthenticated: true });
    const names = ['192.0.2.7:8000', 'shop:8000', 'other.example'];
    expect(await Promise.all(names.map((name) => statusWith(url, { host: name })))).toEqual([200, 200, 403]);
  });

  it('may use any name when credentials are required, unless names are listed', async () => {
    const headers = { host: 'tools.example', 'x-api-key': 'key' };
    expect(await statusWith(await serveAsIfOnNetwork({ apiKeys }), headers)).toBe(200);
    expect(await statusWith(await serveAsIfOnNetwork({ apiKeys, allowedHosts: ['a.example'] }), headers)).toBe(403);
  });

  it('are not listened for without an authenticator or the opt-out', async () => {
    // The port is taken, so the attempts that pass the rule fail at the next step and nothing is exposed.
    const port = Number(new URL(await serve()).port);
    const listen = (options) => gatewayOf({ host: '0.0.0.0', port, ...options }).listen();
    await expect(listen({})).rejects.toThrow(/http\.host is 0\.0\.0\.0.*APCORE_JWT_SECRET/);
    await expect(listen({ apiKeys })).rejects.toThrow(`http.port ${port} is already in use`);
    await expect(listen({ allowUnauthenticated: true })).rejects.toThrow('already in use');
  });
});

describe('Origin', () => {
  it.each(['https://other.example', 'null', 'http://localhost.other.example', ''])('refuses "%s"', async (origin) => {
    const answer = await ask(`${await serve()}/echo`, { headers: { origin } });
    expect([answer.status, answer.json.error.code]).toEqual([403, 'forbidden_origin']);
    expect(answer.headers['access-control-allow-origin']).toBeUndefined();
  });

  it('accepts its own, and a local one from a program but not from a page', async () => {
    const url = await serve();
    expect(await statusWith(url, { origin: url, 'sec-fetch-site': 'same-origin' })).toBe(200);
    expect(await statusWith(url, { origin: 'http://localhost:3000' })).toBe(200);
    expect(await statusWith(url, { origin: 'http://localhost:3000', 'sec-fetch-site': 'cross-site' })).toBe(403);
  });

  it('gives a listed one CORS: a preflight without credentials, and a readable 401', async () => {
    const url = await serve({ apiKeys, allowedOrigins: ['https://app.example/'] });
    const origin = 'https://app.example';
    const asked = { origin, 'access-control-request-headers': 'authorization, mcp-param-region' };
    const preflight = await ask(`${url}/echo`, { method: 'OPTIONS', headers: asked });
    expect(preflight.status).toBe(204);
    expect(preflight.headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-methods': 'GET, POST',
      'access-control-allow-headers': 'authorization, mcp-param-region',
    });
    const refusal = await ask(`${url}/echo`, { headers: { origin } });
    expect(refusal.status).toBe(401);
    expect(refusal.headers['access-control-expose-headers']).toMatch(/WWW-Authenticate, Mcp-Session-Id/);
    expect(refusal.headers['access-control-allow-credentials']).toBeUndefined();
  });
});

describe('the public URL', () => {
  const baseUrl = async (url, headers) => (await ask(`${url}/echo`, { headers })).json.baseUrl;

  it('ignores proxy headers unless they are trusted', async () => {
    const url = await serve();
    expect(await baseUrl(url, { 'x-forwarded-host': 'other.example', 'x-forwarded-proto': 'https' })).toBe(url);
  });

  it('takes either style of trusted header, and only well-formed values', async () => {
    const url = await serve({ trustProxy: true });
    const classic = {
      'x-forwarded-host': 'a.example, inner',
      'x-forwarded-proto': 'https',
      'x-forwarded-prefix': '/p/',
    };
    expect(await baseUrl(url, classic)).toBe('https://a.example/p');
    expect(await baseUrl(url, { forwarded: 'for=x;proto=https;host="a.example:8443"' })).toBe('https://a.example:8443');
    const broken = { 'x-forwarded-host': 'a"b/', 'x-forwarded-proto': 'javascript', 'x-forwarded-prefix': '//"' };
    expect(await baseUrl(url, broken)).toBe(url);
  });
});
