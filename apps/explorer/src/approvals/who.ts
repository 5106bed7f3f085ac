import type { Person } from '../../wire.js';
import { visible } from '../display/visible.js';

const chainOf = ({ id, on_behalf_of: parent }: Person): string =>
  parent ? `${id} on behalf of ${chainOf(parent)}` : id;

/** A caller's name inside a sentence. Anonymous callers count as one identity. */
export function nameOf(person: Person | null, tenant?: string | null): string {
  return visible(`${person ? chainOf(person) : 'anonymous callers'}${tenant == null ? '' : ` of ${tenant}`}`);
}
