import { sendHttp } from '@apcore/core/kit';
import * as jose from 'jose';

const FETCH = { timeoutMs: 5_000, maxBytes: 1024 * 1024, followRedirects: false };
const FIRST_PAUSE_MS = 5_000;
const MAX_PAUSE_MS = 30_000;

/** Fetches a key set. After a failure it repeats that failure for a while, so an issuer that is down is left alone. */
function pausingFetch(): jose.FetchImplementation {
  let failure: { error: Error; until: number; pauseMs: number } | undefined;
  return async (url) => {
    if (failure && Date.now() < failure.until) throw Object.assign(failure.error, { repeated: true });
    let askedMs = 0;
    try {
      const headers = { accept: 'application/json, application/jwk-set+json' };
      const { status, bytes, retryAfterMs = 0 } = await sendHttp({ method: 'GET', url: new URL(url), headers }, FETCH);
      askedMs = retryAfterMs;
      if (status !== 200) throw new Error(`it answered ${status}`);
      const set = JSON.parse(new TextDecoder().decode(bytes));
      jose.createLocalJWKSet(set);
      failure = undefined;
      return Response.json(set);
    } catch (cause) {
      const pauseMs = Math.min(Math.max(failure ? failure.pauseMs * 2 : FIRST_PAUSE_MS, askedMs), MAX_PAUSE_MS);
      const error = new Error(`The key set at ${new URL(url).host} could not be read: ${(cause as Error).message}`);
      failure = { error, until: Date.now() + pauseMs, pauseMs };
      throw error;
    }
  };
}

/** A token without a `kid` may be signed by any key of the right type, so each is tried. */
async function verifyWithAny(token: string, keys: jose.JWTVerifyGetKey, checks: jose.JWTVerifyOptions) {
  try {
    return await jose.jwtVerify(token, keys, checks);
  } catch (error) {
    if (!(error instanceof jose.errors.JWKSMultipleMatchingKeys)) throw error;
    for await (const key of error) {
      try {
        return await jose.jwtVerify(token, key, checks);
      } catch (refusal) {
        if (!(refusal instanceof jose.errors.JWSSignatureVerificationFailed)) throw refusal;
      }
    }
    throw new jose.errors.JWSSignatureVerificationFailed();
  }
}

/** Verifies tokens against a key set, given whole or by its URL. */
export function keySetVerifier(
  source: { url: URL } | { set: jose.JSONWebKeySet },
  checks: jose.JWTVerifyOptions,
): (token: string) => Promise<jose.JWTPayload> {
  if ('set' in source) {
    const keys = jose.createLocalJWKSet(source.set);
    return async (token) => (await verifyWithAny(token, keys, checks)).payload;
  }
  const keys = jose.createRemoteJWKSet(source.url, { [jose.customFetch]: pausingFetch() });
  return async (token) => {
    try {
      return (await verifyWithAny(token, keys, checks)).payload;
    } catch (error) {
      // Without a `kid`, a rotated key shows only as a wrong signature.
      const mayBeRotated = error instanceof jose.errors.JWSSignatureVerificationFailed && !keys.coolingDown;
      if (!mayBeRotated || jose.decodeProtectedHeader(token).kid !== undefined) throw error;
      await keys.reload();
      return (await verifyWithAny(token, keys, checks)).payload;
    }
  };
}
