import { fail } from '../../base/errors/module-error.js';
import { isRecord, isTexts } from '../../base/values/record.js';

/** The most links between an identity and the subject for whom it finally acts. */
export const MAX_DELEGATION_DEPTH = 8;

/** Who is calling. Access rules look at `type`, `roles`, `scopes` and the chain of delegation. */
export interface Identity {
  readonly id: string;
  /** Any word, such as `user`, `service`, `agent` or `system`. */
  readonly type: string;
  readonly roles: readonly string[];
  readonly attrs: Readonly<Record<string, unknown>>;
  /** Who vouches for the identity, such as the `iss` of its token. */
  readonly issuer?: string;
  /** What the identity was authorised to do. Along a chain of delegation, scopes only narrow. */
  readonly scopes?: readonly string[];
  /** Whom this identity acts for. It is spelt as in a serialised context, the audit log and a policy. */
  readonly on_behalf_of?: Identity;
}

/** What an identity may have beside its ID, type, roles and attributes. */
export type Delegation = Pick<Identity, 'issuer' | 'scopes' | 'on_behalf_of'>;

export const isScopes = (value: unknown): value is string[] =>
  isTexts(value) && value.every((scope) => /^\S+$/.test(scope));

const invalid = (problem: string) => fail('GENERAL_INVALID_INPUT', `The identity is not valid: ${problem}.`);

/** Code may well use camel case, and the chain must not be lost for that. */
const parentOf = (given: object): unknown => Reflect.get(given, 'on_behalf_of') ?? Reflect.get(given, 'onBehalfOf');

/** Those that `createIdentity` has made, and so has checked. */
const delegated = new WeakSet<Identity>();

function checkedDelegation(given: Delegation, depth: number): Delegation {
  const { issuer, scopes } = given;
  const parent = parentOf(given);
  if (issuer != null && typeof issuer !== 'string') throw invalid('its issuer must be a string');
  if (scopes != null && !isScopes(scopes)) throw invalid('its scopes must be a list of words without spaces');
  const own = { ...(issuer != null && { issuer }), ...(scopes != null && { scopes: Object.freeze([...scopes]) }) };
  if (parent == null) return own;
  if (!isRecord(parent) || typeof parent.id !== 'string' || parent.id === '')
    throw invalid('on_behalf_of must be an identity with an id');
  if (depth >= MAX_DELEGATION_DEPTH) throw invalid(`a chain of delegation has at most ${MAX_DELEGATION_DEPTH} links`);
  const above = build(parent as unknown as Identity, parent, depth + 1);
  if (!scopes || !above.scopes) throw invalid('each identity in a chain of delegation needs scopes');
  const wider = scopes.find((scope) => !above.scopes?.includes(scope));
  if (wider !== undefined) throw invalid(`it has the scope "${wider}", which the identity that it acts for lacks`);
  return { ...own, on_behalf_of: above };
}

function getAttr(this: Identity, name: string, fallback?: unknown): unknown {
  return Object.hasOwn(this.attrs, name) ? this.attrs[name] : fallback;
}

/** For programs written for apcore-js. It is not enumerable, so an identity still compares and copies as plain data. */
const GET_ATTR: PropertyDescriptor = { value: getAttr };

function build({ id, type = 'user', roles = [], attrs }: Identity, more?: Delegation, depth = 0): Identity {
  if (!Array.isArray(roles)) throw new TypeError('The roles of an identity must be a list of strings.');
  const identity: Identity = {
    id,
    type,
    roles: Object.freeze([...roles]),
    attrs: Object.freeze({ ...attrs }),
    ...(more && checkedDelegation(more, depth)),
  };
  Object.freeze(Object.defineProperty(identity, 'getAttr', GET_ATTR));
  if (identity.on_behalf_of) delegated.add(identity);
  return identity;
}

/**
 * Makes an immutable identity. A chain of delegation that is too long, or whose scopes widen, is refused.
 *
 * @example
 * ```ts
 * const user = createIdentity('user-1', 'user', ['clerk'], {}, { scopes: ['read', 'refund'] });
 * const agent = createIdentity('agent-1', 'agent', [], {}, { scopes: ['read'], on_behalf_of: user });
 * ```
 */
export function createIdentity(
  id: string,
  type = 'user',
  roles: readonly string[] = [],
  attrs: Record<string, unknown> = {},
  delegation?: Delegation,
): Identity {
  return build({ id, type, roles, attrs }, delegation);
}

/** An identity that came as a plain object, made complete and immutable, with its chain of delegation checked. */
export function checkedIdentity(given: Identity): Identity {
  if (parentOf(given) != null) return delegated.has(given) ? given : build(given, given);
  const whole = Object.isFrozen(given) && given.type && Array.isArray(given.roles) && given.attrs;
  return whole ? given : build(given, grantsOf(given));
}

/** Like {@link checkedIdentity}, but a program's own object is kept if it has roles and acts for nobody. */
export function usableIdentity(given: Identity): Identity {
  return Array.isArray(given.roles) && parentOf(given) == null ? given : checkedIdentity(given);
}

/** The issuer and scopes. A program's own identity object may have other things under these names. */
function grantsOf({ issuer, scopes }: Delegation): Omit<Delegation, 'on_behalf_of'> {
  return { ...(typeof issuer === 'string' && { issuer }), ...(isScopes(scopes) && { scopes: [...scopes] }) };
}

/** A copy with only the fields of an identity, for the wire. */
export function plainIdentity(identity: Identity): Identity {
  const { id, type, roles, attrs, on_behalf_of: parent } = identity;
  const chain = parent && { on_behalf_of: plainIdentity(parent) };
  return { id, type, roles: [...roles], attrs: { ...attrs }, ...grantsOf(identity), ...chain };
}

/** An identity as records keep it: without `attrs`, which may hold a token's claims. */
export type Principal = Pick<Identity, 'id' | 'type' | 'roles' | 'issuer' | 'scopes'> & {
  readonly on_behalf_of?: Principal;
};

export function principalOf(identity: Principal): Principal;
export function principalOf(identity: Principal | null): Principal | null;
export function principalOf(identity: Principal | null): Principal | null {
  if (!identity) return null;
  const { id, type, roles, issuer, scopes, on_behalf_of: parent } = identity;
  if (issuer === undefined && scopes === undefined) return { id, type, roles };
  return { id, type, roles, ...grantsOf({ issuer, scopes }), ...(parent && { on_behalf_of: principalOf(parent) }) };
}

/** The identity and those that it acts for, the subject last. */
export function delegationChain(identity: Principal): Principal[] {
  return identity.on_behalf_of ? [identity, ...delegationChain(identity.on_behalf_of)] : [identity];
}

/** Whether two identities are the same, or share anyone in their chains of delegation. */
export function overlap(one: Principal | null, other: Pick<Principal, 'id' | 'on_behalf_of'>): boolean {
  const ids = one ? delegationChain(one).map(({ id }) => id) : [];
  return ids.includes(other.id) || (other.on_behalf_of !== undefined && overlap(one, other.on_behalf_of));
}

/** The caller for people to read: `agent-1 on behalf of user-1`. */
export function callerName(identity: Principal): string {
  return delegationChain(identity)
    .map(({ id }) => id)
    .join(' on behalf of ');
}
