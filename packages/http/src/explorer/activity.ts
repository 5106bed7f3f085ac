import type { AuditBucket, AuditEntry } from '@apcore/core';
import type { Activity, Range, RecentCall, Tally } from '@apcore/explorer/wire';
import { HttpError } from '../exchange/http-error.js';
import { badRequest, requireRight, tenantScope, type Visit } from './visit.js';

export const READ_AUDIT = 'system.audit.read';
const MINUTE = 60_000;
const MAX_RECENT = 50;
const MAX_MODULES = 200;

const RANGES = new Map<string, { bucketMs: number; count: number }>([
  ['1h', { bucketMs: 2 * MINUTE, count: 30 }],
  ['24h', { bucketMs: 30 * MINUTE, count: 48 }],
  ['7d', { bucketMs: 240 * MINUTE, count: 42 }],
] satisfies [Range, unknown][]);

export async function readActivity(visit: Visit): Promise<Activity> {
  requireRight(visit, READ_AUDIT);
  const audit = visit.executor.store?.audit;
  if (!audit) throw new HttpError(404, 'not_found', 'This server has no store, so it keeps no audit log.');
  const { query } = visit.exchange;
  const range = RANGES.get(query.get('range') ?? '1h');
  if (!range) throw badRequest(`range must be one of ${[...RANGES.keys()].join(', ')}.`);
  const { bucketMs, count } = range;
  const moduleId = query.get('module') || undefined;
  const since = (Math.floor(Date.now() / bucketMs) - count + 1) * bucketMs;

  const starts = Array.from({ length: count }, (_, index) => since + index * bucketMs);
  const scope = tenantScope(visit);
  const summary = scope ? await audit.summarize({ since, bucketMs, ...scope }) : [];
  const rows = summary.filter((row) => !moduleId || row.moduleId === moduleId);
  const overTime = (some: readonly AuditBucket[]) => {
    const byStart = groupBy(some, (row) => row.start);
    return starts.map((start) => ({ start: new Date(start).toISOString(), ...tally(byStart.get(start) ?? []) }));
  };
  const modules = [...groupBy(rows, (row) => row.moduleId)]
    .map(([id, own]) => ({ id, own, total: tally(own) }))
    .sort((a, b) => b.total.calls - a.total.calls)
    .slice(0, MAX_MODULES)
    .map(({ id, own, total }) => ({ id, ...total, volume: overTime(own).map((bucket) => bucket.calls) }));

  const recent: RecentCall[] = [];
  for await (const entry of scope
    ? audit.list({ moduleId, since, newestFirst: true, limit: MAX_RECENT, ...scope })
    : []) {
    // An audit log of the user's own may not know tenants.
    if (scope?.tenant === undefined || scope.tenant === entry.tenant) recent.push(present(entry));
  }
  return { total: tally(rows), buckets: overTime(rows), modules, recent };
}

function groupBy<K>(rows: readonly AuditBucket[], keyOf: (row: AuditBucket) => K): Map<K, AuditBucket[]> {
  const groups = new Map<K, AuditBucket[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return groups;
}

function tally(rows: readonly AuditBucket[]): Tally {
  const sum = (value: (row: AuditBucket) => number): number => rows.reduce((total, row) => total + value(row), 0);
  const calls = sum((row) => row.calls);
  return {
    calls,
    errors: sum((row) => row.errors),
    mean_ms: calls > 0 ? sum((row) => row.meanMs * row.calls) / calls : null,
    max_ms: calls > 0 ? rows.reduce((slowest, row) => Math.max(slowest, row.maxMs), 0) : null,
  };
}

function present(entry: AuditEntry): RecentCall {
  const { call_id, timestamp, module_id, surface, outcome, error_code, duration_ms, approved_by, trace_id } = entry;
  const identity = entry.identity?.id ?? null;
  const approval = { approved_by, grant_id: entry.grant_id ?? null, inputs_changed: entry.inputs_changed === true };
  return { call_id, timestamp, module_id, identity, surface, outcome, error_code, duration_ms, ...approval, trace_id };
}
