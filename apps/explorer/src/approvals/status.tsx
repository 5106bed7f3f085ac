import type { Approval } from '../../wire.js';
import type { Tone } from '../display/states.js';

const STATUS: Record<Approval['status'], [Tone, string]> = {
  pending: ['warn', 'Waiting'],
  approved: ['good', 'Approved'],
  used: ['good', 'Approved and resumed'],
  rejected: ['bad', 'Rejected'],
  expired: ['plain', 'Expired'],
};

const RUN: Record<NonNullable<Approval['run']>['state'], [Tone, string]> = {
  starting: ['warn', 'Spent, not started'],
  not_started: ['bad', 'Spent, never ran'],
  started: ['warn', 'Started, no result'],
  succeeded: ['good', 'Approved and ran'],
  failed: ['bad', 'Ran and failed'],
  held: ['info', 'Held again'],
};

export const statusOf = ({ status, run }: Approval): [Tone, string] => (run ? RUN[run.state] : STATUS[status]);

export function StatusBadge({ approval }: { approval: Approval }) {
  const [tone, label] = statusOf(approval);
  return (
    <span class={`badge ${tone}`} title={approval.run?.note}>
      {label}
    </span>
  );
}
