import { fail } from '@apcore/core/kit';
import type { Database, Session } from './database.js';

/** What the two databases spell differently. */
const TYPES = {
  sqlite: { key: 'integer primary key', serial: 'integer primary key', name: 'text', keyOrdered: 'without rowid' },
  postgres: { key: 'bigint primary key', serial: 'bigserial primary key', name: 'text collate "C"', keyOrdered: '' },
};

export type Migration = (types: (typeof TYPES)['sqlite']) => string;

/** The step to version N is at index N - 1. A released step is never edited. */
export const MIGRATIONS: readonly Migration[] = [
  ({ key, serial, name }) => `
    create table apcore_schema (version integer not null);
    insert into apcore_schema values (0);

    create table apcore_audit (
      seq ${key}, kind text not null, refers bigint, at bigint not null,
      call_id text, trace_id text, identity_id text, identity text, surface text, module_id text, caller_id text,
      input_hash text, acl_rule text, approved_by text, approval_id text,
      outcome text, error_code text, duration_us bigint, hash text not null
    );
    create index apcore_audit_at on apcore_audit (at);
    create index apcore_audit_refers on apcore_audit (refers) where refers is not null;
    create table apcore_audit_chain (
      base_seq bigint not null, base_hash text not null, head_seq bigint not null, head_hash text not null
    );
    insert into apcore_audit_chain values (0, '${'0'.repeat(64)}', 0, '${'0'.repeat(64)}');

    create table apcore_approvals (
      n ${serial}, id text not null unique, fingerprint text not null, module_id text not null, status text not null,
      created_at bigint not null, expires_at bigint not null,
      decided_by text, decided_at bigint, decision_reason text, body text not null
    );
    create index apcore_approvals_fingerprint on apcore_approvals (fingerprint, expires_at);
    create index apcore_approvals_status on apcore_approvals (status, expires_at);

    create table apcore_tasks (
      n ${serial}, id text not null unique, revision integer not null, module_id text not null, owner text,
      status text not null, due_at bigint not null, submitted_at bigint not null, completed_at bigint, body text not null
    );
    create index apcore_tasks_due on apcore_tasks (status, due_at);
    create index apcore_tasks_owner on apcore_tasks (owner, submitted_at);

    create table apcore_documents (
      collection text not null, key ${name} not null, version integer not null, owner text, grouping_label text, state text,
      updated_at bigint not null, expires_at bigint, value text not null, primary key (collection, key)
    );
    create index apcore_documents_owner on apcore_documents (collection, owner, updated_at);
    create index apcore_documents_expiry on apcore_documents (expires_at) where expires_at is not null;
  `,
  ({ name, keyOrdered }) => `
    alter table apcore_audit add column tenant text;
    alter table apcore_audit add column facts text;

    create table apcore_charges (
      budget ${name} not null, subject ${name} not null, at bigint not null, expires_at bigint not null, tenant text,
      total_before ${name} not null, total_after ${name} not null, primary key (budget, subject, at)
    ) ${keyOrdered};

    create table apcore_seen (
      owner ${name} not null, conversation ${name} not null, label ${name} not null, module_id ${name} not null,
      at bigint not null, expires_at bigint not null, trace_id text not null,
      primary key (owner, conversation, label, module_id)
    ) ${keyOrdered};

    alter table apcore_approvals add column tenant text;
    alter table apcore_approvals add column requester text;
    alter table apcore_approvals add column summary text;
    alter table apcore_approvals add column run text;
    create index apcore_approvals_requester on apcore_approvals (requester, tenant, status, expires_at);
    create index apcore_approvals_created on apcore_approvals (created_at, n);
  `,
];

const HAS_SCHEMA = {
  sqlite: "select 1 from sqlite_schema where name = 'apcore_schema'",
  postgres: "select 1 from pg_tables where tablename = 'apcore_schema' and schemaname = any (current_schemas(false))",
};

/** Brings the database to the last version, all steps or none. One that is newer is refused before any write. */
export async function migrate(database: Database, migrations = MIGRATIONS): Promise<void> {
  const versionIn = async (session: Pick<Session, 'query'>): Promise<number> => {
    if ((await session.query(HAS_SCHEMA[database.kind])).length === 0) return 0;
    const [{ version = 0 } = {}] = await session.query<{ version?: number }>('select version from apcore_schema');
    if (version <= migrations.length) return version;
    const message = `The store at ${database.location} has schema version ${version}, and this release knows up to ${migrations.length}. It was left untouched.`;
    throw fail('VERSION_INCOMPATIBLE', message, {
      suggestion: 'Upgrade apcore, or point APCORE_STORE_URL at another database.',
    });
  };
  const found = await versionIn(database);
  await database.adopt?.();
  if (found === migrations.length) return;
  await database.transaction('schema', async (session) => {
    for (const step of migrations.slice(await versionIn(session))) await session.script(step(TYPES[database.kind]));
    await session.execute('update apcore_schema set version = $1', [migrations.length]);
  });
}
