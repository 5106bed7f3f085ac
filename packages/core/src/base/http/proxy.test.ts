import { execFile } from 'node:child_process';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import { beforeEach, expect, it, vi } from 'vitest';
import { findProgram, needs } from '../../../../../test-support/extras.js';
import { loopbackServer, makeCertificate } from '../../../../../test-support/loopback.js';
import { sendHttp } from './client.js';
import { proxyFor } from './proxy.js';

const get = (url) => sendHttp({ method: 'GET', url: new URL(url), headers: {} });

beforeEach(() => {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    vi.stubEnv(name, undefined);
    vi.stubEnv(name.toUpperCase(), undefined);
  }
});

it.each([
  ['https://api.shop.test', '', true],
  ['https://api.shop.test', '*', false],
  ['https://api.shop.test', 'other.test, Shop.test', false],
  ['https://api.shop.test', '.shop.test', false],
  ['https://api.shop.test', '*.shop.test', false],
  ['https://api.shop.test', 'hop.test', true],
  ['https://api.shop.test', 'shop.test:443', false],
  ['https://api.shop.test', 'shop.test:8443', true],
  ['https://192.0.2.7', '192.0.2.0/24', false],
  ['https://192.0.2.7', '192.0.2.8,2.7,192.0.2.0/99', true],
  ['https://[2001:db8::1]:8443', '[2001:db8::1]:8443', false],
  ['https://[2001:db8::1]', '2001:db8::/32', false],
  ['https://localhost', '', false],
  ['https://app.localhost.', '', false],
  ['https://127.1.2.3', '', false],
  ['https://[::1]', '', false],
  ['https://[::ffff:127.0.0.1]', '', false],
  ['http://api.shop.test', '', false],
])('chooses for %s with NO_PROXY=%s', (url, exceptions, proxied) => {
  vi.stubEnv('HTTPS_PROXY', 'proxy.test:3128');
  vi.stubEnv('NO_PROXY', exceptions);
  expect(proxyFor(new URL(url))?.href).toBe(proxied ? 'http://proxy.test:3128/' : undefined);
});

it('names a proxy that it cannot use, without its password', () => {
  vi.stubEnv('https_proxy', 'socks5://u:secret@proxy.test');
  expect(() => proxyFor(new URL('https://shop.test'))).toThrow(/^HTTPS_PROXY is not an http:\/\/ or https:\/\/ URL$/);
});

it('forwards plain HTTP through the proxy, and reaches loopback directly', async () => {
  const proxy = await loopbackServer();
  const local = await loopbackServer();
  vi.stubEnv('HTTP_PROXY', `http://ann:p%40ss@127.0.0.1:${proxy.port}`);
  await get('http://shop.test/a?b=1');
  await get(local.url);
  const headers = { host: 'shop.test', 'proxy-authorization': `Basic ${btoa('ann:p@ss')}` };
  expect(proxy.requests).toMatchObject([{ url: 'http://shop.test/a?b=1', headers }]);
  expect(local.requests[0].headers).not.toHaveProperty('proxy-authorization');
});

it.each([
  ['HTTP/1.1 407 No\r\n\r\n', 'the proxy answered 407'],
  ['', 'the proxy failed: the connection was closed early'],
])('fails once when the proxy answers a tunnel with %j', async (answer, message) => {
  const proxy = await loopbackServer();
  const asked = vi.fn((_, socket) => socket.end(answer));
  proxy.server.on('connect', asked);
  vi.stubEnv('HTTPS_PROXY', proxy.url);
  await expect(get('https://shop.test')).rejects.toMatchObject({ message, sent: false });
  expect(asked).toHaveBeenCalledOnce();
});

needs('openssl', findProgram('openssl'))('over HTTPS', () => {
  it('refuses a certificate that it does not trust, before sending', async () => {
    const { url, requests } = await loopbackServer(undefined, makeCertificate('shop.test'));
    await expect(get(url)).rejects.toMatchObject({ message: expect.stringMatching(/TLS.*SELF_SIGNED/), sent: false });
    expect(requests).toEqual([]);
  });

  it('trusts NODE_EXTRA_CA_CERTS, directly and through a tunnel, and checks the name', async () => {
    const certificate = makeCertificate('shop.test');
    const shop = await loopbackServer(({ headers }, response) => response.end(headers.host), certificate);
    const proxy = await loopbackServer();
    const tunnels = [];
    proxy.server.on('connect', ({ url, headers }, socket) => {
      tunnels.push([url, headers['proxy-authorization']]);
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      const target = connect(shop.port, '127.0.0.1');
      for (const side of [socket, target]) side.on('error', () => {});
      socket.pipe(target).pipe(socket);
    });
    const program = `import { fetchHttp } from '@apcore/core/kit';
      for (const url of process.argv.slice(1)) console.log(await fetchHttp(url).then((r) => r.text(), (e) => e.message));`;
    const urls = [shop.url, 'https://shop.test', 'https://other.test'];
    const env = { NODE_EXTRA_CA_CERTS: certificate.file, HTTPS_PROXY: `http://ann:pw@127.0.0.1:${proxy.port}` };
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program, ...urls], {
      env,
      cwd: import.meta.dirname,
    });
    expect(stdout.trim().split('\n')).toEqual([`127.0.0.1:${shop.port}`, 'shop.test', expect.stringContaining('TLS')]);
    const credentials = `Basic ${btoa('ann:pw')}`;
    expect(tunnels).toEqual([
      ['shop.test:443', credentials],
      ['other.test:443', credentials],
    ]);
    expect(JSON.stringify(shop.requests)).not.toContain(credentials);
  });
});
