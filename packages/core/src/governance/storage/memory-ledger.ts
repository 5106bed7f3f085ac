import { fromUnits, toUnits } from '../../base/values/decimal.js';
import type { AuditSink, AuditStart } from '../../model/audit/types.js';
import {
  type Charge,
  type HistoryKey,
  type Ledger,
  type Overrun,
  overrunOf,
  type Reservation,
  type Sighting,
  type Spending,
  stopsCall,
  TENANT_MARK,
} from './ledger.js';

const MIN_SWEEP_INTERVAL = 1000;

/** The charges of one subject in one budget, oldest first, with their running sum. A charge takes 16 bytes. */
class Account {
  spent = 0n;
  expiresAt = 0;
  readonly tenants = new Set<string | null>();
  private readonly times: number[] = [];
  private readonly amounts: number[] = [];
  private first = 0;

  add({ amount, windowMs }: Charge, at: number): void {
    const time = Math.max(at, this.times.at(-1) ?? at);
    this.times.push(time);
    this.amounts.push(fromUnits(amount));
    this.spent += this.amountAt(this.times.length - 1);
    this.expiresAt = time + windowMs;
  }

  dropUpTo(cutoff: number): void {
    while ((this.times[this.first] ?? Infinity) <= cutoff) this.spent -= this.amountAt(this.first++);
    if (this.first * 2 <= this.times.length) return;
    this.times.splice(0, this.first);
    this.amounts.splice(0, this.first);
    this.first = 0;
  }

  /** The time of the charge with which the oldest charges add up to `needed`. */
  freedAt(needed: bigint): number | undefined {
    if (needed > this.spent) return undefined;
    let index = this.first;
    for (let freed = this.amountAt(index); freed < needed; freed += this.amountAt(index)) index++;
    return this.times[index];
  }

  spentBefore(time: number): bigint {
    let spent = this.spent;
    for (let index = this.times.length - 1; index >= this.first && (this.times[index] ?? 0) >= time; index--)
      spent -= this.amountAt(index);
    return spent;
  }

  private amountAt(index: number): bigint {
    return toUnits(this.amounts[index] ?? 0);
  }
}

/** One identity's sightings: by conversation, and then by module and label. */
type History = Map<string, Map<string, Sighting>>;

/** A ledger for one process. It holds what is inside a window, and never drops any of that. */
export class MemoryLedger implements Ledger {
  private readonly budgets = new Map<string, Map<string, Account>>();
  private readonly histories = new Map<string, History>();
  private untilSweep = MIN_SWEEP_INTERVAL;

  constructor(readonly audit?: AuditSink) {}

  async check(charges: readonly Charge[], at: number): Promise<Overrun[]> {
    return this.overruns(charges, at);
  }

  async reserve(reservation: Reservation, begin?: (overruns: Overrun[]) => AuditStart): Promise<Overrun[]> {
    const overruns = this.overruns(reservation.charges, reservation.at);
    if (stopsCall(overruns)) return overruns;
    const start = begin?.(overruns);
    this.write(reservation);
    if (start) await this.audit?.begin?.(start);
    return overruns;
  }

  seen({ identityId, conversation }: HistoryKey, since: number): Sighting[] {
    const history = this.histories.get(identityId);
    if (history === undefined) return [];
    const found: Sighting[] = [];
    for (const sightings of conversation ? [history.get(''), history.get(conversation)] : history.values()) {
      for (const sighting of sightings?.values() ?? []) if (sighting.at > since) found.push(sighting);
    }
    return found;
  }

  async forget(identityId: string): Promise<number> {
    let count = 0;
    for (const key of this.histories.keys()) {
      if (key.split(TENANT_MARK)[0] !== identityId) continue;
      count += this.seen({ identityId: key, conversation: '' }, -Infinity).length;
      this.histories.delete(key);
    }
    return count;
  }

  async usage(budget: string, since: number, tenant?: string): Promise<Spending[]> {
    return [...(this.budgets.get(budget) ?? [])].flatMap(([subject, account]) => {
      account.dropUpTo(since);
      const shown = account.spent > 0n && (tenant === undefined || account.tenants.has(tenant));
      return shown ? { subject, spent: account.spent } : [];
    });
  }

  private overruns(charges: readonly Charge[], at: number): Overrun[] {
    return charges.flatMap((charge) => {
      const spent = this.spent(charge, at);
      const excess = spent + charge.amount - charge.limit;
      if (excess <= 0n) return [];
      return overrunOf(charge, spent, this.budgets.get(charge.budget)?.get(charge.subject)?.freedAt(excess));
    });
  }

  /** What the account of a charge has spent in the window that ends at `at`, without the charges from `before` on. */
  spent({ budget, subject, windowMs }: Charge, at: number, before = Infinity): bigint {
    const account = this.budgets.get(budget)?.get(subject);
    account?.dropUpTo(at - windowMs);
    return account?.spentBefore(before) ?? 0n;
  }

  /** Writes a reservation, whether or not it fits. */
  write({ at, tenant, charges, identityId, conversation, sightings, seenWindowMs }: Reservation): void {
    for (const charge of charges) {
      const accounts = this.budgets.get(charge.budget) ?? new Map<string, Account>();
      const account = accounts.get(charge.subject) ?? new Account();
      this.budgets.set(charge.budget, accounts.set(charge.subject, account));
      account.dropUpTo(at - charge.windowMs);
      account.add(charge, at);
      account.tenants.add(tenant);
    }
    for (const sighting of sightings) {
      const history: History = this.histories.get(identityId) ?? new Map();
      const known = history.get(conversation) ?? new Map<string, Sighting>();
      history.set(conversation, known.set(`${sighting.moduleId} ${sighting.label}`, sighting));
      this.histories.set(identityId, history);
    }
    if (--this.untilSweep <= 0) this.sweep(at, seenWindowMs);
  }

  /** Frees what has left its window. It runs about once for each time that the ledger could have doubled. */
  private sweep(now: number, seenWindowMs: number): void {
    this.untilSweep = MIN_SWEEP_INTERVAL;
    for (const accounts of this.budgets.values()) {
      for (const [subject, { expiresAt }] of accounts) if (expiresAt <= now) accounts.delete(subject);
      this.untilSweep += accounts.size;
    }
    for (const [identityId, history] of this.histories) {
      for (const [conversation, sightings] of history)
        if ([...sightings.values()].every(({ at }) => at <= now - seenWindowMs)) history.delete(conversation);
      if (history.size === 0) this.histories.delete(identityId);
      this.untilSweep += history.size;
    }
  }
}
