import { APCore } from '@apcore/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { ask, bearer, echo, gatewayOf, recordingLogger, SECRET, serve, token } from '../../test/fixtures/serving.js';

const load = (yaml, files, logger = recordingLogger()) =>
  APCore.load(tempProject({ 'apcore.yaml': yaml, ...files }), { logger });
const statusOf = async (url, init) => (await ask(`${url}/echo`, init)).status;

afterEach(() => vi.unstubAllEnvs());

describe('a server secured without code', () => {
  it('takes tokens and keys from apcore.yaml, with the key file beside it', async () => {
    vi.stubEnv('BILLING_KEY', 'billing-key');
    const yaml = `http:
  base_path: /tools
  jwt: { key_file: keys/jwt.txt, audience: shop, claims: { roles: groups } }
  api_keys: [{ id: billing, key_env: BILLING_KEY, roles: [clerk], attrs: { tenant: { id: 7 } } }]
  explorer: { enabled: true, prefix: /try }
`;
    const url = await serve({}, [echo], await load(yaml, { 'keys/jwt.txt': SECRET }));
    expect(url).toMatch(/\/tools$/);
    expect([await statusOf(url), await statusOf(url, bearer(await token()))]).toEqual([401, 401]);
    const signed = await ask(`${url}/echo`, bearer(await token({ aud: 'shop', groups: ['manager'] })));
    expect(signed.json.identity.roles).toEqual(['manager']);
    expect((await ask(`${url}/echo`, bearer('billing-key'))).json.identity.attrs).toEqual({ tenant: { id: 7 } });
    expect((await ask(`${url}/try`)).status).toBe(200);
  });

  it('takes the short variables with no file at all', async () => {
    vi.stubEnv('APCORE_JWT_SECRET', SECRET)
      .stubEnv('APCORE_JWT_ALGORITHM', 'HS512')
      .stubEnv('APCORE_JWT_AUDIENCE', 'a, b');
    const url = await serve();
    expect(await statusOf(url, bearer(await token({ aud: 'b' }, SECRET, { alg: 'HS512' })))).toBe(200);
    expect(await statusOf(url, bearer(await token({ aud: 'b' })))).toBe(401);
  });

  it.each(['APCORE_HTTP_PUBLIC_URL', 'APCORE_HTTP_PUBLIC__URL'])('reads %s', async (name) => {
    vi.stubEnv(name, 'https://tools.example');
    const url = await serve({}, [echo], await load('http: { health: true }'));
    expect((await ask(`${url}/echo`)).json.baseUrl).toBe('https://tools.example');
  });

  it('puts code before the environment, and the environment before the file', async () => {
    vi.stubEnv('APCORE_JWT_SECRET', `${SECRET}-env`);
    const app = await load('http: { jwt: { key_file: jwt.txt, audience: shop } }', { 'jwt.txt': `${SECRET}-file` });
    const accepted = async (options) => {
      const url = await serve(options, [echo], app);
      const sources = [];
      for (const source of ['file', 'env', 'code']) {
        const jwt = await token({ aud: 'shop' }, `${SECRET}-${source}`);
        if ((await statusOf(url, bearer(jwt))) === 200) sources.push(source);
      }
      return sources;
    };
    expect(await accepted({ jwt: undefined })).toEqual(['env']);
    expect(await accepted({ jwt: { secret: `${SECRET}-code` } })).toEqual(['code']);
    expect(await accepted({ jwt: { audience: 'bank' } })).toEqual([]);
    expect(await accepted({ authenticator: { authenticate: () => null } })).toEqual([]);
  });

  it('warns of a short secret', async () => {
    const logger = recordingLogger();
    gatewayOf({}, [], await load('http: { jwt: { secret: short } }', {}, logger));
    expect(logger.lines.join()).toContain('shorter than 32 bytes');
  });
});

describe('a mistake stops the server from starting', () => {
  it.each([
    ['jtw: { secret: abc }', /apcore\.yaml:2: http\.jtw\.secret is not a setting\. Did you mean "jwt\.secret"\?/],
    ['port: 70000', /apcore\.yaml:2: http\.port must be a whole number from 0 to 65535/],
    ['trust_proxy: maybe', 'http.trust_proxy must be true or false'],
    ['jwt: { secret: 12345 }', 'put it in quotes'],
    ['jwt: { audience: shop }', 'needs exactly one of'],
    ['jwt: { secret: }', 'needs exactly one of'],
    ['api_keys:', 'http.api_keys must be a list'],
    ['require_auth: true', 'there is no authenticator'],
    ['api_keys: [{ id: a, key_env: UNSET_SHOP_KEY }]', 'names UNSET_SHOP_KEY, which is not set'],
    ['api_keys: [{ id: a, key: k, role: [x] }]', 'api_keys[0].role is not a setting. Did you mean "roles"?'],
    ['public_url: tools.example', 'needs an http or https URL'],
    ['allowed_origins: [https://a.example/app]', 'an origin is a scheme, a host and a port'],
    ['allowed_hosts: [https://a.example]', 'write a name such as'],
    ['base_path: /a"b', 'must be a plain path'],
  ])('%s', async (line, message) => {
    const app = await load(`http:\n  ${line}\n`);
    expect(() => gatewayOf({ port: undefined }, [], app)).toThrow(message);
  });

  it('a blank secret in the environment', () => {
    vi.stubEnv('APCORE_JWT_SECRET', '');
    expect(() => gatewayOf()).toThrow('http.jwt.secret is empty');
  });
});
