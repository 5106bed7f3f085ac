import type { ApprovalStore, HeldCall, HeldCallDecision, HeldCallFilter } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import type { Selectable, Updateable } from 'kysely';
import type { Database, Session } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { atMost, builder, changes, rows, type Tables, whole } from './builder.js';

const MOST_PENDING = 10_000;

type Table = Tables['apcore_approvals'];
const all = builder.selectFrom('apcore_approvals').selectAll();

function heldCall(row: Selectable<Table>): HeldCall {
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
  };
}

async function findOpen(session: Pick<Session, 'query'>, fingerprint: string, now: number): Promise<HeldCall | null> {
  const open = all.where('status', 'in', ['pending', 'approved']).where('expires_at', '>', whole(now));
  const [row] = await rows(session, open.where('fingerprint', '=', toText(fingerprint)).orderBy('n', 'desc').limit(1));
  return row ? heldCall(row) : null;
}

export class SqlApprovals implements ApprovalStore {
  constructor(private readonly database: Database) {}

  hold(call: HeldCall): Promise<HeldCall> {
    const { id, fingerprint, moduleId, status, createdAt, expiresAt, decidedBy, decidedAt, decisionReason, ...body } =
      call;
    return this.database.transaction('approvals', async (session) => {
      const open = await findOpen(session, fingerprint, createdAt);
      if (open) return open;
      const pending = builder.selectFrom('apcore_approvals').select('n').where('status', '=', 'pending');
      const lastAllowed = pending
        .where('expires_at', '>', whole(createdAt))
        .limit(1)
        .offset(MOST_PENDING - 1);
      if ((await rows(session, lastAllowed)).length > 0)
        throw fail('GENERAL_INTERNAL_ERROR', `${MOST_PENDING} calls already wait for approval, which is the limit.`);
      const insert = builder.insertInto('apcore_approvals').values({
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
      });
      await changes(session, insert);
      return call;
    });
  }

  findOpen(fingerprint: string, now: number): Promise<HeldCall | null> {
    return findOpen(this.database, fingerprint, now);
  }

  async get(id: string): Promise<HeldCall | null> {
    const [row] = await rows(this.database, all.where('id', '=', toText(id)));
    return row ? heldCall(row) : null;
  }

  async list({ status, moduleId, unexpiredAt, limit = 100 }: HeldCallFilter = {}): Promise<HeldCall[]> {
    let query = all.orderBy('created_at', 'desc').orderBy('n', 'desc').limit(atMost(limit));
    if (status !== undefined) query = query.where('status', '=', status);
    if (moduleId !== undefined) query = query.where('module_id', '=', toText(moduleId));
    if (unexpiredAt !== undefined) query = query.where('expires_at', '>', whole(unexpiredAt));
    return (await rows(this.database, query)).map(heldCall);
  }

  decide(id: string, { status, by, reason }: HeldCallDecision, now: number): Promise<boolean> {
    const decision = { status, decided_by: toText(by), decided_at: whole(now), decision_reason: toText(reason) };
    return this.move(id, 'pending', now, decision);
  }

  consume(id: string, now: number): Promise<boolean> {
    return this.move(id, 'approved', now, { status: 'used' });
  }

  async release(id: string): Promise<void> {
    await this.move(id, 'used', -Infinity, { status: 'approved' });
  }

  prune(before: number): Promise<number> {
    return changes(this.database, builder.deleteFrom('apcore_approvals').where('expires_at', '<', whole(before)));
  }

  private async move(id: string, from: HeldCall['status'], now: number, change: Updateable<Table>): Promise<boolean> {
    const update = builder.updateTable('apcore_approvals').set(change).where('id', '=', toText(id));
    return (await changes(this.database, update.where('status', '=', from).where('expires_at', '>', whole(now)))) > 0;
  }
}
