import { createHash } from 'node:crypto';
import { APCore } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { ask, bearer, echo, recordingLogger, SECRET, serve, token } from '../../test/fixtures/serving.js';
import { ApiKeyAuthenticator, HttpError, JWTAuthenticator } from '../index.js';

const sha256 = (key) => createHash('sha256').update(key).digest('hex');
const apiKeys = [
  { id: 'billing', key: 'first-key', roles: ['clerk'] },
  { id: 'reports', sha256: sha256('second-key').toUpperCase(), type: 'agent' },
];
const who = async (url, init) => {
  const { status, json } = await ask(`${url}/echo`, init);
  return status === 200 ? (json.identity?.id ?? 'anonymous') : status;
};

describe('API keys', () => {
  it('are taken from either header, in the clear or by digest', async () => {
    const url = await serve({ apiKeys });
    const answer = await ask(`${url}/echo`, bearer('first-key'));
    expect(answer.json.identity).toEqual({ id: 'billing', type: 'service', roles: ['clerk'], attrs: {} });
    expect(await who(url, { headers: { 'x-api-key': 'second-key' } })).toBe('reports');
    expect(await who(url, { headers: { authorization: 'bearer  second-key' } })).toBe('reports');
  });

  it('are not matched by a digest, a part or a query parameter', async () => {
    const url = await serve({ apiKeys });
    for (const key of [sha256('second-key'), 'first-ke', '']) expect(await who(url, bearer(key))).toBe(401);
    expect((await ask(`${url}/echo?access_token=first-key`)).status).toBe(401);
  });

  it('admit nobody when the list is empty', async () => {
    expect(await who(await serve({ apiKeys: [] }))).toBe(401);
  });

  it.each([
    [[{ id: '', key: 'k' }], 'api_keys[0] needs an id'],
    [[{ id: 'a' }], 'either a key or its sha256'],
    [[{ id: 'a', key: '' }], 'printable ASCII'],
    [[{ id: 'a', sha256: 'abc' }], '64 hex digits'],
    [[{ id: 'a', sha256: sha256('') }], 'empty key'],
    [
      [
        { id: 'a', key: 'k' },
        { id: 'b', sha256: sha256('k') },
      ],
      'api_keys[1] has the same key as "a"',
    ],
  ])('refuse to start with %j', (keys, message) => {
    expect(() => new ApiKeyAuthenticator(keys)).toThrow(message);
  });
});

describe('signing in', () => {
  it('asks for credentials without calling their absence an error', async () => {
    const url = await serve({ apiKeys });
    const answer = await ask(`${url}/echo`);
    expect(answer.status).toBe(401);
    expect(answer.headers['www-authenticate']).toBe(
      `Bearer resource_metadata="${url}/.well-known/oauth-protected-resource/echo"`,
    );
  });

  it('accepts tokens of two issuers beside API keys', async () => {
    const authenticator = [SECRET, `${SECRET}-2`].map((secret) => new JWTAuthenticator({ secret }));
    const url = await serve({ authenticator, apiKeys });
    expect(await who(url, bearer(await token({ sub: 'second' }, `${SECRET}-2`)))).toBe('second');
    expect(await who(url, bearer('first-key'))).toBe('billing');
    expect(await who(url, bearer(await token({}, `${SECRET}-3`)))).toBe(401);
  });

  it('lets anonymous callers in on request, but not those with wrong credentials', async () => {
    const url = await serve({ apiKeys, jwt: { secret: SECRET }, requireAuth: false });
    expect(await who(url)).toBe('anonymous');
    expect(await who(url, bearer('first-key'))).toBe('billing');
    expect(await who(url, bearer('wrong'))).toBe(401);
    expect(await who(url, bearer(await token({ exp: 1 })))).toBe(401);
  });

  it('follows the auth setting of a route, and tells it the schemes', async () => {
    const handle = (exchange) => exchange.send(200, JSON.stringify([exchange.identity?.id, exchange.security]));
    const routes = ['optional', 'none'].map((auth) => ({ path: `/${auth}`, auth, handle }));
    const url = await serve({ apiKeys }, [{ routes }]);
    const security = { required: true, schemes: { apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' } } };
    expect((await ask(`${url}/optional`)).json).toEqual([null, security]);
    expect((await ask(`${url}/optional`, bearer('first-key'))).json[0]).toBe('billing');
    expect((await ask(`${url}/none`, bearer('wrong'))).json[0]).toBe(null);
  });

  it('keeps the identities of overlapping requests apart', async () => {
    const authenticate = async ({ authorization }) => {
      await new Promise((resolve) => setTimeout(resolve, 20 - Number(authorization.slice(7))));
      return { id: authorization.slice(7) };
    };
    const url = await serve({ authenticator: { authenticate } });
    const ids = Array.from({ length: 20 }, (_, index) => String(index));
    expect(await Promise.all(ids.map((id) => who(url, bearer(id))))).toEqual(ids);
  });

  it("passes on a custom authenticator's refusal, safely quoted", async () => {
    const authenticate = () => {
      throw new HttpError(401, 'invalid_token', 'Session "7" ended\r\nX-Extra: 1');
    };
    const answer = await ask(`${await serve({ authenticator: { authenticate } })}/echo`);
    expect(answer.headers['www-authenticate']).toContain(`error_description="Session '7' ended''X-Extra: 1"`);
  });

  it.each([
    ['throws', () => Promise.reject(new Error('ldap://admin:hunter2 is down')), 'hunter2'],
    ['returns true', () => true, 'must return an Identity'],
  ])('fails closed, with the cause in the log alone, when an authenticator %s', async (_, authenticate, cause) => {
    const logger = recordingLogger();
    const url = await serve({ authenticator: { authenticate }, requireAuth: false }, [echo], new APCore({ logger }));
    const answer = await ask(`${url}/echo`);
    expect(answer.status).toBe(500);
    expect(answer.text).not.toContain(cause);
    expect(logger.lines.join()).toContain(cause);
  });
});
