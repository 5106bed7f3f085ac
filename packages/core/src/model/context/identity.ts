/** Who is calling. Access rules look at `type` and `roles`. */
export interface Identity {
  readonly id: string;
  /** Any word, such as `user`, `service`, `agent` or `system`. */
  readonly type: string;
  readonly roles: readonly string[];
  readonly attrs: Readonly<Record<string, unknown>>;
}

/** Makes an immutable identity. */
export function createIdentity(
  id: string,
  type = 'user',
  roles: readonly string[] = [],
  attrs: Record<string, unknown> = {},
): Identity {
  if (!Array.isArray(roles)) throw new TypeError('The roles of an identity must be a list of strings.');
  return Object.freeze({ id, type, roles: Object.freeze([...roles]), attrs: Object.freeze({ ...attrs }) });
}

/** An identity as records keep it: without `attrs`, which may hold a token's claims. */
export type Principal = Pick<Identity, 'id' | 'type' | 'roles'>;

export function principalOf(identity: Identity | null): Principal | null {
  return identity && { id: identity.id, type: identity.type, roles: identity.roles };
}
