import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { createIdentity, type Identity } from '@apcore/core';
import { checkOptions } from '@apcore/core/kit';
import { invalidOption } from '../options/invalid-option.js';
import { type Authenticator, bearerToken, type SecurityScheme } from './authenticator.js';

/** An API key and the identity of whoever holds it. Give `key` or `sha256`. */
export interface ApiKey {
  /** The ID of the identity. Two keys may share one, for rotation. */
  id: string;
  /** The key itself. */
  key?: string;
  /** The SHA-256 of the key in hex, which is safe to commit if the key is long and random. */
  sha256?: string;
  /** The type of the identity; `service` by default. */
  type?: string;
  /** The roles that access rules see. */
  roles?: readonly string[];
  /** The scopes that access rules see. */
  scopes?: readonly string[];
  /** Further attributes of the identity. */
  attrs?: Record<string, unknown>;
}

const digest = (key: string): string => createHash('sha256').update(key).digest('hex');

/** Accepts API keys sent as `Authorization: Bearer <key>` or `X-API-Key: <key>`. */
export class ApiKeyAuthenticator implements Authenticator {
  /** Looked up by digest, so the time a lookup takes says nothing about a key. */
  readonly #holders = new Map<string, Identity>();

  constructor(keys: readonly ApiKey[]) {
    for (const [index, entry] of keys.entries()) {
      const place = `api_keys[${index}]`;
      checkOptions(`http.${place}`, entry, {
        id: true,
        key: true,
        sha256: true,
        type: true,
        roles: true,
        scopes: true,
        attrs: true,
      });
      if (typeof entry.id !== 'string' || entry.id === '') throw invalidOption(place, 'needs an id');
      const hash = hashOf(entry, place);
      const other = this.#holders.get(hash);
      if (other) throw invalidOption(place, `has the same key as "${other.id}"`);
      const { id, type, roles, attrs, scopes } = entry;
      this.#holders.set(hash, createIdentity(id, type ?? 'service', [...(roles ?? [])], attrs, { scopes }));
    }
  }

  /** Gives the holder of the key in the request, or null. */
  authenticate(headers: IncomingHttpHeaders): Identity | null {
    const key = headers['x-api-key'] ?? bearerToken(headers);
    return typeof key === 'string' ? (this.#holders.get(digest(key)) ?? null) : null;
  }

  /** Names the `X-API-Key` header. */
  securitySchemes(): Record<string, SecurityScheme> {
    return { apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' } };
  }
}

function hashOf({ key, sha256 }: ApiKey, place: string): string {
  if (key !== undefined && sha256 === undefined) {
    if (/^[!-~]+$/.test(key)) return digest(key);
    throw invalidOption(place, 'has a key that cannot travel in a header: use printable ASCII without spaces');
  }
  if (sha256 === undefined || key !== undefined) throw invalidOption(place, 'needs either a key or its sha256');
  if (!/^[0-9a-f]{64}$/i.test(sha256)) throw invalidOption(`${place}.sha256`, 'must be 64 hex digits');
  if (sha256.toLowerCase() === digest('')) throw invalidOption(`${place}.sha256`, 'is the digest of an empty key');
  return sha256.toLowerCase();
}
