import type { ApprovalStore, HeldCall, HeldCallDecision, HeldCallFilter } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import type { Database, Session, Value } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { atMost, whole } from './numbers.js';

const MOST_PENDING = 10_000;

interface Row {
  id: string;
  fingerprint: string;
  module_id: string;
  status: HeldCall['status'];
  created_at: number;
  expires_at: number;
  decided_by: string | null;
  decided_at: number | null;
  decision_reason: string | null;
  /** The JSON of the fields that no query looks at. */
  body: string;
}

function rowOf(call: HeldCall): Row {
  const { id, fingerprint, moduleId, status, createdAt, expiresAt, decidedBy, decidedAt, decisionReason, ...body } =
    call;
  return {
    id: toText(id),
    fingerprint: toText(fingerprint),
    module_id: toText(moduleId),
    status,
    created_at: whole(createdAt),
    expires_at: whole(expiresAt),
    decided_by: toText(decidedBy),
    decided_at: decidedAt,
    decision_reason: toText(decisionReason),
    body: JSON.stringify(body, (_key, value) => (typeof value === 'bigint' ? String(value) : value)),
  };
}

async function select(session: Pick<Session, 'query'>, rest: string, values: Value[]): Promise<HeldCall[]> {
  return (await session.query<Row>(`select * from apcore_approvals ${rest}`, values)).map((row) => ({
    ...JSON.parse(row.body),
    id: fromText(row.id),
    fingerprint: fromText(row.fingerprint),
    moduleId: fromText(row.module_id),
    status: row.status,
    createdAt: row.created_at,
    expiresAt: row.expires_at,
    decidedBy: fromText(row.decided_by),
    decidedAt: row.decided_at,
    decisionReason: fromText(row.decision_reason),
  }));
}

async function findOpen(session: Pick<Session, 'query'>, fingerprint: string, now: number): Promise<HeldCall | null> {
  const open =
    "where fingerprint = $1 and expires_at > $2 and status in ('pending', 'approved') order by n desc limit 1";
  return (await select(session, open, [toText(fingerprint), whole(now)]))[0] ?? null;
}

/** In plain SQL, as loading the query builder would double the time that a gated command takes. */
export class SqlApprovals implements ApprovalStore {
  constructor(private readonly database: Database) {}

  hold(call: HeldCall): Promise<HeldCall> {
    const row = rowOf(call);
    return this.database.transaction('approvals', async (session) => {
      const open = await findOpen(session, call.fingerprint, call.createdAt);
      if (open) return open;
      const lastAllowed =
        "select 1 from apcore_approvals where status = 'pending' and expires_at > $1 limit 1 offset $2";
      if ((await session.query(lastAllowed, [row.created_at, MOST_PENDING - 1])).length > 0)
        throw fail('GENERAL_INTERNAL_ERROR', `${MOST_PENDING} calls already wait for approval, which is the limit.`);
      const columns = Object.keys(row);
      const places = columns.map((_column, index) => `$${index + 1}`);
      await session.execute(`insert into apcore_approvals (${columns}) values (${places})`, Object.values(row));
      return call;
    });
  }

  findOpen(fingerprint: string, now: number): Promise<HeldCall | null> {
    return findOpen(this.database, fingerprint, now);
  }

  async get(id: string): Promise<HeldCall | null> {
    return (await select(this.database, 'where id = $1', [toText(id)]))[0] ?? null;
  }

  list({ status, moduleId, unexpiredAt = -Infinity, limit = 100 }: HeldCallFilter = {}): Promise<HeldCall[]> {
    const values: Value[] = [whole(unexpiredAt), atMost(limit)];
    let where = 'expires_at > $1';
    if (status !== undefined) where += ` and status = $${values.push(toText(status))}`;
    if (moduleId !== undefined) where += ` and module_id = $${values.push(toText(moduleId))}`;
    return select(this.database, `where ${where} order by created_at desc, n desc limit $2`, values);
  }

  decide(id: string, { status, by, reason }: HeldCallDecision, now: number): Promise<boolean> {
    const change = 'status = $4, decided_by = $5, decision_reason = $6, decided_at = $3';
    return this.move(id, 'pending', now, change, [status, toText(by), toText(reason)]);
  }

  consume(id: string, now: number): Promise<boolean> {
    return this.move(id, 'approved', now, "status = 'used'");
  }

  async release(id: string): Promise<void> {
    await this.move(id, 'used', -Infinity, "status = 'approved'");
  }

  prune(before: number): Promise<number> {
    return this.database.execute('delete from apcore_approvals where expires_at < $1', [whole(before)]);
  }

  private async move(
    id: string,
    from: HeldCall['status'],
    now: number,
    change: string,
    more: Value[] = [],
  ): Promise<boolean> {
    const update = `update apcore_approvals set ${change} where id = $1 and status = $2 and expires_at > $3`;
    return (await this.database.execute(update, [toText(id), from, whole(now), ...more])) > 0;
  }
}
