import type { Principal } from '../../model/context/identity.js';

/** What tasks and documents are filed under: the identity's type and ID. All anonymous callers share `null`. */
export function ownerKey(identity: Principal | null | undefined): string | null {
  return identity ? `${identity.type.replace(/[%:]/g, encodeURIComponent)}:${identity.id}` : null;
}
