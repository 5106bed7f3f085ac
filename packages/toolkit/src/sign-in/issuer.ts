import { ModuleError } from '@apcore/core';
import { fetchHttp, HttpFailure, messageOf } from '@apcore/core/kit';
import * as oauth from 'openid-client';
import { asRecord, asText, withoutUndefined } from '../json/records.js';
import { isSecure, type SignInSettings } from './settings.js';
import type { Token } from './token-keeper.js';

const MAX_REQUEST_MS = 8000;
const MAX_ANSWER_BYTES = 1024 * 1024;
/** A token is renewed this long before it expires, or after three quarters of a shorter life. */
const EARLY_MS = 30_000;
const ACCESS_TOKEN_TYPE = 'urn:ietf:params:oauth:token-type:access_token';

/** A client of one issuer. A login stores it, because it may have been discovered and registered on the spot. */
export interface OAuthClient {
  server: oauth.ServerMetadata;
  client_id: string;
  client_secret?: string;
  client_auth?: SignInSettings['client_auth'];
}

/** Requests to an issuer. It follows no redirect, and uses plain HTTP only on loopback. */
export async function fetchIssuer(url: string | URL, init?: RequestInit): Promise<Response> {
  if (!isSecure(String(url))) throw new HttpFailure('invalid', `${new URL(url).origin} does not use HTTPS`, false);
  const request = { ...init, redirect: 'manual', signal: AbortSignal.timeout(MAX_REQUEST_MS) } as const;
  return fetchHttp(url, request, { maxBytes: MAX_ANSWER_BYTES });
}

/** The issuer's endpoints: those in the settings, and otherwise what it publishes (RFC 8414 or OpenID Connect). */
export async function serverMetadata(settings: Partial<SignInSettings>): Promise<oauth.ServerMetadata> {
  const { issuer, token_endpoint, authorization_endpoint, grant } = settings;
  const given = withoutUndefined({ token_endpoint, authorization_endpoint });
  if (token_endpoint && (authorization_endpoint || grant !== 'authorization_code')) {
    return { issuer: issuer ?? new URL(token_endpoint).origin, ...given };
  }
  const discover = (algorithm: 'oidc' | 'oauth2') =>
    oauth.discovery(new URL(issuer ?? ''), 'apcore', undefined, undefined, {
      algorithm,
      [oauth.customFetch]: fetchIssuer as oauth.CustomFetch,
      execute: [oauth.allowInsecureRequests],
    });
  const found = await discover('oauth2').catch(() => discover('oidc'));
  return { ...JSON.parse(JSON.stringify(found.serverMetadata())), ...given };
}

export function configurationOf({ server, client_id, client_secret, client_auth }: OAuthClient): oauth.Configuration {
  // Issuers disagree on how a secret is escaped in the Basic header, so the form body is used where it is offered.
  const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
  const withSecret = (client_auth ? client_auth === 'post' : takesPost)
    ? oauth.ClientSecretPost
    : oauth.ClientSecretBasic;
  const configuration = new oauth.Configuration(
    server,
    client_id,
    {},
    client_secret ? withSecret(client_secret) : oauth.None(),
  );
  configuration[oauth.customFetch] = fetchIssuer as oauth.CustomFetch;
  // `fetchIssuer` decides this, as it allows loopback.
  oauth.allowInsecureRequests(configuration);
  return configuration;
}

export function tokenOf({ access_token, expires_in, refresh_token }: oauth.TokenEndpointResponse): Token {
  const life = expires_in === undefined ? undefined : expires_in * 1000;
  const renew_at = life === undefined ? undefined : Date.now() + life - Math.min(EARLY_MS, life / 4);
  return { format: 1, access_token, renew_at, refresh_token };
}

type Parameters = Record<string, string>;

export const requestOwnToken = (client: OAuthClient, parameters: Parameters) =>
  oauth.clientCredentialsGrant(configurationOf(client), parameters);

export const exchangeToken = (client: OAuthClient, subject: string, parameters: Parameters) =>
  oauth.genericGrantRequest(configurationOf(client), 'urn:ietf:params:oauth:grant-type:token-exchange', {
    ...parameters,
    subject_token: subject,
    subject_token_type: ACCESS_TOKEN_TYPE,
    requested_token_type: ACCESS_TOKEN_TYPE,
  });

export const refreshToken = (client: OAuthClient, token: string, parameters: Parameters) =>
  oauth.refreshTokenGrant(configurationOf(client), token, parameters);

/** The OAuth error code with which an issuer refused, if it did. */
export function refusalCode(error: unknown): string | undefined {
  const challenge =
    error instanceof oauth.WWWAuthenticateChallengeError && (error.cause[0]?.parameters.error ?? 'invalid_client');
  const code = challenge || asText(asRecord(error).error);
  return code && /^[\w.-]{1,64}$/.test(code) && !/^(server_error|temporarily_unavailable)$/.test(code)
    ? code
    : undefined;
}

/** The error for a sign-in that failed. The issuer's own description goes to the log only. */
export function signInError(name: string, error: unknown, secrets: (string | undefined)[] = []): ModuleError {
  if (error instanceof ModuleError) return error;
  const failure = [error, asRecord(error).cause].find((each) => each instanceof HttpFailure);
  const code = refusalCode(error);
  const said = asText(asRecord(error).error_description) ?? messageOf(error);
  const cause = failure
    ? undefined
    : new Error(secrets.reduce<string>((text, secret) => (secret ? text.replaceAll(secret, '***') : text), said));
  const reason = code
    ? `the issuer refused with ${code}`
    : failure
      ? `the issuer was not reached, as ${failure.message}`
      : 'the issuer gave no usable answer';
  return ModuleError.of(
    code ? 'UPSTREAM_UNAUTHORIZED' : 'UPSTREAM_UNAVAILABLE',
    `Signing in to ${name} failed: ${reason}.`,
    {
      cause,
      retryable: code === undefined,
      userFixable: false,
      aiGuidance: `The call was not made. Whoever runs apcore should check \`upstreams.${name}\` in apcore.yaml, and the issuer.`,
    },
  );
}
