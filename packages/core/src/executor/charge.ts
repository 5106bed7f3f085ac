import { fail, type ModuleError } from '../base/errors/module-error.js';
import { type CallBudget, checkedAmount, type Reservation } from '../model/context/call-budget.js';

/** What one call takes from each budget of its call tree. */
export class Charge {
  /** Set if the cost that the module reported broke a budget. The call fails with it, even if the module catches it. */
  overrun: ModuleError | undefined;
  private readonly reservations: Reservation[];
  private stage: 'reserved' | 'started' | 'settled' = 'reserved';

  /** Reserves the call in all the budgets or in none. A dry run only finds out whether it would fit. */
  constructor(budgets: readonly CallBudget[], moduleId: string, dryRun: boolean) {
    for (const budget of budgets) budget.admit(moduleId);
    this.reservations = dryRun ? [] : budgets.map((budget) => budget.reserve(moduleId));
  }

  start(): void {
    this.stage = 'started';
    for (const reservation of this.reservations) reservation.commit();
  }

  end(): void {
    for (const reservation of this.reservations) reservation.release();
  }

  record(cost: number): void {
    checkedAmount('The cost', cost);
    if (this.stage !== 'started')
      throw fail('GENERAL_INVALID_INPUT', 'recordCost may be called once, by a module that is running.');
    this.stage = 'settled';
    this.overrun = this.reservations.map((reservation) => reservation.settle(cost)).find(Boolean);
    if (this.overrun) throw this.overrun;
  }
}
