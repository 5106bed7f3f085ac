import { useState } from 'preact/hooks';
import type { Approval } from '../../wire.js';
import { plural } from '../display/format.js';
import { Notice } from '../display/states.js';
import { useAction } from './use-action.js';
import { nameOf } from './who.js';

const MIN_CALLS = 3;

/** Offers to reject, at once, all the calls of each caller who has several waiting. */
export function BusyCallers({ pending, onRejected }: { pending: readonly Approval[]; onRejected(): void }) {
  const [asking, setAsking] = useState<string>();
  const { busy, refusal, post } = useAction(() => {
    setAsking(undefined);
    onRejected();
  });
  const callers = new Map<string, { first: Approval; count: number }>();
  for (const approval of pending.filter(({ cannot_decide }) => cannot_decide === null)) {
    const key = JSON.stringify([approval.requester?.id, approval.tenant]);
    callers.set(key, { first: approval, count: (callers.get(key)?.count ?? 0) + 1 });
  }
  const busiest = [...callers].filter(([, { count }]) => count >= MIN_CALLS);
  if (busiest.length === 0) return null;
  return (
    <section class="card" aria-label="Callers with many requests">
      {refusal && <Notice tone="bad" icon="alert" title={refusal} />}
      <ul class="rows">
        {busiest.map(
          ([
            key,
            {
              first: { requester, tenant },
              count,
            },
          ]) => (
            <li key={key}>
              <div>
                {plural(count, 'call')} from{' '}
                <strong>{nameOf(requester && { ...requester, on_behalf_of: undefined }, tenant)}</strong>
              </div>
              {asking === key ? (
                <span class="actions">
                  <button
                    type="button"
                    class="button danger"
                    disabled={busy}
                    onClick={(click) =>
                      post(click, 'reject-all', { requester: requester?.id ?? null, tenant: tenant ?? undefined })
                    }
                  >
                    Yes, reject them
                  </button>
                  <button type="button" class="button" onClick={() => setAsking(undefined)}>
                    Cancel
                  </button>
                </span>
              ) : (
                <button type="button" class="button" onClick={() => setAsking(key)}>
                  Reject all
                </button>
              )}
            </li>
          ),
        )}
      </ul>
    </section>
  );
}
