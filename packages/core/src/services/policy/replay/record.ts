import { isRecord, type JsonObject } from '../../../base/values/record.js';
import type { Read } from '../../../governance/policy/reads.js';
import type { AuditEntry } from '../../../governance/storage/audit-log.js';
import type { Identity } from '../../../model/context/identity.js';
import type { PolicyDecision } from '../../../model/policy.js';

/** Names what a record would need to have, to be judged. */
export interface Lack {
  lacks: string;
}

const REFUSALS: readonly unknown[] = ['ACL_DENIED', 'POLICY_DENIED', 'POLICY_EVALUATION_ERROR'];
/** Records of the first release have no `started`, but these errors come only from a module that ran. */
const AFTER_START: readonly unknown[] = ['MODULE_EXECUTE_ERROR'];

export const hasStarted = ({ outcome, started, error_code }: AuditEntry): boolean =>
  outcome === 'success' || outcome === 'unfinished' || started === true || AFTER_START.includes(error_code);

/** The verdict that a call really got. Undefined if it ended before one, as a call with invalid inputs does. */
export function verdictOf(entry: AuditEntry): PolicyDecision | undefined {
  if (entry.replayed) return undefined;
  const started = hasStarted(entry);
  if (!started && REFUSALS.includes(entry.error_code)) return 'deny';
  const asked = !started && entry.error_code?.startsWith('APPROVAL_');
  const approved =
    started && (entry.approved_by ?? entry.grant_id ?? (entry.outcome === 'held' ? null : entry.approval_id));
  if (asked || approved || entry.policy?.decision === 'require_approval') return 'require_approval';
  return started ? 'allow' : undefined;
}

/** The attributes of those for whom it acts are never recorded, and {@link holds} keeps rules from reading them. */
export const identityOf = ({ identity }: AuditEntry): Identity | null => identity as Identity | null;

/** Whether a read reaches a value that was masked. */
function isMasked(value: unknown, [key = null, ...below]: Read, mask: string): boolean {
  if (typeof value === 'string') return value.includes(mask) || value === '[too deep]' || value === '[unreadable]';
  if (typeof value !== 'object' || value === null) return false;
  const reached =
    key === null ? Object.values(value) : isRecord(value) && Object.hasOwn(value, key) ? [value[key]] : [];
  return reached.some((item) => isMasked(item, below, mask));
}

/** Whether the record holds what a read needs. `inputs` is undefined if the module's inputs are not known. */
export function holds(
  entry: AuditEntry,
  inputs: JsonObject | undefined,
  [variable, ...path]: Read,
  mask: string,
): boolean {
  if (variable === 'inputs') return inputs !== undefined && !isMasked(inputs, path, mask);
  // A bare `identity` is only ever compared with null.
  if (variable !== 'identity' || entry.identity === null || !path.some((key) => key === 'attrs' || key === null))
    return true;
  return path[0] !== 'on_behalf_of' && entry.identity.attrs !== undefined && !isMasked(entry.identity, path, mask);
}
