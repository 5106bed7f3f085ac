import type { Person } from '../../wire.js';
import { visible } from '../display/visible.js';

/** A caller's name inside a sentence. Anonymous callers count as one identity. */
export function nameOf(person: Person | null, tenant?: string | null): string {
  return visible(`${person?.id ?? 'anonymous callers'}${tenant == null ? '' : ` of ${tenant}`}`);
}
