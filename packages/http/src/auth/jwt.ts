import type { IncomingHttpHeaders } from 'node:http';
import type { Identity } from '@apcore/core';
import { checkOptions, type OptionNames } from '@apcore/core/kit';
import type { JWTPayload } from 'jose';
import { HttpError } from '../exchange/http-error.js';
import { invalidOption } from '../options/invalid-option.js';
import { type Authenticator, bearerToken, type SecurityScheme } from './authenticator.js';
import { type ClaimMapping, claimMappingOf, identityFrom, requireClaims, scopesOf } from './claims.js';
import { algorithmsFor, type KeySource, readKeySource } from './jwt-key.js';

/** How bearer tokens are verified. Give one of `secret`, `key`, `keyFile` and `jwksUrl`. */
export interface JwtOptions {
  /** The shared secret of HMAC tokens. */
  secret?: string;
  /** A public key: PEM, a certificate, a JWK or a JWK set. */
  key?: string;
  /** A file that holds a public key or a shared secret. */
  keyFile?: string;
  /** The URL of the issuer's JWK set. It needs `audience`. */
  jwksUrl?: string;
  /** The algorithms to accept; HS256 for a secret, and otherwise all that suit the key. */
  algorithms?: readonly string[];
  /** The accepted `iss`. */
  issuer?: string | readonly string[];
  /** The accepted `aud`. */
  audience?: string | readonly string[];
  /** Which claims make the identity. */
  claims?: ClaimMapping;
  /** Another spelling of `claims`. */
  claimMapping?: { idClaim?: string; typeClaim?: string; rolesClaim?: string; attrsClaims?: readonly string[] };
  /** Claims that every token must carry; a token without them gets 401. */
  requireClaims?: readonly string[];
  /** With `false`, and no other authenticator, a request without credentials goes on as anonymous. */
  requireAuth?: boolean;
  /** Scopes that every token must carry; a token without them gets 403. */
  requiredScopes?: readonly string[];
  /** Seconds of clock difference to forgive; 0 by default. */
  clockToleranceSeconds?: number;
}

const OPTIONS: OptionNames<JwtOptions> = {
  secret: true,
  key: true,
  keyFile: true,
  jwksUrl: true,
  algorithms: true,
  issuer: true,
  audience: true,
  claims: true,
  claimMapping: true,
  requireClaims: true,
  requireAuth: true,
  requiredScopes: true,
  clockToleranceSeconds: true,
};

const CACHE_ENTRIES = 1_000;
/** Bounds how long a token outlives the removal of its key from a JWK set that has been fetched again. */
const CACHE_MS = 60_000;

const FAULTS_OF_THE_TOKEN = /^ERR_(JW[ST]_|JOSE_|JWKS_(NO_MATCHING_KEY|MULTIPLE_MATCHING_KEYS))/;
const CLAIM_PROBLEMS: Record<string, string> = {
  aud: 'The token is meant for another audience.',
  iss: 'The token comes from another issuer.',
  nbf: 'The token is not valid yet.',
};

/** Accepts signed JSON Web Tokens sent as `Authorization: Bearer <token>`. */
export class JWTAuthenticator implements Authenticator {
  /** @internal */
  readonly issuers: string[];
  /** @internal */
  readonly requiredScopes: readonly string[];
  /** @internal */
  readonly hasShortSecret: boolean;
  /** @internal */
  readonly acceptsAnyAudience: boolean;
  /** @internal */
  readonly optional: boolean;
  readonly #claims: ClaimMapping;
  readonly #options: JwtOptions;
  readonly #source: KeySource;
  readonly #algorithms: string[];
  readonly #verified = new Map<string, { identity: Identity; until: number }>();
  #verifier: Promise<(token: string) => Promise<JWTPayload>> | undefined;

  constructor(options: JwtOptions) {
    checkOptions('JWTAuthenticator', options, OPTIONS);
    this.#options = options;
    this.#claims = claimMappingOf(options);
    this.optional = options.requireAuth === false;
    this.#source = readKeySource(options);
    this.#algorithms = algorithmsFor(this.#source, options.algorithms);
    if ('url' in this.#source && !options.audience?.length) {
      throw invalidOption('jwt.audience', "is needed with jwks_url, or the issuer's tokens for any service would pass");
    }
    this.issuers = [options.issuer ?? []].flat();
    this.requiredScopes = options.requiredScopes ?? [];
    this.acceptsAnyAudience =
      !options.audience?.length && !('key' in this.#source && this.#source.key.type === 'secret');
    this.hasShortSecret = 'key' in this.#source && (this.#source.key.symmetricKeySize ?? 32) < 32;
  }

  /** Gives the identity in the token, or null if there is no JWT. A bad token rejects with an `HttpError`. */
  authenticate(headers: IncomingHttpHeaders): Identity | null | Promise<Identity> {
    const token = bearerToken(headers);
    if (token === undefined) return null;
    const known = this.#verified.get(token);
    if (known && Date.now() < known.until) return known.identity;
    return token.split('.').length === 3 ? this.#verify(token) : null;
  }

  /** Names the bearer scheme. */
  securitySchemes(): Record<string, SecurityScheme> {
    return { bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } };
  }

  async #verify(token: string): Promise<Identity> {
    this.#verified.delete(token);
    this.#verifier ??= this.#loadVerifier();
    const claims = await (await this.#verifier)(token).catch((error: unknown) => {
      throw this.#explain(error);
    });
    requireClaims(claims, this.#options.requireClaims);
    const identity = identityFrom(claims, this.#claims);
    const held = scopesOf(claims, this.#claims);
    const missing = this.requiredScopes.filter((scope) => !held.includes(scope));
    if (missing.length > 0) {
      throw new HttpError(403, 'insufficient_scope', `The token lacks the scope ${missing.join(' ')}.`);
    }
    if (this.#verified.size >= CACHE_ENTRIES) this.#verified.delete(this.#verified.keys().next().value as string);
    this.#verified.set(token, { identity, until: Math.min(Date.now() + CACHE_MS, (claims.exp ?? Infinity) * 1000) });
    return identity;
  }

  async #loadVerifier(): Promise<(token: string) => Promise<JWTPayload>> {
    const source = this.#source;
    const audience = [this.#options.audience ?? []].flat();
    const checks = {
      algorithms: this.#algorithms,
      issuer: this.issuers.length > 0 ? this.issuers : undefined,
      audience: audience.length > 0 ? audience : undefined,
      clockTolerance: this.#options.clockToleranceSeconds,
    };
    if (!('key' in source)) return (await import('./key-set.js')).keySetVerifier(source, checks);
    const { jwtVerify } = await import('jose');
    return async (token) => (await jwtVerify(token, source.key, checks)).payload;
  }

  /** A key set that cannot be fetched is our trouble: a 401 would make clients throw good tokens away. */
  #explain(error: unknown): HttpError {
    const { code, claim, repeated } = error as { code?: unknown; claim?: string; repeated?: true };
    const badToken = FAULTS_OF_THE_TOKEN.test(String(code)) && code !== 'ERR_JOSE_GENERIC';
    if ('url' in this.#source && !badToken) {
      const message = 'The signing keys could not be fetched, so the token was not checked. Try again shortly.';
      const refusal = new HttpError(503, 'auth_unavailable', message, { 'retry-after': '5' });
      // A cause is logged, and once for each fetch is enough.
      return repeated ? refusal : Object.assign(refusal, { cause: error });
    }
    const problem = code === 'ERR_JWT_EXPIRED' ? 'The token has expired.' : CLAIM_PROBLEMS[claim ?? ''];
    return new HttpError(401, 'invalid_token', problem ?? 'The token is malformed or its signature does not match.');
  }
}
