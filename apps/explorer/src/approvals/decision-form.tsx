import { useState } from 'preact/hooks';
import type { Approval } from '../../wire.js';
import { Icon } from '../display/icon.js';
import { Notice } from '../display/states.js';
import { useAction } from './use-action.js';
import { nameOf } from './who.js';

const SPANS = [
  [900, '15 minutes'],
  [3_600, '1 hour'],
  [28_800, '8 hours'],
  [86_400, '1 day'],
  [604_800, '7 days'],
] as const;

/** The buttons of a waiting call, and the grant that may come with a yes. */
export function DecisionForm({ approval, onDecided }: { approval: Approval; onDecided(): void }) {
  const [reason, setReason] = useState('');
  const [granting, setGranting] = useState(false);
  const [seconds, setSeconds] = useState('3600');
  const [uses, setUses] = useState('');
  const { busy, refusal, post } = useAction(onDecided);
  const validUses = uses === '' ? seconds !== '' : /^[1-9]\d*$/.test(uses);

  function decide(approve: boolean, click: MouseEvent): Promise<void> {
    const grant = approve && granting && { for_seconds: Number(seconds) || undefined, uses: Number(uses) || undefined };
    return post(click, `approvals/${encodeURIComponent(approval.id)}`, {
      approve,
      reason: reason.trim() || undefined,
      ...grant,
    });
  }

  return (
    <footer class="card-foot decision">
      {refusal && <Notice tone="bad" icon="alert" title={refusal} />}
      <label class="switch">
        <input type="checkbox" checked={granting} onChange={(event) => setGranting(event.currentTarget.checked)} />
        Also allow further calls
      </label>
      {granting && (
        <div class="grant-terms">
          <label class="field">
            For
            <select value={seconds} onChange={(event) => setSeconds(event.currentTarget.value)}>
              {SPANS.map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
              <option value="">No time limit</option>
            </select>
          </label>
          <label class="field">
            Number of calls
            <input
              type="text"
              inputMode="numeric"
              placeholder={seconds === '' ? 'Required' : 'No limit'}
              aria-invalid={!validUses}
              value={uses}
              onInput={(event) => setUses(event.currentTarget.value.trim())}
            />
          </label>
          <p class="muted">
            Calls of <code>{approval.module_id}</code> by {nameOf(approval.requester)} will run with any arguments,
            unless they need approval for another reason.
          </p>
        </div>
      )}
      <div class="actions">
        <input
          type="text"
          aria-label="Reason"
          placeholder="Reason (optional)"
          maxLength={1_000}
          value={reason}
          onInput={(event) => setReason(event.currentTarget.value)}
        />
        <button type="button" class="button" disabled={busy} onClick={(click) => decide(false, click)}>
          <Icon name="cross" />
          Reject
        </button>
        <button
          type="button"
          class="button primary"
          disabled={busy || (granting && !validUses)}
          onClick={(click) => decide(true, click)}
        >
          <Icon name="check" />
          {granting ? 'Approve and grant' : 'Approve'}
        </button>
      </div>
    </footer>
  );
}
