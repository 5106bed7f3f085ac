export type Value = string | number | null;

/** Runs SQL whose parameters are written `$1`, `$2` and so on. */
export interface Session {
  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]>;
  /** Gives the number of rows changed. */
  execute(sql: string, values?: readonly unknown[]): Promise<number>;
  /** Several statements, without parameters. */
  script(sql: string): Promise<void>;
}

/** What writers take turns on. SQLite has one lock for all of them. */
export type Lock = 'schema' | 'audit' | 'approvals' | 'tasks';

/** Hands the IDs of due tasks to workers. It is written in the same transaction as the task, so the two never differ. */
export interface Queue {
  push(session: Session, ticket: Ticket, dueAt: number): Promise<void>;
  take(session: Session, limit: number): Promise<Ticket[]>;
}

export interface Ticket {
  id: string;
  revision: number;
}

/** Outside a transaction, `query` is for reading only. */
export interface Database extends Pick<Session, 'query' | 'execute'> {
  readonly kind: 'sqlite' | 'postgres';
  readonly location: string;
  /**
   * Commits durably, or rolls back if `work` throws. `work` must use only the session it is given. An error means that
   * nothing was written, unless it has `inDoubt: true`.
   */
  transaction<T>(lock: Lock | null, work: (session: Session) => Promise<T>): Promise<T>;
  /** Called once the schema is known to be ours, since it may write. */
  adopt?(): Promise<void>;
  /** Without one, workers read the task table itself. */
  queue?(): Promise<Queue>;
  /** Called before the last writes, so that they need not wait again for a lock that was just waited for in vain. */
  prepareToClose?(): void;
  close(): Promise<void>;
}
