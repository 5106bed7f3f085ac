import { type Config, ModuleError, type Store, type TaskStore } from '@apcore/core';
import { checkOptions, fail, messageOf } from '@apcore/core/kit';
import { type AuditChain, SqlAuditChain } from './audit/chain.js';
import type { Database } from './database/database.js';
import { type Location, locate } from './database/location.js';
import { migrate } from './database/migrations.js';
import { SqliteDatabase } from './database/sqlite.js';
import type { Vault } from './encryption/vault.js';
import { SqlLedger } from './ledger/ledger.js';

/** Where {@link openStore} finds the database. */
export interface StoreOptions {
  /**
   * `postgres://…`, `sqlite:path`, a plain path or `:memory:`. By default `APCORE_STORE_URL`, then the configuration's
   * `store.url`, then `.apcore/state.db`.
   */
  url?: string;
  /** The project folder, which relative paths start from. By default the working folder. */
  dir?: string;
  config?: Config;
  /** The keys that encrypt tasks and documents, newest first and separated by commas. By default `APCORE_STORE_KEY`. */
  key?: string;
  /** Without a key, makes `.apcore/store.key` when a SQLite store first needs one, as the `apcore` command does. */
  createKey?: boolean;
}

/** A store in SQLite or PostgreSQL, which any number of processes may share. */
export interface SqlStore extends Store {
  readonly kind: 'sqlite' | 'postgres';
  /** The file, or the server and database without credentials. */
  readonly location: string;
  readonly audit: AuditChain;
  /** Rejects if the database does not answer. */
  ping(): Promise<void>;
}

type Methods<T> = { [Name in keyof T]: (...args: never[]) => Promise<unknown> };

/** An object whose code is loaded by its first call. Most runs of a command only write an audit record. */
function deferred<T extends Methods<T>>(load: () => Promise<T>, names: Record<keyof T, true>): T {
  let loading: Promise<T> | undefined;
  const method =
    (name: keyof T) =>
    async (...args: never[]) => {
      loading ??= load();
      return (await loading)[name](...args);
    };
  return Object.fromEntries(Object.keys(names).map((name) => [name, method(name as keyof T)])) as unknown as T;
}

function storeOn(database: Database, { key = process.env.APCORE_STORE_KEY, ...options }: StoreOptions): SqlStore {
  let loading: Promise<Vault> | undefined;
  const vault = () => {
    loading ??= import('./encryption/vault.js').then(({ Vault }) => new Vault(database, { ...options, key }));
    return loading;
  };
  const audit = new SqlAuditChain(database);
  const shared = { get: true, list: true, prune: true } as const;
  const tasks = deferred<Omit<TaskStore, 'durable'>>(
    async () => new (await import('./tables/tasks.js')).SqlTasks(database, await vault()),
    {
      ...shared,
      add: true,
      replace: true,
      claim: true,
      renew: true,
    },
  );
  let closing: Promise<void> | undefined;
  return {
    kind: database.kind,
    location: database.location,
    audit,
    ledger: new SqlLedger(database, audit),
    approvals: deferred(async () => new (await import('./tables/approvals.js')).SqlApprovals(database), {
      ...shared,
      hold: true,
      findOpen: true,
      decide: true,
      consume: true,
      noteRun: true,
      release: true,
    }),
    tasks: { ...tasks, durable: database.location !== ':memory:' },
    documents: deferred(async () => new (await import('./tables/documents.js')).SqlDocuments(database, await vault()), {
      ...shared,
      put: true,
      delete: true,
    }),
    ping: async () => void (await database.query('select version from apcore_schema')),
    close() {
      database.prepareToClose?.();
      closing ??= audit.close().finally(() => database.close());
      return closing;
    },
  };
}

export function locationOf({ url, dir = '.', config }: StoreOptions): Location {
  if (url) return locate(url, dir, 'The store URL');
  if (process.env.APCORE_STORE_URL) return locate(process.env.APCORE_STORE_URL, dir, 'APCORE_STORE_URL');
  return locate(config?.get('store.url') || '.apcore/state.db', dir, 'store.url');
}

/**
 * Opens the project's database, creating or migrating it if need be. One from a newer release is refused untouched.
 *
 * @example
 * ```ts
 * const app = await APCore.load('./shop', { store: (config) => openStore({ dir: './shop', config }) });
 * ```
 */
export async function openStore(options: StoreOptions = {}): Promise<SqlStore> {
  return storeOn(await openDatabase(options), options);
}

export async function openDatabase(options: StoreOptions): Promise<Database> {
  checkOptions('openStore', options, { url: true, dir: true, config: true, key: true, createKey: true });
  const location = locationOf(options);
  let database: Database | undefined;
  try {
    database =
      location.kind === 'sqlite'
        ? new SqliteDatabase(location.shown)
        : new (await import('./database/postgres.js')).PostgresDatabase(location.url, location.shown);
    await migrate(database);
    return database;
  } catch (cause) {
    await database?.close();
    if (cause instanceof ModuleError) throw cause;
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    throw fail('GENERAL_INTERNAL_ERROR', `The store at ${location.shown} could not be opened: ${reason}`, {
      cause,
      suggestion: 'Check that it can be reached and written, or set APCORE_STORE_URL to another database.',
    });
  }
}
