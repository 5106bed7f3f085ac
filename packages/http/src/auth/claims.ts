import { createIdentity, type Identity } from '@apcore/core';
import { checkOptions, isRecord } from '@apcore/core/kit';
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
  /** The claim for the scopes; `scope` or `scp` by default. */
  scopes?: string;
  /** With `true`, or a claim's name, a token's `act` claim (RFC 8693) makes its actor the caller, on behalf of its subject. */
  act?: boolean | string;
}

type Claims = Record<string, unknown>;
type Delegation = Pick<Identity, 'issuer' | 'scopes' | 'on_behalf_of'>;

const NAMES = { id: true, type: true, roles: true, attrs: true, scopes: true, act: true } as const;

const MAX_ACTORS = 8;

const invalidToken = (problem: string) => new HttpError(401, 'invalid_token', problem);

/** The mapping that the options give, in either spelling. */
export function claimMappingOf({ claims = {}, claimMapping = {} }: Pick<JwtOptions, 'claims' | 'claimMapping'>) {
  const renamed = Object.entries(claimMapping).map(([name, value]) => [name.replace(/_?claims?$/i, ''), value]);
  const mapping: ClaimMapping = { ...claims, ...Object.fromEntries(renamed.filter(([, value]) => value != null)) };
  checkOptions("JWTAuthenticator's claim mapping", mapping, NAMES);
  return mapping;
}

export function requireClaims(claims: Claims, names: readonly string[] = []): void {
  const missing = [names].flat().find((name) => (claim(claims, name) ?? undefined) === undefined);
  if (missing !== undefined) throw invalidToken(`The token has no ${missing} claim.`);
}

/** One party of a token: its subject, or an actor, who is named by `sub` or `client_id` unless the mapping fits. */
function partyOf(claims: Claims, mapping: ClaimMapping, delegation: Delegation): Identity {
  const { id: idClaim = 'sub', type: typeClaim = 'type', roles = 'roles', attrs = [] } = mapping;
  const isActor = delegation.on_behalf_of !== undefined;
  const id = claim(claims, idClaim) ?? (isActor ? (claims.sub ?? claims.client_id) : undefined);
  if (!(typeof id === 'string' && id !== '') && !Number.isSafeInteger(id)) {
    throw invalidToken(`The token has no ${idClaim} claim to name the ${isActor ? 'actor' : 'caller'}.`);
  }
  const type = claim(claims, typeClaim);
  const copied = attrs.map((name) => [name, claim(claims, name)]).filter(([, value]) => value !== undefined);
  return createIdentity(
    String(id),
    typeof type === 'string' && type !== '' ? type : isActor ? 'agent' : 'user',
    words(claim(claims, roles)),
    Object.fromEntries(copied),
    delegation,
  );
}

/** The actors of a token, the earliest first. RFC 8693 nests each earlier actor inside the next one's claim. */
function actorsOf(claims: Claims, name: string): Claims[] {
  const actors: Claims[] = [];
  for (let actor = claim(claims, name); actor != null; actor = claim(actor as Claims, name)) {
    if (!isRecord(actor)) throw invalidToken(`The token's ${name} claim is not an object.`);
    if (actors.unshift(actor) > MAX_ACTORS) throw invalidToken(`The token names more than ${MAX_ACTORS} actors.`);
  }
  return actors;
}

export function identityFrom(claims: Claims, mapping: ClaimMapping = {}): Identity {
  const scopes = scopesOf(claims, mapping);
  if (!mapping.act) return partyOf(claims, mapping, scopes.length > 0 ? { scopes } : {});
  const issuerOf = ({ iss = claims.iss }: Claims) => (typeof iss === 'string' ? iss : undefined);
  return actorsOf(claims, mapping.act === true ? 'act' : mapping.act).reduce<Identity>(
    (parent, actor) => partyOf(actor, mapping, { issuer: issuerOf(actor), scopes, on_behalf_of: parent }),
    partyOf(claims, mapping, { issuer: issuerOf(claims), scopes }),
  );
}

export function scopesOf(claims: Claims, mapping: ClaimMapping = {}): string[] {
  const given = mapping.scopes ? claim(claims, mapping.scopes) : (claims.scope ?? claims.scp);
  return words(given).filter((scope) => /^\S+$/.test(scope));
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
