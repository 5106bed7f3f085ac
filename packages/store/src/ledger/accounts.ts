import { type Charge, type Overrun, overrunOf, type Reservation } from '@apcore/core/kit';
import type { Session } from '../database/database.js';
import { toText } from '../database/text.js';
import { inChunks } from './rows.js';

/** Totals are stored with leading zeros, so that they sort as text. */
const TOTAL_DIGITS = 64;

const totalText = (total: bigint): string => String(total).padStart(TOTAL_DIGITS, '0');
const keyOf = ({ budget, subject }: Charge): string => JSON.stringify([budget, subject]);

/**
 * Each row of `apcore_charges` holds the running total of its account, so what was spent in a window is the
 * difference of two rows, however many lie between them.
 */
interface Account {
  readonly budget: string;
  readonly subject: string;
  /** The window holds the charges after this time. */
  cutoff: number;
  /** The running total at the start of the window, in the table, and with the charges of this transaction. */
  base: bigint;
  stored: bigint;
  total: bigint;
  /** The time of the latest charge. It never goes back, even if a replica's clock does. */
  at: number;
  windowMs: number;
  tenant: string | null;
}

const OWN_ROWS = 'from apcore_charges c where c.budget = w.budget and c.subject = w.subject';
const readSql = (rows: string) => `
  with w (n, cutoff, budget, subject) as (values ${rows})
  select n,
    (select at ${OWN_ROWS} order by at desc limit 1) as at,
    (select total_after ${OWN_ROWS} order by at desc limit 1) as total,
    (select total_before ${OWN_ROWS} and at > w.cutoff order by at limit 1) as base
  from w`;
const writeSql = (rows: string) => `
  insert into apcore_charges (at, expires_at, budget, subject, tenant, total_before, total_after) values ${rows}
  on conflict (budget, subject, at) do update set total_after = excluded.total_after`;
const FREED_AT = `select at from apcore_charges
  where budget = $1 and subject = $2 and at > $3 and total_after >= $4 order by at limit 1`;

/** The accounts that some calls charge. Each is read once and written once, however many calls share a commit. */
export class Accounts {
  private readonly byKey = new Map<string, Account>();

  private constructor(private readonly session: Pick<Session, 'query'>) {}

  static async read(
    session: Pick<Session, 'query'>,
    calls: readonly Pick<Reservation, 'charges' | 'at'>[],
  ): Promise<Accounts> {
    const accounts = new Accounts(session);
    for (const { charges, at } of calls) for (const charge of charges) accounts.open(charge, at - charge.windowMs);
    const all = [...accounts.byKey.values()];
    const wanted = all.map(({ cutoff, budget, subject }, index) => [index, cutoff, budget, subject]);
    for (const [rows, values] of inChunks(wanted)) {
      type Row = { n: number; at: number | null; total: string | null; base: string | null };
      for (const { n, at, total, base } of await session.query<Row>(readSql(rows), values)) {
        const stored = BigInt(total ?? 0);
        Object.assign(all[n] as Account, { at: at ?? 0, stored, total: stored, base: BigInt(base ?? stored) });
      }
    }
    return accounts;
  }

  async overruns(charges: readonly Charge[]): Promise<Overrun[]> {
    const overruns: Overrun[] = [];
    for (const charge of charges) {
      const account = this.of(charge);
      const spent = account.total - account.base;
      const excess = spent + charge.amount - charge.limit;
      if (excess > 0n) overruns.push(overrunOf(charge, spent, await this.freedAt(account, account.base + excess)));
    }
    return overruns;
  }

  add({ charges, at, tenant }: Reservation): void {
    for (const charge of charges) {
      const account = this.of(charge);
      account.total += charge.amount;
      account.at = Math.max(account.at, at);
      account.tenant = tenant;
    }
  }

  async write(session: Session): Promise<void> {
    const changed = [...this.byKey.values()].filter(({ total, stored }) => total > stored);
    const charged = changed.map(({ at, windowMs, budget, subject, tenant, stored, total }) => {
      return [at, at + windowMs, budget, subject, toText(tenant), totalText(stored), totalText(total)];
    });
    for (const [rows, values] of inChunks(charged)) await session.execute(writeSql(rows), values);
  }

  private open(charge: Charge, cutoff: number): void {
    const known = this.byKey.get(keyOf(charge));
    if (known) known.cutoff = Math.min(known.cutoff, cutoff);
    else {
      const names = { budget: toText(charge.budget), subject: toText(charge.subject) };
      const empty = { base: 0n, stored: 0n, total: 0n, at: 0, tenant: null };
      this.byKey.set(keyOf(charge), { ...names, ...empty, cutoff, windowMs: charge.windowMs });
    }
  }

  private of(charge: Charge): Account {
    return this.byKey.get(keyOf(charge)) as Account;
  }

  /** The time of the charge that brought the running total to `total`, if one did. */
  private async freedAt(account: Account, total: bigint): Promise<number | undefined> {
    if (total > account.stored) return total > account.total ? undefined : account.at;
    const { budget, subject, cutoff } = account;
    return (await this.session.query<{ at: number }>(FREED_AT, [budget, subject, cutoff, totalText(total)]))[0]?.at;
  }
}
