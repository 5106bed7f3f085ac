import { isRecord } from '@apcore/core/kit';
import type Libsql from 'libsql';
import type { Database, Lock, Session } from './database.js';
import { loadDriver } from './sqlite-driver.js';

const PATIENCE_MS = 10_000;
const MOST_STATEMENTS = 200;

/** Only its owner may read the file: it holds the inputs of tasks. SQLite gives its side files the same mode. */
function createFile(path: string): void {
  const fs = process.getBuiltinModule('node:fs');
  // Closing any descriptor of the file would drop the locks that another connection of this process holds on it.
  const found = fs.statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) throw new Error('it is a folder, not a file.');
  if (found) {
    fs.accessSync(path, fs.constants.R_OK | fs.constants.W_OK);
    return;
  }
  const { basename, dirname, join } = process.getBuiltinModule('node:path');
  const folder = dirname(path);
  fs.mkdirSync(folder, { recursive: true });
  fs.closeSync(fs.openSync(path, 'a', 0o600));
  const ignore = join(folder, '.gitignore');
  if (basename(folder) === '.apcore' && !fs.existsSync(ignore)) fs.writeFileSync(ignore, '*\n');
}

const isBusy = (error: unknown): boolean => isRecord(error) && /^SQLITE_(BUSY|PROTOCOL)/.test(String(error.code));

/** Waits for another process's lock on a timer. SQLite's own waiting would stop the event loop. */
async function patiently<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isBusy(error)) throw error;
      if (Date.now() > deadline)
        throw new Error(`Another process has kept the database locked for ${PATIENCE_MS / 1000} s.`, { cause: error });
      await new Promise((resolve) => setTimeout(resolve, 1 + Math.random() * 4));
    }
  }
}

/** One connection, which its users take in turn. */
export class SqliteDatabase implements Database {
  readonly kind = 'sqlite';
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();
  private last: Promise<unknown> = Promise.resolve();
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

  adopt(): Promise<void> {
    const settings = 'pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on;';
    return this.inTurn(() => patiently(() => this.session.script(`${settings} pragma journal_size_limit = 16777216`)));
  }

  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.inTurn(() => patiently(() => this.session.query<Row>(sql, values)));
  }

  execute(sql: string, values?: readonly unknown[]): Promise<number> {
    return this.transaction(null, (session) => session.execute(sql, values));
  }

  transaction<T>(_lock: Lock | null, work: (session: Session) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      await patiently(() => this.connection.exec('begin immediate'));
      try {
        const result = await work(this.session);
        await patiently(() => this.connection.exec('commit'));
        return result;
      } catch (error) {
        if (this.connection.inTransaction) this.connection.exec('rollback');
        throw error;
      }
    });
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      this.closed = true;
      this.statements.clear();
      this.connection.close();
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.last.then(() => {
      if (this.closed) throw new Error('The store is closed.');
      return work();
    });
    this.last = result.catch(() => undefined);
    return result;
  }

  private using<T>(sql: string, run: (statement: Libsql.Statement) => T): T {
    let statement = this.statements.get(sql);
    if (!statement) {
      if (this.statements.size >= MOST_STATEMENTS) this.statements.clear();
      statement = this.connection.prepare(sql.replace(/\$(?=\d)/g, '?'));
      this.statements.set(sql, statement);
    }
    return run(statement);
  }
}
