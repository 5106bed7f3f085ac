import type { PolicyBudget, PolicyOverview, PolicyRule } from '../../wire.js';
import { fromNow, plural } from '../display/format.js';
import { Empty, Failure } from '../display/states.js';
import { useResource } from '../server/use-resource.js';

const REFRESH_MS = 15_000;
const NEARLY_FULL = 0.8;
const EFFECTS = { deny: ['bad', 'Refuses'], require_approval: ['warn', 'Needs approval'] } as const;

const amount = (value: number): string => value.toLocaleString(undefined, { maximumFractionDigits: 6 });

export function PolicyView() {
  const { data, problem, reload } = useResource<PolicyOverview>('policy', REFRESH_MS);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the page has no control, and the keyboard must be able to scroll it
    <main class="page" tabIndex={0}>
      <div class="stack">
        <header class="page-head">
          <h1>Policy</h1>
          {data?.since && <span class="muted">Decisions since {new Date(data.since).toLocaleString()}</span>}
        </header>
        {problem && <Failure problem={problem} retry={reload} />}
        {data?.rules.length === 0 && (
          <div class="card">
            <Empty icon="shield" title="The policy has no rules or budgets" />
          </div>
        )}
        {data?.rules.map((rule) => (
          <RuleCard key={rule.name} rule={rule} recorded={data.since !== null} />
        ))}
        {data && data.labels.length > 0 && (
          <section class="card" aria-label="Labels">
            <header class="card-head">
              <h2>Labels in seen</h2>
            </header>
            <div class="card-body">
              <Terms terms={data.labels.map(({ name, modules }) => [name, modules.join(', ')])} />
            </div>
          </section>
        )}
      </div>
    </main>
  );
}

function Terms({ terms }: { terms: (readonly [string, string | null | undefined])[] }) {
  return (
    <dl class="terms">
      {terms.flatMap(([name, text]) => (text ? [<dt key={name}>{name}</dt>, <dd key={`${name} is`}>{text}</dd>] : []))}
    </dl>
  );
}

function RuleCard({ rule, recorded }: { rule: PolicyRule; recorded: boolean }) {
  const { name, modules, when, approver, message, effect, enforce, budget } = rule;
  const [tone, label] = EFFECTS[effect];
  return (
    <section class="card" aria-label={name}>
      <header class="card-head">
        <h2>{name}</h2>
        <span>
          {!enforce && <span class="badge plain">Not enforced</span>}{' '}
          <span class={`badge ${tone}`}>
            {budget ? `${label} above ${amount(budget.limit)} in ${budget.window}` : label}
          </span>
        </span>
      </header>
      <div class="card-body pair rule">
        <div class="rule-part">
          {message && <p>{message}</p>}
          <Terms
            terms={[
              ['Modules', modules.join(', ')],
              ['When', when],
              ['Amount', budget?.amount],
              ['Per', budget?.per],
              ['Approver', approver],
            ]}
          />
          {budget && <Accounts budget={budget} />}
        </div>
        {recorded && <Decisions rule={rule} />}
      </div>
    </section>
  );
}

function Accounts({ budget: { accounts, total_accounts, limit } }: { budget: PolicyBudget }) {
  if (accounts.length === 0) return <p class="muted">Nothing was spent in this window.</p>;
  return (
    <ul class="accounts">
      {accounts.map(({ per, spent }) => (
        <li key={per} class={spent >= limit ? 'bad' : spent >= limit * NEARLY_FULL ? 'warn' : 'good'}>
          <span>{per}</span>
          <span class="muted">
            {amount(spent)} of {amount(limit)}
          </span>
          <progress aria-label={`Spent by ${per}`} max={limit || spent} value={spent} />
        </li>
      ))}
      {total_accounts > accounts.length && <li class="muted">and {total_accounts - accounts.length} more</li>}
    </ul>
  );
}

function Decisions({ rule: { count, recent, enforce } }: { rule: PolicyRule }) {
  return (
    <div class="rule-part">
      <h3 class="caption">{count === 0 ? 'It objected to no call' : `It objected to ${plural(count, 'call')}`}</h3>
      <ul class="decisions">
        {recent.map(({ timestamp, module_id, identity_id, decision, outcome }, index) => (
          <li key={index}>
            <span title={timestamp} class="muted">
              {fromNow(timestamp)}
            </span>
            <span>
              {identity_id ?? 'anonymous'} · <span class="mono">{module_id}</span>
            </span>
            <span class={`badge ${outcome === 'success' ? 'good' : outcome === 'held' ? 'warn' : 'bad'}`}>
              {enforce ? outcome : `would ${decision === 'deny' ? 'refuse' : 'hold'}`}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
