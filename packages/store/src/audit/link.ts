import type { AuditEntry, AuditRecord, AuditStart } from '@apcore/core';
import type { Session, Value } from '../database/database.js';
import { fromText, toText } from '../database/text.js';

/**
 * One row of the chain, which is only ever appended to. A call is one `call` link, or a `begin` link and an `end` link
 * that refers to it. A `prune` link vouches for the place where the chain now starts.
 */
export interface Link {
  seq: number;
  kind: 'call' | 'begin' | 'end' | 'prune';
  refers: number | null;
  at: number;
  call_id: string | null;
  trace_id: string | null;
  identity_id: string | null;
  identity: string | null;
  surface: string | null;
  module_id: string | null;
  caller_id: string | null;
  input_hash: string | null;
  acl_rule: string | null;
  approved_by: string | null;
  approval_id: string | null;
  outcome: string | null;
  error_code: string | null;
  duration_us: number | null;
  tenant: string | null;
  /** The JSON of the record's fields that have no column. */
  facts: string | null;
  hash: string;
}

export type Draft = Pick<Link, 'kind' | 'at'> & Partial<Link>;

/** The two ends of the chain: the last link that was pruned, and the last that was written. */
export interface Ends {
  base_seq: number;
  base_hash: string;
  head_seq: number;
  head_hash: string;
}

export const GENESIS = '0'.repeat(64);

/** What the hash covers, in its order. This is a stored format. */
const HASHED = [
  'seq',
  'kind',
  'refers',
  'at',
  'call_id',
  'trace_id',
  'identity_id',
  'identity',
  'surface',
  'module_id',
  'caller_id',
  'input_hash',
  'acl_rule',
  'approved_by',
  'approval_id',
  'outcome',
  'error_code',
  'duration_us',
] as const;
/** Added by version 2. They are hashed only if one is set, so the links of version 1 keep their hashes. */
const HASHED_IF_SET = ['tenant', 'facts'] as const;
const COLUMNS = [...HASHED, ...HASHED_IF_SET];
/** The fields of a record that are not among its `facts`. */
const IN_COLUMNS = new Set<string>([...COLUMNS, 'timestamp', 'duration_ms']);
const ROWS_PER_INSERT = 40;

export const hashedValues = (link: Draft): Value[] => COLUMNS.map((column) => link[column] ?? null);

export function hashOf(previous: string, values: Value[]): string {
  const covered =
    values.findLastIndex((value) => value !== null) < HASHED.length ? values.slice(0, HASHED.length) : values;
  return process.getBuiltinModule('node:crypto').hash('sha256', previous + JSON.stringify(covered));
}

export async function readEnds(session: Pick<Session, 'query'>): Promise<Ends> {
  const [ends] = await session.query<Ends>('select * from apcore_audit_chain');
  if (!ends) throw new Error('The row of apcore_audit_chain was removed.');
  return ends;
}

const inserts: string[] = [];

function insertOf(rows: number): string {
  const width = COLUMNS.length + 1;
  const row = (index: number) => Array.from({ length: width }, (_, column) => `$${index * width + column + 1}`);
  inserts[rows] ??=
    `insert into apcore_audit (${COLUMNS}, hash) values ${Array.from({ length: rows }, (_, index) => `(${row(index)})`)}`;
  return inserts[rows];
}

/** Adds links after the head, under the audit lock, and gives the new head. */
export async function append(session: Session, ends: Ends, drafts: Draft[]): Promise<Pick<Link, 'seq' | 'hash'>> {
  let { head_seq: seq, head_hash: hash } = ends;
  if (drafts.length === 0) return { seq, hash };
  for (let from = 0; from < drafts.length; from += ROWS_PER_INSERT) {
    const some = drafts.slice(from, from + ROWS_PER_INSERT);
    const all: Value[] = [];
    for (const draft of some) {
      const values = hashedValues(draft);
      values[0] = ++seq;
      hash = hashOf(hash, values);
      all.push(...values, hash);
    }
    await session.execute(insertOf(some.length), all);
  }
  await session.execute('update apcore_audit_chain set head_seq = $1, head_hash = $2', [seq, hash]);
  return { seq, hash };
}

function factsOf(fields: object): string | null {
  const facts = Object.entries(fields).filter(([name, value]) => value !== undefined && !IN_COLUMNS.has(name));
  return facts.length > 0 ? JSON.stringify(Object.fromEntries(facts)) : null;
}

/** The link for a call, given the `begin` link that is in the chain for it, if one is. */
export function draftOf(call: AuditStart | AuditRecord, begin: number | undefined): Draft {
  const record = 'outcome' in call ? call : undefined;
  const outcome = toText(record?.outcome);
  const error_code = toText(record?.error_code);
  const duration_us = record ? Math.round(record.duration_ms * 1000) : null;
  const at = Date.parse(call.timestamp);
  const approval_id = toText(call.approval_id);
  if (record && begin !== undefined) {
    const endedAt = at + Math.round(record.duration_ms);
    const facts = factsOf({ started: record.started });
    return { kind: 'end', refers: begin, at: endedAt, approval_id, outcome, error_code, duration_us, facts };
  }
  return {
    kind: record ? 'call' : 'begin',
    at,
    call_id: toText(call.call_id),
    trace_id: toText(call.trace_id),
    identity_id: toText(call.identity?.id),
    identity: call.identity && JSON.stringify(call.identity),
    surface: toText(call.surface),
    module_id: toText(call.module_id),
    caller_id: toText(call.caller_id),
    input_hash: toText(call.input_hash),
    acl_rule: call.acl_rule && JSON.stringify(call.acl_rule),
    approved_by: toText(call.approved_by),
    approval_id,
    outcome,
    error_code,
    duration_us,
    tenant: toText(call.tenant),
    facts: factsOf(call),
  };
}

/** The record of a call, from its first link with the columns of its `end` link laid over it. */
export function entryOf(
  link: Omit<Link, 'kind' | 'refers' | 'identity_id' | 'hash'> & { end_facts: string | null },
): AuditEntry {
  return {
    seq: link.seq,
    call_id: fromText(link.call_id ?? ''),
    timestamp: new Date(link.at).toISOString(),
    trace_id: fromText(link.trace_id ?? ''),
    identity: JSON.parse(link.identity ?? 'null'),
    surface: fromText(link.surface ?? ''),
    module_id: fromText(link.module_id ?? ''),
    caller_id: fromText(link.caller_id),
    input_hash: fromText(link.input_hash ?? ''),
    acl_rule: JSON.parse(link.acl_rule ?? 'null'),
    approved_by: fromText(link.approved_by),
    approval_id: fromText(link.approval_id),
    outcome: link.outcome as AuditEntry['outcome'],
    error_code: fromText(link.error_code),
    duration_ms: link.duration_us === null ? null : link.duration_us / 1000,
    ...(link.tenant !== null && { tenant: fromText(link.tenant) }),
    ...JSON.parse(link.facts ?? 'null'),
    ...JSON.parse(link.end_facts ?? 'null'),
  };
}
