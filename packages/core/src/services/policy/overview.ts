import { fromUnits } from '../../base/values/decimal.js';
import type { Executor } from '../../executor/executor.js';
import type { Clause } from '../../governance/policy/definition.js';
import type { AuditEntry } from '../../governance/storage/audit-log.js';
import type { PolicyDecision } from '../../model/policy.js';
import { type BudgetUse, budgetUse } from './state.js';

const PERIOD_MS = 86_400_000;
const MAX_RECORDS = 10_000;
const MAX_RECENT = 5;
const MAX_ACCOUNTS = 20;

/** One rule or budget, with what it decided lately. */
export interface ClauseOverview {
  name: string;
  kind: Clause['kind'];
  modules: readonly string[];
  when: string | null;
  effect: Clause['effect'];
  message: string | null;
  approver: string | null;
  enforce: boolean;
  /** How many calls it objected to. */
  count: number;
  recent: {
    timestamp: string;
    module_id: string;
    identity_id: string | null;
    decision: PolicyDecision;
    outcome: string;
  }[];
  /** The fullest accounts, and how many there are. */
  budget?: {
    amount: string;
    per: string;
    limit: number;
    window: string;
    accounts: BudgetUse[];
    total_accounts: number;
  };
}

/** A policy as it is shown to an operator. */
export interface PolicyOverview {
  labels: readonly { name: string; modules: readonly string[] }[];
  rules: ClauseOverview[];
  /** Where the counts start, in ISO 8601. Null without a store. */
  since: string | null;
}

function describe({ name, kind, modules, when, effect, message, approver, enforce }: Clause): ClauseOverview {
  const texts = { when: when?.source ?? null, message: message ?? null, approver: approver?.source ?? null };
  return { name, kind, modules, effect, enforce, ...texts, count: 0, recent: [] };
}

function count(rules: Map<string, ClauseOverview>, entry: AuditEntry): void {
  const { timestamp, module_id, identity, outcome, policy } = entry;
  const names = policy?.rule ? [policy.rule, ...(policy.also ?? [])] : [];
  const enforced = names.map((rule) => ({ rule, decision: rule === policy?.rule ? policy.decision : undefined }));
  for (const { rule, decision } of [...enforced, ...(policy?.unenforced ?? [])]) {
    const shown = rules.get(rule);
    if (!shown || shown.count++ >= MAX_RECENT) continue;
    shown.recent.push({
      timestamp,
      module_id,
      identity_id: identity?.id ?? null,
      decision: decision ?? shown.effect,
      outcome,
    });
  }
}

/**
 * The policy with its decisions of the last day, or of the last 10,000 calls, and the use of its budgets. With
 * `tenant`, only that tenant's calls count, and with null none do.
 */
export async function overviewOf(executor: Executor, tenant?: string | null): Promise<PolicyOverview | null> {
  const { policy, store } = executor;
  if (!policy) return null;
  const { clauses, labels } = policy.definition;
  const rules = new Map(clauses.map((clause) => [clause.name, describe(clause)]));
  let since = new Date(Date.now() - PERIOD_MS).toISOString();
  let read = 0;
  const filter = { since: Date.parse(since), tenant: tenant ?? undefined, newestFirst: true, limit: MAX_RECORDS };
  for await (const entry of store && tenant !== null ? store.audit.list(filter) : []) {
    if (tenant === undefined || entry.tenant === tenant) count(rules, entry);
    if (++read === MAX_RECORDS) since = entry.timestamp;
  }
  for (const clause of clauses) {
    const shown = rules.get(clause.name);
    if (clause.kind !== 'budget' || !shown) continue;
    const accounts = tenant === null ? [] : await budgetUse(executor, clause, tenant);
    const terms = {
      amount: clause.amount.source,
      per: clause.per.source,
      limit: fromUnits(clause.limit),
      window: clause.window,
    };
    shown.budget = { ...terms, accounts: accounts.slice(0, MAX_ACCOUNTS), total_accounts: accounts.length };
  }
  return { labels, rules: [...rules.values()], since: store ? since : null };
}
