import { delegationChain, type Principal } from '../../model/context/identity.js';

const keyOf = ({ type, id }: Principal): string => `${type.replace(/[%:]/g, encodeURIComponent)}:${id}`;

/**
 * What tasks and documents are filed under: the identity's type and ID. All anonymous callers share `null`. An agent
 * has a key for each subject that it acts for, which starts as no direct identity's key can.
 */
export function ownerKey(identity: Principal | null | undefined): string | null {
  if (!identity) return null;
  return identity.on_behalf_of ? `%for${JSON.stringify(delegationChain(identity).map(keyOf))}` : keyOf(identity);
}
