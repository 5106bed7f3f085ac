import { Context, createIdentity } from '@apcore/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { connect, documentOf, json, jsonContent, startUpstream } from '../../test/upstream.js';
import { configureUpstream } from './upstream.js';

const securitySchemes = {
  bearer: { type: 'http', scheme: 'Bearer' },
  basic: { type: 'http', scheme: 'basic' },
  oauth: { type: 'oauth2' },
  header: { type: 'apiKey', in: 'header', name: 'X-Key' },
  query: { type: 'apiKey', in: 'query', name: 'key' },
  cookie: { type: 'apiKey', in: 'cookie', name: 'sid' },
  digest: { type: 'http', scheme: 'digest' },
};
const secured = (security, answer?, operation = {}, options?) =>
  connect(documentOf({ '/me': { get: operation } }, { security, components: { securitySchemes } }), answer, options);
const setSecret = (scheme, value = 'u:s3cret') => vi.stubEnv(`UPSTREAM_SHOP_${scheme.toUpperCase()}`, value);
const redirect = (status, location) => (request, response) =>
  request.url.startsWith('/me')
    ? response.writeHead(status, { location }).end()
    : json(response, 200, { arrived: true });

afterEach(() => vi.unstubAllEnvs());

describe('credentials', () => {
  it.each([
    ['bearer', { headers: { authorization: 'Bearer u:s3cret' } }],
    ['oauth', { headers: { authorization: 'Bearer u:s3cret' } }],
    ['basic', { headers: { authorization: 'Basic dTpzM2NyZXQ=' } }],
    ['header', { headers: { 'x-key': 'u:s3cret' } }],
    ['query', { url: '/me?key=u%3As3cret' }],
    ['cookie', { headers: { cookie: 'sid=u:s3cret' } }],
  ])('sends %s from the environment, and keeps it out of the scan', async (scheme, expected) => {
    setSecret(scheme);
    const api = await secured([{ [scheme]: [] }]);
    expect(await api.sent()).toMatchObject(expected);
    expect(JSON.stringify(api.scan)).not.toContain('s3cret');
  });

  it('uses the first set that is complete', async () => {
    setSecret('header');
    setSecret('bearer');
    const api = await secured([{}, { digest: [] }, { header: [], query: [] }, { bearer: [] }]);
    const { headers } = await api.sent();
    expect([headers['x-key'], headers.authorization]).toEqual([undefined, 'Bearer u:s3cret']);
    expect(api.scan.modules[0].warnings).toEqual([expect.stringContaining('digest')]);
  });

  it('sends none to an operation that waives security', async () => {
    setSecret('bearer');
    expect(
      (await (await secured([{ bearer: [] }], undefined, { security: [] })).sent()).headers.authorization,
    ).toBeUndefined();
  });

  it('names the variable, and not its value, when refused', async () => {
    setSecret('bearer');
    const api = await secured([{ bearer: [] }], (request, response) =>
      json(response, 401, { got: request.headers.authorization }),
    );
    const error = await api.call().catch((thrown) => thrown);
    expect(error.aiGuidance).toContain('UPSTREAM_SHOP_BEARER');
    expect(JSON.stringify(error)).not.toContain('s3cret');
  });

  it('is no argument, and cannot be replaced through one', async () => {
    setSecret('query', 'ours');
    const parameters = [
      { name: 'key', in: 'query' },
      { name: 'Authorization', in: 'header' },
      { name: 'filter', in: 'query', schema: {} },
    ];
    const link = (request, response) => json(response, 200, {}, { link: `<${request.url}>` });
    const api = await secured([{ query: [] }], link, { parameters });
    expect(Object.keys(api.scan.modules[0].inputSchema.properties)).toEqual(['filter']);
    expect(await api.call({ filter: { key: 'theirs', a: 1 } })).toEqual({
      _headers: { link: '</me?key=REDACTED&a=1>' },
    });
    expect(api.requests[0].url).toBe('/me?key=ours&a=1');
  });

  it('takes a header that the document does not mention from a named variable', async () => {
    vi.stubEnv('SHOP_TENANT', 't-1');
    const api = await secured([], undefined, {}, { headerEnv: { 'X-Tenant': 'SHOP_TENANT' } });
    expect((await api.sent()).headers['x-tenant']).toBe('t-1');
    await expect(secured([], undefined, {}, { headerEnv: { Authorization: 'Bearer abc' } })).rejects.toThrow(
      /not its value/,
    );
  });

  it('asks the hook for each caller, and does not fall back to the shared credential', async () => {
    setSecret('bearer');
    const api = await secured([{ bearer: [] }]);
    configureUpstream(api.app, {
      credentials: async ({ context, scheme }) => (context.identity ? `${scheme}-${context.identity.id}` : undefined),
    });
    expect((await api.sent({}, Context.create(createIdentity('clerk-1')))).headers.authorization).toBe(
      'Bearer bearer-clerk-1',
    );
    expect((await api.sent()).headers.authorization).toBeUndefined();
  });

  it("passes on none of the caller's headers but those listed for this API", async () => {
    const inbound = { authorization: 'Bearer callers-own', 'x-tenant': 't-1' };
    const context = Context.from({ channel: { header: (name) => inbound[name] } });
    const api = await secured([{ bearer: [] }]);
    expect(JSON.stringify((await api.sent({}, context)).headers)).not.toMatch(/callers-own|t-1/);
    configureUpstream(api.app, { forwardHeaders: { shop: ['X-Tenant'], other: ['authorization'] } });
    const { headers } = await api.sent({}, context);
    expect([headers['x-tenant'], headers.authorization]).toEqual(['t-1', undefined]);
  });

  it('takes the address from the environment first', async () => {
    const [api, staging] = [await secured([]), await startUpstream()];
    vi.stubEnv('UPSTREAM_SHOP_BASE_URL', `${staging.url}/v2/`);
    await api.call();
    expect([api.requests.length, staging.requests[0].url]).toEqual([0, '/v2/me']);
  });
});

describe('redirects', () => {
  it('keeps credentials within the origin', async () => {
    setSecret('bearer');
    const api = await secured([{ bearer: [] }], redirect(302, '/moved'));
    expect(await api.sent()).toMatchObject({ url: '/moved', headers: { authorization: 'Bearer u:s3cret' } });
  });

  it('sends no credential to another origin', async () => {
    for (const scheme of ['bearer', 'header', 'query', 'cookie']) setSecret(scheme);
    const other = await startUpstream();
    const api = await secured(
      [{ bearer: [], header: [], query: [], cookie: [] }],
      redirect(307, `${other.url}/file?key=u%3As3cret&signature=a%2Bb`),
    );
    await api.call();
    expect(other.requests[0].url).toBe('/file?signature=a%2Bb');
    expect(JSON.stringify(other.requests[0].headers)).not.toContain('s3cret');
  });

  const posting = (answer) =>
    connect(documentOf({ '/me': { post: { requestBody: jsonContent({ properties: { a: {} } }) } } }), answer);

  it.each([
    [301, 'POST', '{"a":1}'],
    [308, 'POST', '{"a":1}'],
    [303, 'GET', ''],
  ])('follows a %i after POST with %s', async (status, method, text) => {
    expect(await (await posting(redirect(status, '/next'))).sent({ a: 1 })).toMatchObject({
      url: '/next',
      method,
      text,
    });
  });

  it('sends no body to another origin, and gives up on a loop', async () => {
    const other = await startUpstream();
    await expect((await posting(redirect(307, other.url))).call({ a: 1 })).rejects.toMatchObject({
      code: 'UPSTREAM_REDIRECT',
    });
    expect(other.requests).toEqual([]);
    await expect((await secured([], redirect(302, '/me'))).call()).rejects.toThrow(/more than 5 times/);
  });

  it('does not take a sign-in page for a success', async () => {
    const api = await posting((request, response) =>
      request.url === '/me'
        ? response.writeHead(302, { location: '/login' }).end()
        : response.setHeader('content-type', 'text/html').end('<form>'),
    );
    await expect(api.call({ a: 1 })).rejects.toThrow(/probably to sign in/);
  });

  it('returns the redirect if that is all the operation promises', async () => {
    const api = await secured([], redirect(302, '/login'), { responses: { 302: {} } });
    expect(await api.call()).toEqual({ _headers: { location: '/login' } });
  });
});
