import { setImmediate } from 'node:timers/promises';
import type { TaskFilter, TaskRecord, TaskStore } from '@apcore/core';
import { type ExpressionBuilder, type Selectable, sql } from 'kysely';
import type { Database, Ticket } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { type Seal, taskPlace, type Vault } from '../encryption/vault.js';
import { builder, changes, rows, type Tables } from './builder.js';
import { atMost, whole } from './numbers.js';

/** A list reads a larger task by itself, so that it holds only one at a time. */
const MAX_LISTED_BYTES = 16 * 1024;

const heads = builder
  .selectFrom('apcore_tasks')
  .select(['n', 'id', 'revision', 'module_id', 'owner', 'status', 'due_at', 'submitted_at', 'completed_at'])
  .select(sql<string | null>`case when octet_length(body) <= ${sql.lit(MAX_LISTED_BYTES)} then body end`.as('body'));
const all = builder.selectFrom('apcore_tasks').selectAll();
const ids = builder.selectFrom('apcore_tasks').select('id');
const update = builder.updateTable('apcore_tasks');

function rowOf(task: TaskRecord, seal: Seal) {
  const { id, revision, moduleId, owner, status, dueAt, submittedAt, completedAt, ...body } = task;
  return {
    id: toText(id),
    revision,
    module_id: toText(moduleId),
    owner: toText(owner),
    status,
    due_at: whole(dueAt),
    submitted_at: submittedAt,
    completed_at: completedAt,
    body: seal(JSON.stringify(body), taskPlace(id)),
  };
}

function taskOf(row: Selectable<Tables['apcore_tasks']>, vault: Vault): TaskRecord {
  return {
    ...JSON.parse(vault.open(row.body, taskPlace(fromText(row.id)))),
    id: fromText(row.id),
    revision: row.revision,
    moduleId: fromText(row.module_id),
    owner: fromText(row.owner),
    status: row.status,
    dueAt: row.due_at,
    submittedAt: row.submitted_at,
    completedAt: row.completed_at,
  };
}

const ticketOf = ({ id, revision }: Ticket): Ticket => ({ id: toText(id), revision });

const among = (tickets: readonly Ticket[]) => (where: ExpressionBuilder<Tables, 'apcore_tasks'>) => {
  const pairs = tickets.map(({ id, revision }) => sql`(${id}, ${revision})`);
  const named = tickets.map(({ id }) => id);
  return where.and([where('id', 'in', named), sql<boolean>`(id, revision) in (${sql.join(pairs)})`]);
};

export class SqlTasks implements Omit<TaskStore, 'durable'> {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  async add(task: TaskRecord, maxOpen: number): Promise<boolean> {
    const queue = await this.database.queue?.();
    const row = rowOf(task, await this.vault.sealer());
    const open = ids.where('status', 'in', ['pending', 'running']);
    return this.database.transaction('tasks', async (session) => {
      if ((await rows(session, open.limit(1).offset(atMost(maxOpen - 1)))).length > 0) return false;
      await changes(session, builder.insertInto('apcore_tasks').values(row));
      await queue?.push(session, ticketOf(task), task.dueAt);
      return true;
    });
  }

  async get(id: string): Promise<TaskRecord | null> {
    const [row] = await rows(this.database, all.where('id', '=', toText(id)));
    return row ? taskOf(row, this.vault) : null;
  }

  async list({ status, moduleId, owner, dueBefore, limit = 1000, summaries }: TaskFilter = {}): Promise<TaskRecord[]> {
    let query = heads.orderBy('submitted_at', 'desc').orderBy('n', 'desc').limit(atMost(limit));
    if (status !== undefined) query = query.where('status', '=', status);
    if (moduleId !== undefined) query = query.where('module_id', '=', toText(moduleId));
    if (owner !== undefined) query = query.where('owner', owner === null ? 'is' : '=', toText(owner));
    if (dueBefore !== undefined) query = query.where('due_at', '<', whole(dueBefore));
    const found: TaskRecord[] = [];
    for (const { body, ...head } of await rows(this.database, query)) {
      if (body === null) await setImmediate();
      const task = body === null ? await this.get(fromText(head.id)) : taskOf({ ...head, body }, this.vault);
      // One that was read by itself may have changed since.
      if (!task || task.status !== (status ?? task.status) || task.dueAt >= (dueBefore ?? Infinity)) continue;
      found.push(summaries ? { ...task, call: null, result: null } : task);
    }
    return found;
  }

  async replace(task: TaskRecord): Promise<boolean> {
    const { id, ...columns } = rowOf(task, await this.vault.sealer());
    const { revision } = task;
    const write = update
      .set(columns)
      .where('id', '=', id)
      .where('revision', '=', revision - 1);
    const queue = task.status === 'pending' ? await this.database.queue?.() : undefined;
    if (!queue) return (await changes(this.database, write)) > 0;
    return this.database.transaction(null, async (session) => {
      if ((await changes(session, write)) === 0) return false;
      await queue.push(session, ticketOf(task), task.dueAt);
      return true;
    });
  }

  async claim(limit: number, leaseUntil: number): Promise<TaskRecord[]> {
    const { database } = this;
    const start = update
      .set({ status: 'running', due_at: whole(leaseUntil), revision: sql`revision + 1` })
      .where('status', '=', 'pending')
      .returningAll();
    // Inside the transaction, so that a task which this process cannot decrypt stays pending for one that can.
    const inOrder = (found: Selectable<Tables['apcore_tasks']>[]) =>
      found.sort((a, b) => a.n - b.n).map((row) => taskOf(row, this.vault));
    const queue = await database.queue?.();
    if (!queue) {
      const due = ids.where('status', '=', 'pending').where('due_at', '<=', Date.now()).orderBy('due_at').orderBy('n');
      // An idle worker does not take the write lock.
      if ((await rows(database, due.limit(1))).length === 0) return [];
      const claim = start.where('id', 'in', due.limit(atMost(limit)));
      return database.transaction(null, async (session) => inOrder(await rows(session, claim)));
    }
    return database.transaction(null, async (session) => {
      const claimed = [];
      // The ticket of a task that has changed since, as by being cancelled, claims nothing.
      while (claimed.length < limit) {
        const wanted: number = limit - claimed.length;
        const tickets = await queue.take(session, wanted);
        if (tickets.length > 0) claimed.push(...(await rows(session, start.where(among(tickets)))));
        if (tickets.length < wanted) break;
      }
      return inOrder(claimed);
    });
  }

  async renew(tasks: readonly Ticket[], leaseUntil: number): Promise<string[]> {
    if (tasks.length === 0) return [];
    const renew = update.set({ due_at: whole(leaseUntil) }).where('status', '=', 'running');
    const held = await this.database.transaction(null, (session) =>
      rows(session, renew.where(among(tasks.map(ticketOf))).returning('id')),
    );
    return held.map((row) => fromText(row.id));
  }

  prune(endedBy: number): Promise<number> {
    return changes(this.database, builder.deleteFrom('apcore_tasks').where('completed_at', '<=', whole(endedBy)));
  }
}
