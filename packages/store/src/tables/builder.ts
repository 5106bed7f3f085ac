import type { TaskStatus } from '@apcore/core';
import {
  type Compilable,
  DummyDriver,
  type Generated,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
} from 'kysely';
import type { Link } from '../audit/link.js';
import type { Session } from '../database/database.js';

/** `body` is the JSON of the fields that no query looks at. */
export interface Tables {
  apcore_audit: Link;
  apcore_tasks: {
    n: Generated<number>;
    id: string;
    revision: number;
    module_id: string;
    owner: string | null;
    status: TaskStatus;
    due_at: number;
    submitted_at: number;
    completed_at: number | null;
    body: string;
  };
}

/** Only builds queries; a session runs them. They keep to the SQL that PostgreSQL and SQLite share. */
export const builder = new Kysely<Tables>({
  dialect: {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (kysely) => new PostgresIntrospector(kysely),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
});

export function rows<Row>(session: Pick<Session, 'query'>, query: Compilable<Row>): Promise<Row[]> {
  const { sql, parameters } = query.compile();
  return session.query<Row>(sql, parameters);
}

export function changes(session: Pick<Session, 'execute'>, query: Compilable): Promise<number> {
  const { sql, parameters } = query.compile();
  return session.execute(sql, parameters);
}
