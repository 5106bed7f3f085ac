import type { JsonObject } from '../../base/values/record.js';
import type { HoldReason } from '../../model/approval/types.js';
import type { Identity } from '../../model/context/identity.js';
import { ownerKey } from '../storage/owner.js';

/** What an executor's policy says about identities. */
export interface IdentityRules {
  /** Undefined in a project without tenants, and null for an identity that has none. */
  tenantOf(identity: Identity | null): string | null | undefined;
  /** Whether an identity meets the `approver` of a {@link HoldReason}. */
  mayApprove(condition: JsonObject, identity: Identity): boolean | Promise<boolean>;
}

/**
 * What to add to a filter so that an identity sees only its own tenant's records. It is empty in a project without
 * tenants, and null for an identity that has no tenant, which sees nothing.
 */
export function tenantFilter(
  executor: Pick<IdentityRules, 'tenantOf'>,
  identity: Identity | null,
): { tenant?: string } | null {
  const tenant = executor.tenantOf(identity);
  return tenant === undefined ? {} : tenant === null ? null : { tenant };
}

/** Like `ownerKey`, but two tenants that use the same ID for an identity do not share what it owns. */
export function tenantOwnerKey(
  executor: Pick<IdentityRules, 'tenantOf'>,
  identity: Identity | null | undefined,
): string | null {
  const tenant = identity && executor.tenantOf(identity);
  // The type in a plain key has its percent signs encoded, so none starts like this.
  return tenant == null ? ownerKey(identity) : `%t${encodeURIComponent(tenant)}/${ownerKey(identity)}`;
}

/** The first reason whose `approver` expression this identity does not meet. Nobody anonymous meets one. */
export async function unmetReason(
  executor: IdentityRules,
  reasons: readonly HoldReason[],
  identity: Identity | null,
): Promise<HoldReason | undefined> {
  for (const reason of reasons) {
    if (reason.approver === undefined) continue;
    if (identity === null || (await executor.mayApprove(reason.approver, identity)) !== true) return reason;
  }
  return undefined;
}
