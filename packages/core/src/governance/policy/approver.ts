import { stringifyJson } from '../../base/values/json.js';
import type { JsonObject } from '../../base/values/record.js';
import type { HoldReason } from '../../model/approval/types.js';
import type { Identity } from '../../model/context/identity.js';
import type { Sighting } from '../storage/ledger.js';
import { Expression } from './expression.js';
import type { Objection, Variables } from './judge.js';
import { pick } from './reads.js';
import { objectionText } from './wording.js';

export const reasonKeyOf = ({ kind, name }: Pick<Objection['clause'], 'kind' | 'name'>): string => `${kind}:${name}`;

/**
 * Why an objection holds a call. An `approver` expression is kept with the values that it reads, so any process can
 * judge it later, and a change to the policy does not open a call that is already held to other approvers.
 */
export function holdReasonOf(objection: Objection, variables: Variables, sightings: readonly Sighting[]): HoldReason {
  const { approver } = objection.clause;
  const reason = { key: reasonKeyOf(objection.clause), text: objectionText(objection, sightings) };
  if (!approver) return reason;
  const values = JSON.parse(stringifyJson(pick(variables, approver.usage.reads)));
  return { ...reason, approver: { expression: approver.source, values } };
}

/** Whether an identity satisfies the `approver` of a reason. An expression that fails lets nobody decide. */
export function mayApprove({ expression, values }: JsonObject, approver: Identity): boolean {
  try {
    return new Expression(String(expression), 'approver').test({
      ...(values as JsonObject),
      approver,
      now: new Date(),
    });
  } catch {
    return false;
  }
}
