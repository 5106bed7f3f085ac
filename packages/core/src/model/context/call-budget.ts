import { fail, type ModuleError } from '../../base/errors/module-error.js';
import { checkOptions } from '../../base/values/options.js';

/** The limits of a {@link CallBudget}. Costs are whole numbers, in a unit of your choice. */
export interface CallBudgetOptions {
  /** The most modules that may start. No limit by default. */
  maxCalls?: number | null;
  /** The most that the calls may cost together. No limit by default. */
  maxCost?: number | null;
  /** What a call is charged, by module ID, unless it reports its cost with `context.recordCost`. 0 by default. */
  estimatedCosts?: Readonly<Record<string, number>> | null;
}

/** What a {@link CallBudget} has been charged. */
export interface CallBudgetUse {
  callsUsed: number;
  /** Calls that are admitted and have not started yet, such as those that wait for an approver. */
  callsReserved: number;
  costUsed: number;
}

/** @internal One call's share of a budget. */
export interface Reservation {
  /** The module starts, so the charge stays. */
  commit(): void;
  /** Gives the share back, unless the module has started. */
  release(): void;
  /** Replaces the estimate. It gives an error if that takes the budget past its limit. */
  settle(cost: number): ModuleError | undefined;
}

export function checkedAmount(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw fail('GENERAL_INVALID_INPUT', `${name} must be a whole number, 0 or more.`);
}

function exceeded(message: string, details: Record<string, unknown>): ModuleError {
  return fail('CALL_BUDGET_EXCEEDED', message, {
    details,
    aiGuidance: 'Do not repeat the call. Tell the user that the budget for this piece of work is used up.',
  });
}

/**
 * A limit on the calls that are made with a context, nested ones included. It lives in memory; for a limit over time
 * and across processes, use a budget in `policy.yaml`.
 *
 * @example
 * ```ts
 * const budget = new CallBudget({ maxCalls: 20 });
 * await app.call('report.build', {}, Context.create().withBudget(budget));
 * ```
 */
export class CallBudget {
  private readonly maxCalls: number;
  private readonly maxCost: number;
  private readonly estimates: ReadonlyMap<string, number>;
  private readonly used = { calls: 0, cost: 0 };
  private readonly reserved = { calls: 0, cost: 0 };

  constructor(options: CallBudgetOptions = {}) {
    checkOptions('CallBudget', options, { maxCalls: true, maxCost: true, estimatedCosts: true });
    const { maxCalls, maxCost, estimatedCosts } = options;
    this.maxCalls = maxCalls == null ? Infinity : checkedAmount('maxCalls', maxCalls);
    this.maxCost = maxCost == null ? Infinity : checkedAmount('maxCost', maxCost);
    this.estimates = new Map(
      Object.entries(estimatedCosts ?? {}).map(([id, cost]) => [id, checkedAmount(`The cost of "${id}"`, cost)]),
    );
  }

  /** What has been charged so far. */
  snapshot(): CallBudgetUse {
    return { callsUsed: this.used.calls, callsReserved: this.reserved.calls, costUsed: this.used.cost };
  }

  /** @internal Throws if one more call of the module does not fit. */
  admit(moduleId: string): void {
    const { used, reserved, maxCalls, maxCost } = this;
    const refusal = `"${moduleId}" was not run: its call tree`;
    if (used.calls + reserved.calls >= maxCalls)
      throw exceeded(`${refusal} has reached its limit of ${maxCalls} calls.`, { max_calls: maxCalls });
    if (used.cost + reserved.cost + (this.estimates.get(moduleId) ?? 0) > maxCost)
      throw exceeded(`${refusal} would cost more than its limit of ${maxCost}.`, { max_cost: maxCost });
  }

  /** @internal Sets aside a call that `admit` has let in. */
  reserve(moduleId: string): Reservation {
    const { used, reserved, maxCost } = this;
    const estimate = this.estimates.get(moduleId) ?? 0;
    const add = (tally: typeof used, count: number) => {
      tally.calls += count;
      tally.cost += count * estimate;
    };
    let open = true;
    const release = () => {
      if (open) add(reserved, -1);
      open = false;
    };
    add(reserved, 1);
    return {
      release,
      commit() {
        release();
        add(used, 1);
      },
      settle(cost) {
        used.cost += cost - estimate;
        if (cost <= estimate || used.cost <= maxCost) return undefined;
        const message = `"${moduleId}" has run, and its cost took its call tree past the limit of ${maxCost}.`;
        return exceeded(message, { max_cost: maxCost, may_have_run: true });
      },
    };
  }
}
