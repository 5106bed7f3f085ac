import { fail, type ModuleError } from '../../base/errors/module-error.js';
import { secretFree } from '../../base/errors/secret-free.js';
import { fromUnits } from '../../base/values/decimal.js';
import type { Sighting } from '../storage/ledger.js';
import type { Objection } from './judge.js';

const MAX_SIGHTINGS_SHOWN = 5;

const timeText = (at: number): string => new Date(at).toISOString();

function overrunText({ clause, overrun }: Objection): string {
  if (!overrun || clause.kind !== 'budget') return '';
  const { left, charge, retryAt } = overrun;
  const state = `It has ${fromUnits(left)} of ${fromUnits(charge.limit)} left for a window of ${clause.window}.`;
  if (clause.effect !== 'deny') return state;
  return `${state} ${retryAt === null ? 'This call is above the limit itself, so waiting will not help.' : `Try again at ${timeText(retryAt)}.`}`;
}

function historyText({ clause: { when } }: Objection, sightings: readonly Sighting[]): string[] {
  if (!when?.uses('seen')) return [];
  const shown = sightings
    .filter(({ label }) => when.looksFor(label))
    .sort((a, b) => b.at - a.at)
    .slice(0, MAX_SIGHTINGS_SHOWN);
  return shown.map(
    ({ label, moduleId, at, traceId }) =>
      `The label "${label}" comes from a call of ${moduleId} at ${timeText(at)} (trace ${traceId}).`,
  );
}

/** What an objection says, with the earlier calls that gave the labels it looks at. It holds no input value. */
export function objectionText(objection: Objection, sightings: readonly Sighting[] = []): string {
  const { clause, fault } = objection;
  const subject = `${clause.enforce ? '' : 'Not enforced: '}The policy ${clause.kind} "${clause.name}"`;
  if (fault) return `${subject} could not be evaluated: ${fault}.`;
  const verb = clause.effect === 'deny' ? 'refuses this call' : 'requires approval';
  const message = clause.message?.replace(/(?<![.!?])$/, '.');
  const parts = [`${subject} ${verb}.`, message, overrunText(objection), ...historyText(objection, sightings)];
  return parts.filter(Boolean).join(' ');
}

/** The error for a call that this objection refuses. */
export function refusalOf(objection: Objection, now: number): ModuleError {
  const { clause, fault, overrun, retryable = false } = objection;
  const message = objectionText(objection);
  const details = { rule: clause.name };
  if (fault) {
    const aiGuidance = 'The call was not made. Tell the user that the policy could not judge it.';
    return secretFree(fail('POLICY_EVALUATION_ERROR', message, { details, aiGuidance, retryable }));
  }
  const budget = overrun && {
    limit: fromUnits(overrun.charge.limit),
    remaining: fromUnits(overrun.left),
    ...(overrun.retryAt !== null && {
      retry_at: timeText(overrun.retryAt),
      retry_after_ms: Math.max(0, overrun.retryAt - now),
    }),
  };
  const aiGuidance = 'Do not look for a way around the policy. Tell the user what it refused, and why.';
  return secretFree(fail('POLICY_DENIED', message, { details: { ...details, ...budget }, aiGuidance }));
}
