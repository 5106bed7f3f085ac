import { useState } from 'preact/hooks';
import type { Approval, Inbox } from '../../wire.js';
import { Changes } from '../display/changes.js';
import { fromNow } from '../display/format.js';
import { Icon } from '../display/icon.js';
import { JsonView } from '../display/json-view.js';
import { Empty, Failure, Notice, type Tone } from '../display/states.js';
import { problemOf, request } from '../server/client.js';
import type { Resource } from '../server/use-resource.js';

const STATUS: Record<Approval['status'], [Tone, string]> = {
  pending: ['warn', 'Waiting'],
  approved: ['good', 'Approved'],
  used: ['good', 'Approved and resumed'],
  rejected: ['bad', 'Rejected'],
  expired: ['plain', 'Expired'],
};

export function InboxView({ inbox }: { inbox: Resource<Inbox> }) {
  const { data, problem, reload } = inbox;
  return (
    <main class="page">
      <div class="stack">
        <header>
          <h1>Approvals</h1>
          <p class="lead">An approved call runs once, when its caller resumes it with exactly these arguments.</p>
        </header>
        {problem && <Failure problem={problem} retry={reload} />}
        {data?.pending.length === 0 && (
          <div class="card">
            <Empty icon="check" title="Nothing is waiting">
              <p>Calls that need a person's approval will show up here.</p>
            </Empty>
          </div>
        )}
        {/* Oldest first: a new request must not push another under the pointer of someone about to approve. */}
        {data?.pending.toReversed().map((approval) => (
          <Request key={approval.id} approval={approval} onDecided={reload} />
        ))}
        {data && data.decided.length > 0 && <History approvals={data.decided} />}
      </div>
    </main>
  );
}

function Request({ approval, onDecided }: { approval: Approval; onDecided(): void }) {
  const [reason, setReason] = useState('');
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function decide(approve: boolean, click: MouseEvent): Promise<void> {
    // By the second half of a double click, the next request may have moved into this place.
    if (click.detail > 1) return;
    setBusy(true);
    try {
      const body = JSON.stringify({ approve, reason: reason.trim() || undefined });
      await request(`approvals/${encodeURIComponent(approval.id)}`, { body });
      onDecided();
    } catch (error) {
      setRefusal(problemOf(error).message);
      setBusy(false);
    }
  }

  const roles = approval.requester?.roles.join(', ');
  return (
    <article class="card request" aria-label={`Request for ${approval.module_id}`}>
      <header class="card-head">
        <div>
          <h2 class="mono">{approval.module_id}</h2>
          <p class="muted">
            <strong>{approval.requester?.id ?? 'An anonymous caller'}</strong>
            {roles && ` (${roles})`} asked via {approval.surface} {fromNow(approval.created_at)}. {approval.reason}
          </p>
        </div>
        <span class="badge warn">
          <Icon name="clock" />
          Expires {fromNow(approval.expires_at)}
        </span>
      </header>
      <div class="card-body">
        <div class="pair">
          <div>
            <h3 class="caption">Arguments</h3>
            <JsonView value={approval.arguments} label="Arguments" />
          </div>
          <div>
            <h3 class="caption">What would change</h3>
            {approval.preview.length > 0 ? (
              <Changes changes={approval.preview} />
            ) : (
              <p class="muted">The module did not say.</p>
            )}
          </div>
        </div>
        {refusal && <Notice tone="bad" icon="alert" title={refusal} />}
      </div>
      {approval.needs_another ? (
        <footer class="card-foot muted">You made this request, so someone else must decide it.</footer>
      ) : (
        <footer class="card-foot actions">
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
          <button type="button" class="button primary" disabled={busy} onClick={(click) => decide(true, click)}>
            <Icon name="check" />
            Approve
          </button>
        </footer>
      )}
    </article>
  );
}

function History({ approvals }: { approvals: readonly Approval[] }) {
  return (
    <section class="card" aria-label="Earlier requests">
      <header class="card-head">
        <h2>Earlier requests</h2>
      </header>
      <div class="table">
        <table>
          <thead>
            <tr>
              <th>Asked</th>
              <th>Module</th>
              <th>Caller</th>
              <th>Status</th>
              <th>Decided by</th>
              <th>Reason</th>
            </tr>
          </thead>
          <tbody>
            {approvals.map((approval) => (
              <tr key={approval.id}>
                <td title={approval.created_at}>{fromNow(approval.created_at)}</td>
                <td class="mono">{approval.module_id}</td>
                <td>{approval.requester?.id ?? 'anonymous'}</td>
                <td>
                  <span class={`badge ${STATUS[approval.status][0]}`}>{STATUS[approval.status][1]}</span>
                </td>
                <td>{approval.decided_by}</td>
                <td class="wraps">{approval.decision_reason}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
