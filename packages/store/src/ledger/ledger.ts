import type { AuditStart, Ledger } from '@apcore/core';
import {
  type Charge,
  type HistoryKey,
  type Overrun,
  type Reservation,
  type Sighting,
  type Spending,
  stopsCall,
} from '@apcore/core/kit';
import type { SqlAuditChain } from '../audit/chain.js';
import type { Guard } from '../audit/writer.js';
import type { Database, Session, Value } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { Accounts } from './accounts.js';
import { inChunks } from './rows.js';

const SWEEP_INTERVAL_MS = 60_000;
const SWEEP_CHANCE = 0.01;

/** A reservation that waits for the next commit. */
interface Pending {
  readonly reservation: Reservation;
  readonly begin: ((overruns: Overrun[]) => AuditStart) | undefined;
  overruns: Overrun[];
}

const sightingsSql = (rows: string) => `
  insert into apcore_seen (owner, conversation, label, module_id, at, expires_at, trace_id) values ${rows}
  on conflict (owner, conversation, label, module_id)
  do update set at = excluded.at, expires_at = excluded.expires_at, trace_id = excluded.trace_id`;

async function writeSightings(session: Session, reservations: Reservation[]): Promise<void> {
  const latest = new Map<string, Value[]>();
  for (const { identityId, conversation, sightings, seenWindowMs } of reservations) {
    for (const { label, moduleId, at, traceId } of sightings) {
      const key = [identityId, conversation, label, moduleId].map((text) => toText(text));
      latest.set(JSON.stringify(key), [...key, at, at + seenWindowMs, toText(traceId)]);
    }
  }
  for (const [rows, values] of inChunks([...latest.values()])) await session.execute(sightingsSql(rows), values);
}

/** Reservations ride on the audit log's commits. They take turns on its lock, and cost no commit of their own. */
export class SqlLedger implements Ledger, Guard<Pending> {
  private sweptAt = 0;

  constructor(
    private readonly database: Database,
    readonly audit: SqlAuditChain,
  ) {}

  async check(charges: readonly Charge[], at: number): Promise<Overrun[]> {
    return (await Accounts.read(this.database, [{ charges, at }])).overruns(charges);
  }

  async reserve(reservation: Reservation, begin?: Pending['begin']): Promise<Overrun[]> {
    const pending: Pending = { reservation, begin, overruns: [] };
    await this.audit.beginIf(this, pending);
    return pending.overruns;
  }

  async admit(session: Session, waiting: Pending[]): Promise<(AuditStart | undefined)[]> {
    const accounts = await Accounts.read(
      session,
      waiting.map(({ reservation }) => reservation),
    );
    const admitted: Reservation[] = [];
    const starts: (AuditStart | undefined)[] = [];
    for (const pending of waiting) {
      pending.overruns = await accounts.overruns(pending.reservation.charges);
      const stopped = stopsCall(pending.overruns);
      starts.push(stopped ? undefined : pending.begin?.(pending.overruns));
      if (stopped) continue;
      accounts.add(pending.reservation);
      admitted.push(pending.reservation);
    }
    await accounts.write(session);
    await writeSightings(session, admitted);
    await this.sweep(session);
    return starts;
  }

  async seen({ identityId, conversation }: HistoryKey, since: number): Promise<Sighting[]> {
    const rows = await this.database.query<{ label: string; module_id: string; at: number; trace_id: string }>(
      `select label, module_id, at, trace_id from apcore_seen
       where owner = $1 and at > $2 ${conversation && "and conversation in ('', $3)"}`,
      [toText(identityId), since, ...(conversation ? [toText(conversation)] : [])],
    );
    return rows.map(({ label, module_id, at, trace_id }) => {
      return { label: fromText(label), moduleId: module_id, at, traceId: fromText(trace_id) };
    });
  }

  forget(identityId: string): Promise<number> {
    // `toText` escapes the mark before a tenant if the tenant has a backslash, so both forms are looked for.
    const id = toText(identityId);
    const prefixes = [toText(`${identityId}\x1f`), toText(`${identityId}\x1f\\`).slice(0, -2)];
    const startsWith = (n: number) => `substr(owner, 1, length(cast($${n} as text))) = $${n}`;
    return this.database.execute(`delete from apcore_seen where owner = $1 or ${startsWith(2)} or ${startsWith(3)}`, [
      id,
      ...prefixes,
    ]);
  }

  async usage(budget: string, since: number, tenant?: string): Promise<Spending[]> {
    const rows = await this.database.query<{ subject: string; base: string; total: string }>(
      `select subject, min(total_before) as base, max(total_after) as total from apcore_charges
       where budget = $1 and at > $2 group by subject
       ${tenant === undefined ? '' : 'having count(*) filter (where tenant = $3) > 0'}`,
      [toText(budget), since, ...(tenant === undefined ? [] : [toText(tenant)])],
    );
    return rows.map(({ subject, base, total }) => ({
      subject: fromText(subject),
      spent: BigInt(total) - BigInt(base),
    }));
  }

  /** An index on expiry would slow every commit, so this scans the tables, and only now and then. */
  private async sweep(session: Session): Promise<void> {
    const now = Date.now();
    if (now - this.sweptAt < SWEEP_INTERVAL_MS || Math.random() >= SWEEP_CHANCE) return;
    this.sweptAt = now;
    // A call that is being judged, or a replica whose clock is behind, may still count what has just expired.
    for (const table of ['apcore_charges', 'apcore_seen'])
      await session.execute(`delete from ${table} where expires_at < $1`, [now - SWEEP_INTERVAL_MS]);
  }
}
