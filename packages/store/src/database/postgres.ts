import pg from 'pg';
import type { Database, Lock, Queue, Session } from './database.js';

/** The first half of each advisory lock's key: "apco" in ASCII. */
const LOCK_SPACE = 0x6170636f;
const LOCKS: Record<Lock, number> = { schema: 1, audit: 2, approvals: 3, tasks: 4 };
/** A replica that freezes inside a transaction must not keep its lock from the others. */
const BEGIN = "begin isolation level read committed; set local idle_in_transaction_session_timeout = '10s'";
const { INT8, NUMERIC } = pg.types.builtins;

function sessionOf(client: pg.Pool | pg.PoolClient): Session {
  return {
    query: async (sql, values) => (await client.query(sql, values as unknown[])).rows ?? [],
    execute: async (sql, values) => (await client.query(sql, values as unknown[])).rowCount ?? 0,
    script: async (sql) => void (await client.query(sql)),
  };
}

/** A pool that connects on demand, so it works again as soon as the server is back. */
export class PostgresDatabase implements Database {
  readonly kind = 'postgres';
  readonly query: Session['query'];
  readonly execute: Session['execute'];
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
      query_timeout: 15_000,
      keepAlive: true,
      allowExitOnIdle: true,
      types,
    });
    // A lost connection fails the query that needs it. Unheard, its event would also end the process.
    this.pool.on('error', () => {});
    this.pool.on('connect', (client) => client.on('error', () => {}));
    ({ query: this.query, execute: this.execute } = sessionOf(this.pool));
  }

  async transaction<T>(lock: Lock | null, work: (session: Session) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    try {
      await client.query(lock ? `${BEGIN}; select pg_advisory_xact_lock(${LOCK_SPACE}, ${LOCKS[lock]})` : BEGIN);
      const result = await work(sessionOf(client));
      const { command } = await client.query('commit');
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
