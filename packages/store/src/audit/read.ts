import { setImmediate } from 'node:timers/promises';
import type { AuditBucket, AuditEntry, AuditFilter, AuditLog } from '@apcore/core';
import { matchesId } from '@apcore/core/kit';
import { sql } from 'kysely';
import type { Database } from '../database/database.js';
import { fromText, toText } from '../database/text.js';
import { builder, rows } from '../tables/builder.js';
import { atMost, whole } from '../tables/numbers.js';
import { entryOf, readEnds } from './link.js';

const PAGE = 500;
/** No query looks at more links than this, so none holds SQLite, and with it the event loop, for long. */
const WINDOW = 10_000;

const outcome = sql<string>`coalesce(e.outcome, a.outcome, 'unfinished')`;
const duration = sql<number | null>`coalesce(e.duration_us, a.duration_us)`;

/** Each call's first link as `a`, with its `end` link, if it has one, as `e`. */
const calls = builder
  .selectFrom('apcore_audit as a')
  .leftJoin('apcore_audit as e', (join) => join.onRef('e.refers', '=', 'a.seq').on('e.kind', '=', sql.lit('end')))
  .where('a.kind', 'in', ['call', 'begin']);

/** The links that can hold calls made since this time. Later writes are left out, so that a listing ends. */
async function span(database: Database, since: number | undefined): Promise<[first: number, last: number]> {
  const { base_seq, head_seq } = await readEnds(database);
  if (since === undefined) return [base_seq + 1, head_seq];
  // The sum makes both planners use the index on time rather than walk the table from its start.
  const earliest = builder.selectFrom('apcore_audit').select(sql<number | null>`min(seq + 0)`.as('seq'));
  const [found] = await rows(database, earliest.where('at', '>=', whole(since)));
  return [Math.max(found?.seq ?? Infinity, base_seq + 1), head_seq];
}

function matching({ moduleId, identityId, surface, outcome: wanted, traceId, tenant, since, until }: AuditFilter) {
  let query = calls
    .select(['a.seq', 'a.at', 'a.call_id', 'a.trace_id', 'a.identity', 'a.surface', 'a.module_id', 'a.caller_id'])
    .select(['a.input_hash', 'a.acl_rule', 'a.approved_by', outcome.as('outcome'), duration.as('duration_us')])
    .select(['a.tenant', 'a.facts', 'e.facts as end_facts'])
    .select(({ fn }) => [
      fn.coalesce('e.approval_id', 'a.approval_id').as('approval_id'),
      fn.coalesce('e.error_code', 'a.error_code').as('error_code'),
    ]);
  // LIKE lets through a little more than the pattern, which is applied again to what comes back.
  if (moduleId && /^[\w.*]+$/.test(moduleId)) query = query.where('a.module_id', 'like', moduleId.replaceAll('*', '%'));
  if (identityId !== undefined) query = query.where('a.identity_id', '=', toText(identityId));
  if (surface !== undefined) query = query.where('a.surface', '=', toText(surface));
  if (traceId !== undefined) query = query.where('a.trace_id', '=', toText(traceId));
  if (tenant !== undefined) query = query.where('a.tenant', '=', toText(tenant));
  if (wanted !== undefined) query = query.where(outcome, '=', toText(wanted));
  if (since !== undefined) query = query.where(sql`a.at + 0`, '>=', whole(since));
  if (until !== undefined) query = query.where(sql`a.at + 0`, '<', whole(until));
  return query;
}

export async function* listEntries(database: Database, filter: AuditFilter): AsyncIterable<AuditEntry> {
  const { newestFirst, moduleId } = filter;
  const query = matching(filter).orderBy('a.seq', newestFirst ? 'desc' : 'asc');
  let left = atMost(filter.limit ?? Infinity);
  let [first, last] = await span(database, filter.since);
  while (first <= last && left > 0) {
    const from = newestFirst ? Math.max(first, last - WINDOW) : first;
    const to = newestFirst ? last : Math.min(last, first + WINDOW);
    const page = await rows(database, query.where('a.seq', '>=', from).where('a.seq', '<=', to).limit(PAGE));
    for (const row of page) {
      if (moduleId !== undefined && !matchesId(moduleId, fromText(row.module_id ?? ''))) continue;
      yield entryOf(row);
      if (--left === 0) return;
    }
    const stoppedAt = page[PAGE - 1]?.seq;
    if (newestFirst) last = (stoppedAt ?? from) - 1;
    else first = (stoppedAt ?? to) + 1;
    await setImmediate();
  }
}

export async function summarize(
  database: Database,
  range: Parameters<AuditLog['summarize']>[0],
): Promise<AuditBucket[]> {
  const query = (range.tenant === undefined ? calls : calls.where('a.tenant', '=', toText(range.tenant)))
    .select([
      'a.module_id',
      sql<number>`a.at - a.at % ${sql.lit(Math.max(1, whole(range.bucketMs)))}`.as('start'),
      sql<number>`count(*)`.as('calls'),
      sql<number>`count(*) filter (where ${outcome} in ('error', 'invalid', 'denied'))`.as('errors'),
      sql<number>`count(${duration})`.as('timed'),
      sql<number>`coalesce(sum(${duration}), 0)`.as('total'),
      sql<number>`coalesce(max(${duration}), 0)`.as('longest'),
    ])
    .where(sql`a.at + 0`, '>=', whole(range.since))
    .groupBy([sql`1`, sql`2`]);
  const sums = new Map<string, Awaited<ReturnType<typeof query.execute>>[number]>();
  const [first, last] = await span(database, range.since);
  for (let from = first; from <= last; from += WINDOW) {
    for (const part of await rows(database, query.where('a.seq', '>=', from).where('a.seq', '<', from + WINDOW))) {
      const key = `${part.start} ${part.module_id}`;
      const earlier = sums.get(key);
      for (const column of ['calls', 'errors', 'timed', 'total'] as const) part[column] += earlier?.[column] ?? 0;
      sums.set(key, { ...part, longest: Math.max(part.longest, earlier?.longest ?? 0) });
    }
    await setImmediate();
  }
  return [...sums.values()]
    .map(({ module_id, start, calls, errors, timed, total, longest }) => {
      const times = { meanMs: timed && total / timed / 1000, maxMs: longest / 1000 };
      return { moduleId: fromText(module_id ?? ''), start, calls, errors, ...times };
    })
    .sort((a, b) => a.start - b.start || (a.moduleId < b.moduleId ? -1 : 1));
}
