import { generateKeyPairSync } from 'node:crypto';
import { APCore, Config } from '@apcore/core';
import { afterEach, expect, it, vi } from 'vitest';
import { ask, bearer, echo, gatewayOf, recordingLogger, SECRET, serve, token } from '../../test/fixtures/serving.js';
import { JWTAuthenticator } from '../auth/jwt.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function warningsOf(options, http = {}) {
  const logger = recordingLogger();
  gatewayOf(options, [echo], new APCore({ logger, config: new Config({ http }) }));
  return logger.lines;
}

it('refuses a token without a required claim', async () => {
  const url = await serve({ authenticator: new JWTAuthenticator({ secret: SECRET, requireClaims: ['org'] }) });
  const refused = await ask(`${url}/echo`, bearer(await token({ org: null })));
  expect([refused.status, refused.json.error.message]).toEqual([401, 'The token has no org claim.']);
  expect((await ask(`${url}/echo`, bearer(await token({ org: 'north' })))).status).toBe(200);
});

it('takes claimMapping for claims', async () => {
  const claimMapping = { idClaim: 'email', rolesClaim: 'groups', attrsClaims: ['org'] };
  const { headers } = bearer(await token({ email: 'a@shop.example', groups: ['clerk'], org: 'north' }));
  expect(await new JWTAuthenticator({ secret: SECRET, claimMapping }).authenticate(headers)).toEqual({
    id: 'a@shop.example',
    type: 'user',
    roles: ['clerk'],
    attrs: { org: 'north' },
  });
});

it("lets anonymous callers in by the authenticator's requireAuth, unless something else asks for credentials", async () => {
  const authenticator = new JWTAuthenticator({ secret: SECRET, requireAuth: false });
  const status = async (options, request) =>
    (await ask(`${await serve({ authenticator, ...options })}/echo`, request)).status;
  expect(await status({})).toBe(200);
  expect(await status({}, bearer('a.b.c'))).toBe(401);
  expect(await status({ requireAuth: true })).toBe(401);
  expect(await status({ apiKeys: [{ id: 'a', key: 'k' }] })).toBe(401);
});

it('opens only the exempt paths', async () => {
  const statuses = async (exemptPaths) => {
    const url = await serve({ jwt: { secret: SECRET }, exemptPaths });
    return [(await ask(`${url}/echo`)).status, (await ask(`${url}/metrics`)).status];
  };
  expect(await statuses(['/health', '/metrics'])).toEqual([401, 200]);
  expect(await statuses(['/echo'])).toEqual([200, 401]);
  expect(warningsOf({ jwt: { secret: SECRET }, exemptPaths: ['/ecko'] }).join()).toContain('/ecko');
});

it('warns of a public key with no audience', () => {
  const key = generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' });
  expect(warningsOf({ jwt: { key } })).toEqual([expect.stringMatching(/no audience.*RULE_NOT_ENFORCED/)]);
  expect(warningsOf({ jwt: { key, audience: 'shop' } })).toEqual([]);
  expect(warningsOf({ jwt: { secret: SECRET } })).toEqual([]);
});

it('names unknown options and variables', () => {
  vi.stubEnv('APCORE_JWT_AUDIENCES', 'shop');
  expect(warningsOf({ apiKey: [], host: undefined, other: undefined })).toEqual([
    expect.stringMatching(/"apiKey".*Did you mean "apiKeys"/),
    expect.stringMatching(/APCORE_JWT_AUDIENCES.*"APCORE_JWT_AUDIENCE"/),
  ]);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  new JWTAuthenticator({ secret: SECRET, audiance: 'shop', claims: { role: 'groups' } });
  expect(warn.mock.calls.join()).toMatch(/"audiance".*"audience".*"role".*"roles"/);
});

it('never takes the name of a variable for a secret', () => {
  expect(() => warningsOf({}, { jwt: { secret: '$JWT_SECRET' } })).toThrow('http.jwt.secret refers to a variable');
  expect(() => warningsOf({}, { api_keys: [{ id: 'a', key: '%SHOP_KEY%' }] })).toThrow('api_keys[0].key refers');
});
