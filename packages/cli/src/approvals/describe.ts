import type { Grant, HeldCall, Principal } from '@apcore/core';
import { callerName, heldCallToJSON, visibleText } from '@apcore/core/kit';
import { changeLines } from '../call/dry-run.js';
import { shortTime } from '../command/times.js';
import { jsonText, plural } from '../terminal/text.js';

export type ShownCall = ReturnType<typeof heldCallToJSON>;

/** Anonymous callers count as one identity. */
export function nameOf(who: Principal | null, tenant?: string | null): string {
  return visibleText(`${who ? callerName(who) : 'anonymous'}${tenant == null ? '' : ` of ${tenant}`}`);
}

/** The status, and for a used approval what became of its call. */
export function stateOf({ status, run }: ShownCall): string {
  return run ? `${status} (${run.state.replace('_', ' ')})` : status;
}

/** The arguments for a table cell: each by itself, numbers first, so that a long text does not push them out. */
export function argumentsCell({ arguments: values }: ShownCall): string {
  const fields = Object.entries(values).sort(([, a], [, b]) => +(typeof b === 'number') - +(typeof a === 'number'));
  const cut = (text: string, length: number) =>
    text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return cut(visibleText(fields.map(([name, value]) => `${name}=${cut(jsonText(value), 24)}`).join(' ')), 70);
}

export function describeCall(held: HeldCall): string {
  const call = heldCallToJSON(held);
  const { requester, decided_at, preview } = call;
  const who = requester
    ? `${nameOf(requester, call.tenant)} (${[requester.type, ...requester.roles].join(', ')})`
    : 'an anonymous caller';
  const decision = [call.decided_by && `by ${call.decided_by}`, decided_at && `at ${shortTime(decided_at)}`];
  return [
    `${call.id} is ${call.status}`,
    `Module:    ${call.module_id}${call.caller_id ? `, called by ${call.caller_id}` : ''}`,
    `Asked by:  ${who} over ${call.surface} at ${shortTime(call.created_at)}`,
    `Why:       ${call.reason}`,
    `Expires:   ${shortTime(call.expires_at)}`,
    ...(decided_at ? [`Decided:   ${decision.filter(Boolean).join(' ')}`] : []),
    ...(call.decision_reason ? [`Comment:   ${call.decision_reason}`] : []),
    ...(call.run ? [`Outcome:   ${call.run.note}`] : []),
    ...`Arguments: ${jsonText(call.arguments, 2)}`.split('\n'),
    ...(preview.length > 0 ? ['Predicted changes:', ...changeLines(preview)] : []),
  ]
    .map(visibleText)
    .join('\n');
}

export function describeGrant({ id, grantee, tenant, moduleId, usesLeft, expiresAt }: Grant): string {
  const calls = usesLeft === null ? 'further calls' : plural(usesLeft, 'further call');
  const until = expiresAt === null ? '' : ` until ${shortTime(expiresAt)}`;
  const who = grantee ? nameOf(grantee, tenant) : 'any anonymous caller';
  return `The grant ${id} lets ${who} make ${calls} of ${moduleId}${until}, with any arguments.`;
}
