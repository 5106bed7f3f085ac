import { fromUnits } from '../../base/values/decimal.js';
import { digest } from '../../base/values/digest.js';
import { randomHex } from '../../base/values/random.js';
import type { Executor } from '../../executor/executor.js';
import type { Budget } from '../../governance/policy/definition.js';
import { boundedKey } from '../../governance/policy/judge.js';
import { TENANT_MARK } from '../../governance/storage/ledger.js';
import type { Context } from '../../model/context/context.js';
import { principalOf } from '../../model/context/identity.js';

/** The `module_id` of the audit record that says an identity's labels were cleared. No module can have it. */
export const FORGET = 'system.policy.forget';

/** What one account has spent of one budget. */
export interface BudgetUse {
  budget: string;
  /** The value of the budget's `per`. An ID that two of the listed tenants use has its tenant in parentheses. */
  per: string;
  spent: number;
  remaining: number;
  limit: number;
  window: string;
}

const idIn = (subject: string): string => subject.split(TENANT_MARK)[0] ?? '';

/** The accounts that were charged within a budget's window, the fullest first. */
export async function budgetUse(executor: Executor, budget: Budget, tenant?: string): Promise<BudgetUse[]> {
  const { ledger } = executor.policies;
  const { name, limit, window, windowMs } = budget;
  const accounts = await ledger.usage(name, Date.now() - windowMs, tenant);
  const sharing = new Map<string, number>();
  for (const { subject } of accounts) sharing.set(idIn(subject), (sharing.get(idIn(subject)) ?? 0) + 1);
  return accounts
    .map(({ subject, spent }) => {
      const remaining = fromUnits(spent < limit ? limit - spent : 0n);
      const [id = '', of] = subject.split(TENANT_MARK);
      const per = of === undefined || sharing.get(id) === 1 ? id : `${id} (${of})`;
      return { budget: name, per, spent: fromUnits(spent), remaining, limit: fromUnits(limit), window };
    })
    .sort((a, b) => b.spent - a.spent || (a.per < b.per ? -1 : 1));
}

/** The use of every budget of the executor's policy. */
export async function policyUsage(executor: Executor): Promise<BudgetUse[]> {
  const budgets = executor.policy?.definition.clauses.filter((clause) => clause.kind === 'budget') ?? [];
  return (await Promise.all(budgets.map((budget) => budgetUse(executor, budget)))).flat();
}

/** Clears an identity's labels, and gives their number. Who did it goes into the audit log, for a replay too. */
export async function forgetLabels(executor: Executor, identityId: string, by: Context): Promise<number> {
  const forgotten = await executor.policies.ledger.forget(boundedKey(identityId));
  const inputs = { identity: identityId };
  const record = {
    call_id: randomHex(12),
    timestamp: new Date().toISOString(),
    trace_id: by.traceId,
    identity: principalOf(by.identity),
    surface: by.surface,
    module_id: FORGET,
    caller_id: null,
    input_hash: digest(inputs),
    acl_rule: null,
    approved_by: null,
    approval_id: null,
    inputs,
    outcome: 'success',
    error_code: null,
    duration_ms: 0,
  } as const;
  await Promise.all(executor.auditSinks.map((sink) => sink.write(record, true)));
  return forgotten;
}
