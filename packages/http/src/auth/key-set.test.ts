import { generateKeyPairSync } from 'node:crypto';
import { afterEach, expect, it, vi } from 'vitest';
import { loopbackServer } from '../../../../test-support/loopback.js';
import { bearer, token } from '../../test/fixtures/serving.js';
import { JWTAuthenticator } from './jwt.js';

const pairs = [1, 2, 3].map(() => generateKeyPairSync('ec', { namedCurve: 'P-256' }));
const setOf = (count) =>
  JSON.stringify({ keys: pairs.slice(0, count).map((pair) => pair.publicKey.export({ format: 'jwk' })) });
const skip = (ms) => vi.useFakeTimers({ toFake: ['Date'] }).setSystemTime(Date.now() + ms);
afterEach(() => vi.useRealTimers());

function verifier(options) {
  const authenticator = new JWTAuthenticator({ audience: 'shop', ...options });
  return async (index, claims = {}) => {
    const jwt = await token({ aud: 'shop', ...claims }, pairs[index].privateKey, { alg: 'ES256' });
    return authenticator.authenticate(bearer(jwt).headers).then(
      () => 'accepted',
      (error) => `${error.status} ${error.message}`,
    );
  };
}

it.each(['key', 'jwksUrl'])('tries each key of a set in %s for a token without a kid', async (option) => {
  const { url } = await loopbackServer((_, response) => response.end(setOf(2)));
  const verify = verifier({ [option]: option === 'key' ? setOf(2) : url });
  expect([await verify(0), await verify(1)]).toEqual(['accepted', 'accepted']);
  expect(await verify(2)).toMatch(/^401 .*signature/);
  expect(await verify(1, { exp: 1 })).toBe('401 The token has expired.');
});

it('finds a rotated key for a token without a kid', async () => {
  const { url } = await loopbackServer((_, response, index) => response.end(setOf(index + 1)));
  const verify = verifier({ jwksUrl: url });
  expect(await verify(1)).toMatch(/^401/);
  skip(31_000);
  expect(await verify(1)).toBe('accepted');
});

it.each([
  ['an error', (response) => response.writeHead(500).end()],
  ['a web page', (response) => response.end('<html>')],
  ['other JSON', (response) => response.end('{}')],
  ['nothing', (response) => response.destroy()],
])('pauses after the issuer answers with %s, and recovers', async (_, fault) => {
  const { url, requests } = await loopbackServer((_, response, index) =>
    index ? response.end(setOf(1)) : fault(response),
  );
  const verify = verifier({ jwksUrl: url });
  skip(0);
  for (let count = 0; count < 5; count++) expect(await verify(0)).toMatch(/^503/);
  expect(requests).toHaveLength(1);
  skip(5_001);
  expect(await verify(0)).toBe('accepted');
});
