import type { Approval } from '../../wire.js';
import { Empty, Failure } from '../display/states.js';
import { useResource } from '../server/use-resource.js';
import { RequestCard } from './request-card.js';

const REFRESH_MS = 5_000;

/** One held call, whole. A notice links here. `id` is encoded for a URL. */
export function HeldCallView({ id, onDecided }: { id: string; onDecided(): void }) {
  const { data, problem, reload } = useResource<Approval>(`approvals/${id}`, REFRESH_MS);
  const missing = problem?.code === 'GENERAL_INVALID_INPUT';
  const decided = (): void => {
    reload();
    onDecided();
  };
  return (
    <main class="page">
      <div class="stack">
        <header>
          <h1>Held call</h1>
          <a href="#/approvals">All approvals</a>
        </header>
        {missing && (
          <div class="card">
            <Empty icon="search" title="No such held call">
              <p>The link may be wrong, or the call may have been deleted after it expired.</p>
            </Empty>
          </div>
        )}
        {problem && !missing && <Failure problem={problem} retry={reload} />}
        {data && !missing && <RequestCard approval={data} onDecided={decided} />}
      </div>
    </main>
  );
}
