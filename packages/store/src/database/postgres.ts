import { messageOf } from '@apcore/core/kit';
import pg from 'pg';
import type { Database, Lock, Queue, Session } from './database.js';

/** The first half of each advisory lock's key: "apco" in ASCII. */
const LOCK_SPACE = 0x6170636f;
const LOCKS: Record<Lock, number> = { schema: 1, audit: 2, approvals: 3, tasks: 4 };
const MAX_LOCK_WAIT_MS = 10_000;
const MAX_STATEMENT_MS = 12_000;
/** A migration may rewrite a large table, and other replicas wait for it. */
const MAX_MIGRATION_MS = 600_000;
/** How much longer than its own limit the server may stay silent before the connection is dropped. */
const MAX_SILENCE_MS = 3000;
const { INT8, NUMERIC } = pg.types.builtins;

/**
 * The server enforces the limits, because a statement that only the client gave up on would still run. They are set
 * for each transaction, which also works behind PgBouncer.
 */
function begin(lock: Lock | null, limitMs: number): string {
  const takeLock = lock && `select pg_advisory_xact_lock(${LOCK_SPACE}, ${LOCKS[lock]})`;
  const limitLocks = `set local lock_timeout = ${MAX_LOCK_WAIT_MS}`;
  return [
    'begin isolation level read committed',
    // A replica that freezes inside a transaction must not keep its lock from the others.
    "set local idle_in_transaction_session_timeout = '10s'",
    `set local statement_timeout = ${limitMs}`,
    ...(lock === 'schema' ? [takeLock, limitLocks] : [limitLocks, takeLock]),
  ].join(';');
}

/** Without an answer to `commit`, nobody knows whether it was carried out. */
function commitFailure(cause: unknown): unknown {
  if (cause instanceof pg.DatabaseError && cause.severity === 'ERROR') return cause;
  const message = `The connection was lost during a commit, so the write may have been made: ${messageOf(cause)}`;
  return Object.assign(new Error(message, { cause }), { inDoubt: true });
}

/** A pool that connects on demand, so it works again as soon as the server is back. */
export class PostgresDatabase implements Database {
  readonly kind = 'postgres';
  private readonly pool: pg.Pool;
  private opening: Promise<Queue> | undefined;

  constructor(
    url: string,
    readonly location: string,
  ) {
    const types = new pg.TypeOverrides();
    for (const type of [INT8, NUMERIC]) types.setTypeParser(type, Number);
    this.pool = new pg.Pool({
      connectionString: url,
      fallback_application_name: 'apcore',
      connectionTimeoutMillis: 5000,
      keepAlive: true,
      allowExitOnIdle: true,
      types,
    });
    // A lost connection fails the query that needs it. Unheard, its event would also end the process.
    this.pool.on('error', () => {});
    this.pool.on('connect', (client) => client.on('error', () => {}));
  }

  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.transaction(null, (session) => session.query<Row>(sql, values));
  }

  execute(sql: string, values?: readonly unknown[]): Promise<number> {
    return this.transaction(null, (session) => session.execute(sql, values));
  }

  async transaction<T>(lock: Lock | null, work: (session: Session) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    const limitMs = lock === 'schema' ? MAX_MIGRATION_MS : MAX_STATEMENT_MS;
    const run = (text: string, values?: readonly unknown[]) =>
      client.query({ text, values, query_timeout: limitMs + MAX_SILENCE_MS } as pg.QueryConfig);
    try {
      await run(begin(lock, limitMs));
      const result = await work({
        query: async (sql, values) => (await run(sql, values)).rows ?? [],
        execute: async (sql, values) => (await run(sql, values)).rowCount ?? 0,
        script: async (sql) => void (await run(sql)),
      });
      const { command } = await run('commit').catch((cause) => Promise.reject(commitFailure(cause)));
      if (command !== 'COMMIT') throw new Error('A statement failed, and PostgreSQL rolled the transaction back.');
      client.release();
      return result;
    } catch (error) {
      // Dropping the connection rolls back without waiting for a server that may be gone.
      client.release(true);
      throw error;
    }
  }

  queue(): Promise<Queue> {
    this.opening ??= import('./boss-queue.js')
      .then(({ openQueue }) => openQueue(this))
      .catch((error) => {
        this.opening = undefined;
        throw error;
      });
    return this.opening;
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
