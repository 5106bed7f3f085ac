import type { Approval, Grant, Inbox } from '../../wire.js';
import { fromNow } from '../display/format.js';
import { Table } from '../display/scrolling.js';
import { Empty, Failure, Notice } from '../display/states.js';
import { visible } from '../display/visible.js';
import { type Resource, useResource } from '../server/use-resource.js';
import { approvalHref } from '../shell/route.js';
import { BusyCallers } from './busy-callers.js';
import { GrantsCard } from './grants-card.js';
import { RequestCard } from './request-card.js';
import { StatusBadge } from './status.js';
import { nameOf } from './who.js';

const GRANTS_REFRESH_MS = 10_000;

export function InboxView({ inbox }: { inbox: Resource<Inbox> }) {
  const { data, problem } = inbox;
  const granted = useResource<{ grants: Grant[] }>('grants', GRANTS_REFRESH_MS);
  const grants = granted.data?.grants ?? [];
  const reload = (): void => {
    inbox.reload();
    granted.reload();
  };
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
          <RequestCard key={approval.id} approval={approval} onDecided={reload} />
        ))}
        {data?.more && (
          <Notice
            tone="warn"
            icon="alert"
            title={`These are the newest ${data.pending.length} calls. Older ones are listed as these are decided.`}
          />
        )}
        {data && <BusyCallers pending={data.pending} onRejected={reload} />}
        {grants.length > 0 && <GrantsCard grants={grants} onRevoked={reload} />}
        {data && data.decided.length > 0 && <History approvals={data.decided} />}
      </div>
    </main>
  );
}

function History({ approvals }: { approvals: readonly Approval[] }) {
  return (
    <section class="card" aria-label="Earlier requests">
      <header class="card-head">
        <h2>Earlier requests</h2>
      </header>
      <Table>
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
              <td class="mono">
                <a href={approvalHref(approval.id)}>{approval.module_id}</a>
              </td>
              <td>{approval.requester ? nameOf(approval.requester, approval.tenant) : 'anonymous'}</td>
              <td>
                <StatusBadge approval={approval} />
              </td>
              <td>{visible(approval.decided_by ?? '')}</td>
              <td class="wraps">{visible(approval.decision_reason ?? '')}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </section>
  );
}
