import type { Grant } from '../../wire.js';
import { fromNow, plural } from '../display/format.js';
import { Notice } from '../display/states.js';
import { visible } from '../display/visible.js';
import { useAction } from './use-action.js';
import { nameOf } from './who.js';

function limitsOf({ uses_left, expires_at }: Grant): string {
  const limits = [
    uses_left !== null && `${plural(uses_left, 'call')} left`,
    expires_at && `ends ${fromNow(expires_at)}`,
  ];
  return limits.filter(Boolean).join(', ');
}

export function GrantsCard({ grants, onRevoked }: { grants: readonly Grant[]; onRevoked(): void }) {
  const { busy, refusal, post } = useAction(onRevoked);
  return (
    <section class="card" aria-label="Grants">
      <header class="card-head">
        <h2>Grants</h2>
      </header>
      {refusal && <Notice tone="bad" icon="alert" title={refusal} />}
      <ul class="rows">
        {grants.map((grant) => (
          <li key={grant.id}>
            <div>
              <code>{grant.module_id}</code> for <strong>{nameOf(grant.grantee, grant.tenant)}</strong>
              <p class="muted">
                From {visible(grant.granted_by)}, {limitsOf(grant)}. Covers: {visible(grant.reasons.join(' '))}
              </p>
            </div>
            <button
              type="button"
              class="button"
              disabled={busy}
              onClick={(click) => post(click, `grants/${grant.id}/revoke`, {})}
            >
              Revoke
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
