import type { Identity } from '@apcore/core';
import { checkedIdentity } from '@apcore/core/kit';
import { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';
import type { Settings } from '../options/settings.js';
import type { Authenticator } from './authenticator.js';
import { metadataUrl } from './resource-metadata.js';

type Caller = Identity | null;

/** What an authenticator is shown of a request. */
export type Presented = Pick<Exchange, 'headers' | 'method' | 'path' | 'raw'>;

/**
 * Asks each authenticator in turn, synchronously for as long as they answer so. Credentials that nobody accepts
 * are refused even where anonymous callers are welcome: a lapsed token must not turn into a quiet loss of rights.
 */
export function signIn(
  authenticators: readonly Authenticator[],
  exchange: Presented,
  required: boolean,
  from = 0,
  refusal?: HttpError,
): Caller | Promise<Caller> {
  const authenticator = authenticators[from];
  if (!authenticator) {
    if (refusal) throw refusal;
    if (exchange.headers.authorization !== undefined || exchange.headers['x-api-key'] !== undefined) {
      throw new HttpError(401, 'invalid_token', 'The token or API key is not one that this server accepts.');
    }
    if (required) throw credentialsNeeded();
    return null;
  }
  let answer: Caller | Promise<Caller>;
  try {
    answer = authenticator.authenticate(exchange.headers, exchange);
  } catch (error) {
    answer = Promise.reject(error);
  }
  if (!answer) return signIn(authenticators, exchange, required, from + 1, refusal);
  if (!isThenable(answer)) return checked(answer);
  return Promise.resolve(answer).then(
    (identity) => (identity ? checked(identity) : signIn(authenticators, exchange, required, from + 1, refusal)),
    (error: unknown) => {
      if (!(error instanceof HttpError)) throw error;
      // Another authenticator may know this token, as when two issuers are trusted.
      return signIn(authenticators, exchange, required, from + 1, refusal && error.status === 401 ? refusal : error);
    },
  );
}

export function credentialsNeeded(): HttpError {
  return new HttpError(401, 'unauthorized', 'Credentials are needed: send "Authorization: Bearer <token>".');
}

function isThenable(value: Identity | Promise<Caller>): value is Promise<Caller> {
  return typeof (value as Promise<Caller>).then === 'function';
}

/** Plain JavaScript may return `true` or a partial object, and neither may pass for a whole identity. */
function checked(identity: Identity): Identity {
  if (typeof identity.id !== 'string' || identity.id === '') {
    throw new TypeError('An authenticator must return an Identity with a non-empty id, or null.');
  }
  return checkedIdentity(identity);
}

/** The `WWW-Authenticate` value for a refusal (RFC 6750 and RFC 9728). `resource` is the path that was asked for. */
export function challenge(error: HttpError, settings: Settings, baseUrl: string, resource: string): string {
  const fields: [string, string][] = [];
  if (error.code === 'invalid_token' || error.code === 'insufficient_scope') {
    fields.push(['error', error.code], ['error_description', error.message]);
  }
  if (settings.oauth.scopes.length > 0) fields.push(['scope', settings.oauth.scopes.join(' ')]);
  fields.push(['resource_metadata', metadataUrl(baseUrl, resource)]);
  return `Bearer ${fields.map(([name, value]) => `${name}="${value.replace(/[^ !#-[\]-~]/g, "'")}"`).join(', ')}`;
}
