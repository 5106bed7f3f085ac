import { useMemo, useState } from 'preact/hooks';
import type { Approval } from '../../wire.js';
import { Changes } from '../display/changes.js';
import { fromNow } from '../display/format.js';
import { Icon } from '../display/icon.js';
import { JsonView } from '../display/json-view.js';
import { Notice } from '../display/states.js';
import { visible } from '../display/visible.js';
import { approvalHref } from '../shell/route.js';
import { DecisionForm } from './decision-form.js';
import { StatusBadge, statusOf } from './status.js';
import { nameOf } from './who.js';

const MAX_FOLDED = 300;

/** Shortens each long text by itself, so that none pushes the fields after it out of sight. */
function folded(shown: Pick<Approval, 'arguments' | 'preview'>): typeof shown | undefined {
  let cut = false;
  const text = JSON.stringify(shown, (_key, value) => {
    if (typeof value !== 'string' || value.length <= 2 * MAX_FOLDED) return value;
    cut = true;
    return `${value.slice(0, MAX_FOLDED)}…`;
  });
  return cut ? JSON.parse(text) : undefined;
}

export function RequestCard({ approval, onDecided }: { approval: Approval; onDecided(): void }) {
  const { requester, preview, status } = approval;
  const [unfolded, setUnfolded] = useState(false);
  const short = useMemo(() => folded({ arguments: approval.arguments, preview }), [approval]);
  const shown = (!unfolded && short) || approval;
  const roles = requester?.roles.join(', ');
  return (
    <article class="card request" aria-label={`Request for ${approval.module_id}`}>
      <header class="card-head">
        <div>
          <h2 class="mono">{approval.module_id}</h2>
          <p class="muted">
            <strong>{requester ? nameOf(requester, approval.tenant) : 'An anonymous caller'}</strong>
            {roles && ` (${visible(roles)})`} asked via {approval.surface}
            {approval.caller_id && `, through ${approval.caller_id},`} {fromNow(approval.created_at)}.{' '}
            {visible(approval.reason)}
          </p>
        </div>
        {status === 'pending' ? (
          <span class="badge warn">
            <Icon name="clock" />
            Expires {fromNow(approval.expires_at)}
          </span>
        ) : (
          <StatusBadge approval={approval} />
        )}
      </header>
      <div class="card-body">
        {status !== 'pending' && <Outcome approval={approval} />}
        <div class="pair">
          <div>
            <h3 class="caption">Arguments</h3>
            <JsonView value={shown.arguments} label="Arguments" whole />
          </div>
          <div>
            <h3 class="caption">What would change</h3>
            {preview.length > 0 ? <Changes changes={shown.preview} /> : <p class="muted">The module did not say.</p>}
          </div>
        </div>
        {short && !approval.partial && (
          <button type="button" class="button add" onClick={() => setUnfolded(!unfolded)}>
            {unfolded ? 'Shorten long texts' : 'Show long texts in full'}
          </button>
        )}
      </div>
      {status === 'pending' && <Footer approval={approval} onDecided={onDecided} />}
    </article>
  );
}

function Footer({ approval, onDecided }: { approval: Approval; onDecided(): void }) {
  if (approval.cannot_decide) return <footer class="card-foot muted">{visible(approval.cannot_decide)}</footer>;
  if (!approval.partial) return <DecisionForm approval={approval} onDecided={onDecided} />;
  return (
    <footer class="card-foot actions">
      <p class="muted">This call is too large to be listed whole.</p>
      <a class="button primary" href={approvalHref(approval.id)}>
        Open it to decide
      </a>
    </footer>
  );
}

function Outcome({ approval }: { approval: Approval }) {
  const { status, decided_by, decision_reason, run } = approval;
  const verdict = status === 'rejected' ? 'Rejected' : 'Approved';
  const title =
    decided_by === null && status === 'expired'
      ? 'Nobody decided in time'
      : `${verdict} by ${decided_by ?? 'a handler'}`;
  return (
    <Notice
      tone={statusOf(approval)[0]}
      icon={status === 'rejected' ? 'cross' : status === 'expired' ? 'clock' : 'check'}
      title={visible(title)}
    >
      {decision_reason && <p>{visible(decision_reason)}</p>}
      {status === 'approved' && <p>It runs when its caller resumes it.</p>}
      {status === 'expired' && decided_by !== null && <p>Its caller did not resume it in time.</p>}
      {run && <p>{run.note}</p>}
      {run?.next_id && <a href={approvalHref(run.next_id)}>Open that request</a>}
    </Notice>
  );
}
