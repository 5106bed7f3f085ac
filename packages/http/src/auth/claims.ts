import { createIdentity, type Identity } from '@apcore/core';
import { checkOptions } from '@apcore/core/kit';
import { HttpError } from '../exchange/http-error.js';
import type { JwtOptions } from './jwt.js';

/** Which claims make the identity. A name may be a dotted path, such as `realm_access.roles`. */
export interface ClaimMapping {
  /** The claim for the ID; `sub` by default. */
  id?: string;
  /** The claim for the type; `type` by default, and `user` if the token has none. */
  type?: string;
  /** The claim for the roles, a list or a space-separated string; `roles` by default. */
  roles?: string;
  /** Claims to copy into `attrs`. */
  attrs?: readonly string[];
}

type Claims = Record<string, unknown>;

const NAMES = { id: true, type: true, roles: true, attrs: true } as const;

/** The mapping that the options give, in either spelling. */
export function claimMappingOf({ claims = {}, claimMapping = {} }: Pick<JwtOptions, 'claims' | 'claimMapping'>) {
  const renamed = Object.entries(claimMapping).map(([name, value]) => [name.replace(/_?claims?$/i, ''), value]);
  const mapping: ClaimMapping = { ...claims, ...Object.fromEntries(renamed.filter(([, value]) => value != null)) };
  checkOptions("JWTAuthenticator's claim mapping", mapping, NAMES);
  return mapping;
}

export function requireClaims(claims: Claims, names: readonly string[] = []): void {
  const missing = [names].flat().find((name) => (claim(claims, name) ?? undefined) === undefined);
  if (missing !== undefined) throw new HttpError(401, 'invalid_token', `The token has no ${missing} claim.`);
}

export function identityFrom(claims: Claims, mapping: ClaimMapping = {}): Identity {
  const { id: idClaim = 'sub', type: typeClaim = 'type', roles = 'roles', attrs = [] } = mapping;
  const id = claim(claims, idClaim);
  if (!(typeof id === 'string' && id !== '') && !Number.isSafeInteger(id)) {
    throw new HttpError(401, 'invalid_token', `The token has no ${idClaim} claim to name the caller.`);
  }
  const type = claim(claims, typeClaim);
  const copied = attrs.map((name) => [name, claim(claims, name)]).filter(([, value]) => value !== undefined);
  return createIdentity(
    String(id),
    typeof type === 'string' && type !== '' ? type : 'user',
    words(claim(claims, roles)),
    Object.fromEntries(copied),
  );
}

export function scopesOf(claims: Claims): string[] {
  return words(claims.scope ?? claims.scp);
}

/** A whole name wins over a path, since providers use URLs, dots and all, as claim names. */
function claim(claims: Claims, name: string): unknown {
  if (Object.hasOwn(claims, name)) return claims[name];
  let value: unknown = claims;
  for (const key of name.split('.')) {
    value = typeof value === 'object' && value && Object.hasOwn(value, key) ? (value as Claims)[key] : undefined;
  }
  return value;
}

function words(value: unknown): string[] {
  if (typeof value === 'string') return value.split(' ').filter(Boolean);
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}
