import { isRecord } from '@apcore/core/kit';
import type Libsql from 'libsql';
import type { Database, Lock, Session } from './database.js';
import { loadDriver } from './sqlite-driver.js';
import { createFile, watchFiles } from './sqlite-file.js';

const MAX_LOCK_WAIT_MS = 10_000;
/** What is left of the wait for a store that closes while its writes are being refused. */
const MAX_CLOSING_WAIT_MS = 500;
/** Another process that is using the log will move it into the file when it closes. */
const MAX_CHECKPOINT_WAIT_MS = 100;
const MAX_STATEMENTS = 200;

const isBusy = (error: unknown): boolean => isRecord(error) && /^SQLITE_(BUSY|PROTOCOL)/.test(String(error.code));

/** Runs work in the order in which it was given. */
function mutex(): <T>(work: () => T | Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}

/** A transaction that waits for its commit. */
interface Write {
  work(session: Session): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  readonly deadline: number;
}

/** One connection, which its users take in turn. A write that waits for another process does not hold up reads. */
export class SqliteDatabase implements Database {
  readonly kind = 'sqlite';
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();
  private readonly connectionMutex = mutex();
  private readonly writerMutex = mutex();
  private readonly writes: Write[] = [];
  /** Set once the file is known to be our own. */
  private checkFiles: (() => void) | undefined;
  /** A wait for the lock ran out, and no write has had the lock since. */
  private gaveUp = false;
  private waitNoLongerThan = Infinity;
  private closed = false;

  private readonly session: Session = {
    query: async <Row>(sql: string, values: readonly unknown[] = []) =>
      this.using(sql, (statement) => statement.all(values) as Row[]),
    execute: async (sql, values = []) => this.using(sql, (statement) => statement.run(values).changes),
    script: async (sql) => void this.connection.exec(sql),
  };

  constructor(readonly location: string) {
    if (location !== ':memory:') createFile(location);
    this.connection = new (loadDriver())(location);
  }

  async adopt(): Promise<void> {
    const settings = 'pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on;';
    // The read makes SQLite open the write-ahead log.
    const sql = `${settings} pragma journal_size_limit = 16777216; select count(*) from sqlite_schema`;
    await this.retryWhileBusy(() => this.withConnection(() => this.session.script(sql)));
    if (this.location !== ':memory:') this.checkFiles = watchFiles(this.location);
  }

  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.retryWhileBusy(() => this.withConnection(() => this.session.query<Row>(sql, values)));
  }

  execute(sql: string, values?: readonly unknown[]): Promise<number> {
    return this.transaction(null, (session) => session.execute(sql, values));
  }

  /** Transactions that are asked for in one turn of the event loop, or during a commit, share the next commit. */
  transaction<T>(_lock: Lock | null, work: (session: Session) => Promise<T>): Promise<T> {
    return new Promise<unknown>((resolve, reject) => {
      // The time in the queue counts, so that each of several writes is refused after the same wait.
      const count = this.writes.push({ work, resolve, reject, deadline: Date.now() + MAX_LOCK_WAIT_MS });
      if (count === 1)
        void this.writerMutex(() => new Promise((next) => setImmediate(next)).then(() => this.commitWaiting()));
    }) as Promise<T>;
  }

  prepareToClose(): void {
    if (this.gaveUp) this.waitNoLongerThan = Date.now() + MAX_CLOSING_WAIT_MS;
  }

  close(): Promise<void> {
    return this.writerMutex(() =>
      this.connectionMutex(async () => {
        if (this.closed) return;
        this.closed = true;
        // If it fails, the log keeps the data, as it does after a crash.
        if (this.checkFiles) await this.checkpoint().catch(() => undefined);
        this.statements.clear();
        this.connection.close();
      }),
    );
  }

  /** Moves the log into the file. libsql leaves that to the garbage collector, which may never come. */
  private async checkpoint(): Promise<void> {
    this.checkFiles?.();
    return this.retryWhileBusy(async () => {
      const [result] = await this.session.query<{ busy: number }>('pragma wal_checkpoint(truncate)');
      if (result?.busy) throw Object.assign(new Error('The log is in use.'), { code: 'SQLITE_BUSY' });
    }, Date.now() + MAX_CHECKPOINT_WAIT_MS);
  }

  private async commitWaiting(): Promise<void> {
    const writes = this.writes.splice(0);
    // Each waits for the lock until its own deadline.
    for (let [first] = writes; first; [first] = writes) {
      const { deadline } = first;
      try {
        const settlers = await this.retryWhileBusy(
          () => this.withConnection(() => this.commit(writes, deadline)),
          deadline,
        );
        for (const settle of settlers) settle();
        return;
      } catch (error) {
        const timedOut = error instanceof Error && isBusy(error.cause);
        for (const { reject } of writes.splice(0, timedOut ? 1 : writes.length)) reject(error);
      }
    }
  }

  /** Runs the writes in one transaction, and gives the way to tell each how it ended. One that fails is undone alone. */
  private async commit(writes: readonly Write[], deadline: number): Promise<(() => void)[]> {
    const { connection, session } = this;
    connection.exec('begin immediate');
    this.gaveUp = false;
    try {
      const settlers: (() => void)[] = [];
      for (const { work, resolve, reject } of writes) {
        await session.execute('savepoint write');
        try {
          settlers.push(resolve.bind(null, await work(session)));
        } catch (error) {
          // Some faults, such as a full disk, end the whole transaction.
          if (!connection.inTransaction) throw error;
          connection.exec('rollback to write');
          settlers.push(() => reject(error));
        }
        await session.execute('release write');
      }
      await this.retryWhileBusy(() => connection.exec('commit'), deadline);
      return settlers;
    } catch (error) {
      if (connection.inTransaction) connection.exec('rollback');
      throw error;
    }
  }

  private withConnection<T>(work: () => Promise<T>): Promise<T> {
    return this.connectionMutex(() => {
      if (this.closed) throw new Error('The store is closed.');
      this.checkFiles?.();
      return work();
    });
  }

  /** Waits for another process's lock on a timer. SQLite's own waiting would stop the event loop. */
  private async retryWhileBusy<T>(attempt: () => T | Promise<T>, deadline = Date.now() + MAX_LOCK_WAIT_MS): Promise<T> {
    for (;;) {
      try {
        return await attempt();
      } catch (cause) {
        if (!isBusy(cause)) throw cause;
        if (Date.now() > Math.min(deadline, this.waitNoLongerThan)) {
          this.gaveUp = true;
          throw new Error(`Another process has kept the database locked for ${MAX_LOCK_WAIT_MS / 1000} s.`, { cause });
        }
        await new Promise((resolve) => setTimeout(resolve, 1 + Math.random() * 4));
      }
    }
  }

  private using<T>(sql: string, run: (statement: Libsql.Statement) => T): T {
    let statement = this.statements.get(sql);
    if (!statement) {
      if (this.statements.size >= MAX_STATEMENTS) this.statements.clear();
      statement = this.connection.prepare(sql.replace(/\$(?=\d)/g, '?'));
      this.statements.set(sql, statement);
    }
    return run(statement);
  }
}
