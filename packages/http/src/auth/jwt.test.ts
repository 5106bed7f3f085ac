import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { UnsecuredJWT } from 'jose';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { ask, bearer, host, SECRET, serve, token } from '../../test/fixtures/serving.js';
import { JWTAuthenticator } from './jwt.js';

const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
const ec = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const ed = generateKeyPairSync('ed25519');
const pem = (pair) => pair.publicKey.export({ type: 'spki', format: 'pem' });
const jwk = (pair, kid) => ({ ...pair.publicKey.export({ format: 'jwk' }), kid });
const der = (pair) => pair.publicKey.export({ type: 'spki', format: 'der' }).toString('base64');
const now = () => Math.floor(Date.now() / 1000);
const identify = async (options, jwt) => new JWTAuthenticator(options).authenticate(bearer(await jwt).headers);

afterEach(() => vi.useRealTimers());

describe('tokens', () => {
  it('turns claims into the identity', async () => {
    const url = await serve({ jwt: { secret: SECRET } });
    const answer = await ask(`${url}/echo`, bearer(await token({ type: 'agent', roles: ['clerk'], email: 'x' })));
    expect(answer.json.identity).toEqual({ id: 'clerk-1', type: 'agent', roles: ['clerk'], attrs: {} });
  });

  it('maps nested and URL-named claims, and splits a scope string', async () => {
    const claims = { id: 'https://shop.example/id', roles: 'realm.scope', attrs: ['tenant', 'absent', 'constructor'] };
    const jwt = token({ 'https://shop.example/id': 7, realm: { scope: 'read write' }, tenant: 'north' });
    expect(await identify({ secret: SECRET, claims }, jwt)).toEqual({
      id: '7',
      type: 'user',
      roles: ['read', 'write'],
      attrs: { tenant: 'north' },
    });
  });

  const good = { iss: 'https://issuer.example', aud: 'shop' };
  it.each([
    ['expired', () => token({ ...good, exp: now() - 5 }), 'expired'],
    ['not yet valid', () => token({ ...good, nbf: now() + 500 }), 'not valid yet'],
    ['for another audience', () => token({ ...good, aud: 'bank' }), 'another audience'],
    ['without an audience', () => token({ iss: good.iss }), 'another audience'],
    ['from another issuer', () => token({ ...good, iss: 'https://other.example' }), 'another issuer'],
    ['without a subject', () => token({ ...good, sub: undefined }), 'no sub claim'],
    ['signed with another secret', () => token(good, `${SECRET}!`), 'signature'],
    ['signed with another algorithm', () => token(good, SECRET, { alg: 'HS512' }), 'signature'],
    ['unsigned', () => new UnsecuredJWT({ ...good, sub: 'clerk-1' }).encode(), 'signature'],
    ['garbled', () => 'a.b.c', 'malformed'],
  ])('refuses a token that is %s', async (_, make, reason) => {
    const url = await serve({ jwt: { secret: SECRET, issuer: good.iss, audience: good.aud } });
    expect((await ask(`${url}/echo`, bearer(await token(good)))).status).toBe(200);
    const answer = await ask(`${url}/echo`, bearer(await make()));
    expect(answer.status).toBe(401);
    expect(answer.headers['www-authenticate']).toContain('error="invalid_token"');
    expect(answer.json.error.message).toContain(reason);
  });

  it('stops accepting a token when it expires, and takes its replacement on the same connection', async () => {
    const url = await serve({ jwt: { secret: SECRET } });
    const first = await token({ exp: now() + 30 });
    const send = (jwt) => fetch(`${url}/echo`, bearer(jwt));
    expect((await (await send(first)).json()).identity.roles).toEqual([]);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 31_000 });
    expect((await (await send(first)).json()).error.message).toBe('The token has expired.');
    const refreshed = await token({ exp: now() + 30, roles: ['manager'] });
    expect((await (await send(refreshed)).json()).identity.roles).toEqual(['manager']);
  });

  it('answers at once for a token it has verified, and remembers only so many', async () => {
    const authenticator = new JWTAuthenticator({ secret: SECRET });
    const { headers } = bearer(await token());
    const identity = await authenticator.authenticate(headers);
    expect(authenticator.authenticate(headers)).toBe(identity);
    const others = await Promise.all(Array.from({ length: 1_000 }, (_, index) => token({ sub: `user-${index}` })));
    await Promise.all(others.map((jwt) => authenticator.authenticate(bearer(jwt).headers)));
    await expect(authenticator.authenticate(headers)).resolves.not.toBe(identity);
  });

  it('answers 403 and names the scopes when one is missing', async () => {
    const url = await serve({ jwt: { secret: SECRET, requiredScopes: ['shop:read', 'shop:write'] } });
    const answer = await ask(`${url}/echo`, bearer(await token({ scope: 'shop:read' })));
    expect(answer.status).toBe(403);
    expect(answer.headers['www-authenticate']).toMatch(/error="insufficient_scope".*scope="shop:read shop:write"/);
    expect((await ask(`${url}/echo`, bearer(await token({ scp: ['shop:read', 'shop:write'] })))).status).toBe(200);
  });
});

describe('keys', () => {
  it.each([
    ['an RSA PEM', pem(rsa), rsa, 'RS256'],
    ['a PEM on one line', pem(rsa).replaceAll('\n', '\\n'), rsa, 'PS256'],
    ['bare base64 RSA', der(rsa), rsa, 'RS256'],
    ['bare base64 EC', der(ec), ec, 'ES256'],
    ['bare base64 Ed25519', der(ed), ed, 'EdDSA'],
    ['a JWK', JSON.stringify(jwk(ec)), ec, 'ES256'],
    ['a JWK set', JSON.stringify({ keys: [jwk(rsa), jwk(ec)] }), ec, 'ES256'],
  ])('verifies with %s, and never takes it for a shared secret', async (_, text, pair, alg) => {
    for (const options of [{ key: text }, { secret: text }]) {
      expect((await identify(options, token({}, pair.privateKey, { alg }))).id).toBe('clerk-1');
      await expect(identify(options, token({}, text))).rejects.toMatchObject({ status: 401 });
    }
  });

  it('reads a key file however it was saved', async () => {
    const folder = tempProject({
      'crlf.pem': `\ufeff${pem(ec).replaceAll('\n', '\r\n')}`,
      'utf16.pem': Buffer.from(`\ufeff${pem(ec)}`, 'utf16le'),
      'secret.txt': `${SECRET}\n`,
    });
    const signed = token({}, ec.privateKey, { alg: 'ES256' });
    for (const [file, jwt] of [
      ['crlf.pem', signed],
      ['utf16.pem', signed],
      ['secret.txt', token()],
    ]) {
      expect((await identify({ keyFile: join(folder, file) }, jwt)).id).toBe('clerk-1');
    }
  });

  it.each([
    [{}, 'exactly one of'],
    [{ secret: SECRET, jwksUrl: 'https://issuer.example/keys' }, 'exactly one of'],
    [{ secret: ' ' }, 'http.jwt.secret is empty'],
    [{ keyFile: 'no-such-key.pem' }, 'no-such-key.pem'],
    [{ key: '-----BEGIN PUBLIC KEY-----\nnope' }, 'not a readable PEM'],
    [{ key: 'ssh-rsa AAAAB3Nza' }, 'SSH key'],
    [{ key: pem(rsa), algorithms: ['HS256'] }, 'this key verifies RS256'],
    [{ secret: SECRET, algorithms: ['none'] }, 'has none'],
    [{ jwksUrl: 'issuer.example' }, 'must be an http or https URL'],
    [{ jwksUrl: 'https://issuer.example/keys' }, 'http.jwt.audience is needed'],
  ])('refuses to start with %j', (options, message) => {
    expect(() => new JWTAuthenticator(options)).toThrow(message);
  });
});

describe('a remote key set', () => {
  it('is fetched once, and again for a rotated key', async () => {
    const keys = [jwk(rsa, 'one')];
    let fetches = 0;
    const issuer = await host((_, response) => {
      fetches++;
      response.end(JSON.stringify({ keys }));
    });
    const url = await serve({ jwt: { jwksUrl: `${issuer}/keys`, audience: 'shop' } });
    const status = async (sub, pair, alg, kid) =>
      (await ask(`${url}/echo`, bearer(await token({ aud: 'shop', sub }, pair.privateKey, { alg, kid })))).status;

    expect([await status('a', rsa, 'RS256', 'one'), await status('b', rsa, 'RS256', 'one')]).toEqual([200, 200]);
    expect(await status('a', ec, 'ES256', 'two')).toBe(401);
    expect(fetches).toBe(1);
    keys.push(jwk(ec, 'two'));
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 31_000 });
    expect(await status('a', ec, 'ES256', 'two')).toBe(200);
  });

  it('gives 503, not 401, while it cannot be fetched', async () => {
    const issuer = await host((_, response) => response.writeHead(500).end());
    const url = await serve({ jwt: { jwksUrl: issuer, audience: 'shop' } });
    const answer = await ask(`${url}/echo`, bearer(await token({ aud: 'shop' }, rsa.privateKey, { alg: 'RS256' })));
    expect([answer.status, answer.json.error.code]).toEqual([503, 'auth_unavailable']);
  });
});
