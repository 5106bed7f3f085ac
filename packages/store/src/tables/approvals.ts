import type { ApprovalStore, ApprovedRun, HeldCall, HeldCallDecision, HeldCallFilter } from '@apcore/core';
import { checkRoom, stringifyJson, summaryOf } from '@apcore/core/kit';
import type { Database, Session, Value } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { atMost, whole } from './numbers.js';

const STATE =
  'id, fingerprint, module_id, status, created_at, expires_at, decided_by, decided_at, decision_reason, run';
/** A row of schema version 1 has no requester and no summary, and its body can be of any size. */
const SUMMARY = 'case when requester is not null then coalesce(summary, body) end as body';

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
  tenant: string | null;
  /** The JSON of the requester's ID, which is `null` for an anonymous one. */
  requester: string;
  /** The JSON of what became of a used call. */
  run: string | null;
  /** The JSON of the other fields. */
  body: string;
  /** What lists read in place of a large body. */
  summary: string | null;
}

function bodyOf(call: HeldCall): string {
  const {
    id,
    fingerprint,
    moduleId,
    status,
    createdAt,
    expiresAt,
    decidedBy,
    decidedAt,
    decisionReason,
    run,
    ...body
  } = call;
  return stringifyJson(body);
}

function rowOf(call: HeldCall): Row {
  const { id, fingerprint, moduleId, status, createdAt, expiresAt, decidedBy, decidedAt, decisionReason } = call;
  const summary = summaryOf(call);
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
    tenant: toText(call.tenant),
    requester: JSON.stringify(call.requester?.id ?? null),
    run: call.run ? JSON.stringify(call.run) : null,
    body: bodyOf(call),
    summary: summary === call ? null : bodyOf(summary),
  };
}

function callOf(row: Row): HeldCall {
  return {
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
    ...(row.run !== null && { run: JSON.parse(row.run) }),
  };
}

async function select(session: Pick<Session, 'query'>, rest: string, values: Value[]): Promise<HeldCall[]> {
  return (await session.query<Row>(`select ${STATE}, body from apcore_approvals ${rest}`, values)).map(callOf);
}

async function countPending(session: Session, now: number, where = 'true', more: Value[] = []): Promise<number> {
  const counting = `select count(*) as total from apcore_approvals where status = 'pending' and expires_at > $1 and ${where}`;
  return (await session.query<{ total: number }>(counting, [now, ...more]))[0]?.total ?? 0;
}

async function findOpen(session: Pick<Session, 'query'>, fingerprint: string, now: number): Promise<HeldCall | null> {
  const open =
    "where fingerprint = $1 and expires_at > $2 and status in ('pending', 'approved') order by n desc limit 1";
  return (await select(session, open, [toText(fingerprint), whole(now)]))[0] ?? null;
}

/** In plain SQL, as loading the query builder would double the time that a gated command takes. */
export class SqlApprovals implements ApprovalStore {
  constructor(private readonly database: Database) {}

  hold(call: HeldCall, maxPerCaller?: number): Promise<HeldCall> {
    const row = rowOf(call);
    return this.database.transaction('approvals', async (session) => {
      const open = await findOpen(session, call.fingerprint, call.createdAt);
      if (open) return open;
      const all = await countPending(session, row.created_at);
      const sameCaller = "requester = $2 and coalesce(tenant, '') = $3";
      const own = await countPending(session, row.created_at, sameCaller, [row.requester, row.tenant ?? '']);
      checkRoom(call, { all, own }, maxPerCaller);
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

  async list(filter: HeldCallFilter = {}): Promise<HeldCall[]> {
    const { status, moduleId, tenant, requesterId, unexpiredAt = -Infinity, limit = 100 } = filter;
    const values: Value[] = [whole(unexpiredAt), atMost(limit)];
    let where = 'expires_at > $1';
    if (status !== undefined) where += ` and status = $${values.push(toText(status))}`;
    if (moduleId !== undefined) where += ` and module_id = $${values.push(toText(moduleId))}`;
    if (tenant !== undefined) where += ` and tenant = $${values.push(toText(tenant))}`;
    if (requesterId !== undefined)
      where += ` and (requester is null or requester = $${values.push(JSON.stringify(requesterId))})`;
    const rest = `where ${where} order by created_at desc, n desc limit $2`;
    const calls = await (filter.summaries ? this.summaries(rest, values) : select(this.database, rest, values));
    return calls.filter(({ requester }) => requesterId === undefined || requesterId === (requester?.id ?? null));
  }

  decide(id: string, { status, by, reason }: HeldCallDecision, now: number): Promise<boolean> {
    const change = 'status = $4, decided_by = $5, decision_reason = $6, decided_at = $3';
    return this.move(id, 'pending', now, change, [status, toText(by), toText(reason)]);
  }

  consume(id: string, now: number): Promise<boolean> {
    return this.move(id, 'approved', now, "status = 'used', run = $4", [JSON.stringify({ state: 'starting' })]);
  }

  async noteRun(id: string, run: ApprovedRun): Promise<void> {
    await this.move(id, 'used', -Infinity, 'run = $4', [JSON.stringify(run)]);
  }

  async release(id: string): Promise<void> {
    await this.move(id, 'used', -Infinity, "status = 'approved', run = null");
  }

  prune(before: number): Promise<number> {
    return this.database.execute('delete from apcore_approvals where expires_at < $1', [whole(before)]);
  }

  private async summaries(rest: string, values: Value[]): Promise<HeldCall[]> {
    const calls: HeldCall[] = [];
    for (const row of await this.database.query<Row>(
      `select ${STATE}, ${SUMMARY} from apcore_approvals ${rest}`,
      values,
    )) {
      const call = row.body === null ? await this.upgrade(fromText(row.id)) : callOf(row);
      if (call) calls.push(call);
    }
    return calls;
  }

  /** Gives a row of schema version 1 its requester and summary, so that its body is read only once. */
  private async upgrade(id: string): Promise<HeldCall | null> {
    const call = await this.get(id);
    if (call === null) return null;
    const row = rowOf(call);
    const update = 'update apcore_approvals set requester = $2, summary = $3 where id = $1';
    await this.database.execute(update, [row.id, row.requester, row.summary]);
    return callOf({ ...row, body: row.summary ?? row.body });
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
