import { matchesId } from '../../base/text/pattern.js';
import type { AuditRecord, AuditStart } from '../../model/audit/types.js';
import type { AuditBucket, AuditEntry, AuditFilter, AuditLog } from './audit-log.js';

const CAPACITY = 10_000;
const ERRORS: readonly string[] = ['error', 'invalid', 'denied'];

function matches(entry: AuditEntry, filter: AuditFilter): boolean {
  const { moduleId = '*', identityId, surface, outcome, traceId, since = -Infinity, until = Infinity } = filter;
  const at = Date.parse(entry.timestamp);
  const pairs = [
    [identityId, entry.identity?.id],
    [surface, entry.surface],
    [outcome, entry.outcome],
    [traceId, entry.trace_id],
    [filter.tenant, entry.tenant],
  ];
  const same = pairs.every(([wanted, actual]) => wanted === undefined || wanted === actual);
  return same && at >= since && at < until && matchesId(moduleId, entry.module_id);
}

/** Keeps the records of the last 10,000 calls. */
export class MemoryAuditLog implements AuditLog {
  private readonly entries = new Map<string, AuditEntry>();
  /** One iterator for good: a new one would step over every deleted slot again. */
  private readonly oldest = this.entries.keys();
  private seq = 0;

  begin(start: AuditStart): void {
    this.keep({ ...start, outcome: 'unfinished', error_code: null, duration_ms: null });
  }

  write(record: AuditRecord): void {
    this.keep(record);
  }

  async *list(filter: AuditFilter = {}): AsyncIterable<AuditEntry> {
    const found = [...this.entries.values()].filter((entry) => matches(entry, filter));
    yield* (filter.newestFirst ? found.reverse() : found).slice(0, filter.limit);
  }

  async summarize({ since, bucketMs, tenant: wanted }: Parameters<AuditLog['summarize']>[0]): Promise<AuditBucket[]> {
    const buckets = new Map<string, { bucket: AuditBucket; timed: number; totalMs: number }>();
    for (const { timestamp, module_id: moduleId, outcome, duration_ms, tenant } of this.entries.values()) {
      const at = Date.parse(timestamp);
      if (at < since || (wanted !== undefined && tenant !== wanted)) continue;
      const start = at - (at % bucketMs);
      const key = `${start} ${moduleId}`;
      const empty = { moduleId, start, calls: 0, errors: 0, meanMs: 0, maxMs: 0 };
      const sum = buckets.get(key) ?? { bucket: empty, timed: 0, totalMs: 0 };
      buckets.set(key, sum);
      sum.bucket.calls++;
      if (ERRORS.includes(outcome)) sum.bucket.errors++;
      if (duration_ms === null) continue;
      sum.totalMs += duration_ms;
      sum.bucket.meanMs = sum.totalMs / ++sum.timed;
      sum.bucket.maxMs = Math.max(sum.bucket.maxMs, duration_ms);
    }
    const rows = [...buckets.values()].map(({ bucket }) => bucket);
    return rows.sort((a, b) => a.start - b.start || (a.moduleId < b.moduleId ? -1 : 1));
  }

  private keep(entry: Omit<AuditEntry, 'seq'>): void {
    this.entries.set(entry.call_id, { seq: this.entries.get(entry.call_id)?.seq ?? ++this.seq, ...entry });
    if (this.entries.size > CAPACITY) this.entries.delete(this.oldest.next().value ?? '');
  }
}
