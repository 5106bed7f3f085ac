import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ModuleError } from '../../base/errors/module-error.js';
import { ErrorHistory } from './error-history.js';
import { MetricsCollector } from './metrics.js';
import { Tally } from './tally.js';
import { UsageCollector } from './usage.js';

afterEach(() => vi.useRealTimers());

describe('MetricsCollector', () => {
  it('writes cumulative buckets and escaped labels', () => {
    const metrics = new MetricsCollector({ buckets: [1, 0.5] });
    for (const seconds of [0.5, 0.75, 9]) metrics.observeDuration('a.b', seconds);
    metrics.increment('jobs_total', { queue: 'a"\\\nb' }, 2);
    metrics.setGauge('depth', {}, Number.POSITIVE_INFINITY);
    expect(metrics.exportPrometheus().split('\n')).toEqual([
      '# HELP apcore_module_duration_seconds Module execution duration',
      '# TYPE apcore_module_duration_seconds histogram',
      'apcore_module_duration_seconds_bucket{module_id="a.b",le="0.5"} 1',
      'apcore_module_duration_seconds_bucket{module_id="a.b",le="1"} 2',
      'apcore_module_duration_seconds_bucket{module_id="a.b",le="+Inf"} 3',
      'apcore_module_duration_seconds_sum{module_id="a.b"} 10.25',
      'apcore_module_duration_seconds_count{module_id="a.b"} 3',
      '# HELP jobs_total jobs_total',
      '# TYPE jobs_total counter',
      'jobs_total{queue="a\\"\\\\\\nb"} 2',
      '# HELP depth depth',
      '# TYPE depth gauge',
      'depth +Inf',
      '',
    ]);
  });

  it('adds up what exceeds the limit on series, and refuses bad names', () => {
    const metrics = new MetricsCollector({ maxSeries: 1 });
    for (const user of 'abca') metrics.increment('hits', { user });
    expect(metrics.snapshot().counters).toEqual({ 'hits{user="a"}': 2, 'hits{overflow="true"}': 2 });
    expect(() => metrics.increment('a b')).toThrow('cannot name a metric');
    expect(() => metrics.observe('hits', {}, 1)).toThrow('is a counter');
  });
});

it('a p99 is a latency that occurred, at most 5% above the nearest rank', () => {
  const holds = (latencies) => {
    const tally = new Tally();
    for (const latency of latencies) tally.record(latency, true);
    const exact = latencies.toSorted((a, b) => a - b)[Math.ceil(latencies.length * 0.99) - 1];
    expect(latencies).toContain(tally.p99Ms);
    expect(tally.p99Ms).toBeGreaterThanOrEqual(exact);
    expect(tally.p99Ms).toBeLessThanOrEqual(exact * 1.05);
  };
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 60_000 }), { minLength: 1, maxLength: 400, size: 'max' }), holds),
    { seed: 1 },
  );
});

it('ErrorHistory counts repeats and drops the least recent', () => {
  const history = new ErrorHistory(2, 3);
  const add = (id, code) => history.record(id, new ModuleError(code, 'text'));
  for (const code of ['A', 'B', 'A', 'C']) add('one', code);
  expect(history.get('one').map(({ code, count }) => code + count)).toEqual(['C1', 'A2']);
  for (const code of ['D', 'E']) add('two', code);
  expect(history.getAll().map(({ code }) => code)).toEqual(['E', 'D', 'C']);
});

describe('UsageCollector', () => {
  it.each([
    [0, 5, 'new'],
    [5, 0, 'inactive'],
    [10, 13, 'rising'],
    [10, 12, 'stable'],
    [10, 8, 'stable'],
    [10, 7, 'declining'],
  ])('%i calls, then %i, is %s', (before, now, trend) => {
    vi.useFakeTimers({ now: Date.UTC(2026, 0, 1) });
    const usage = new UsageCollector();
    for (let count = 0; count < before; count++) usage.record('a', null, 1, true);
    vi.advanceTimersByTime(30 * 3_600_000);
    for (let count = 0; count < now; count++) usage.record('a', null, 1, true);
    expect(usage.getSummary()).toMatchObject([{ moduleId: 'a', callCount: now, trend }]);
  });

  it('splits by caller and hour, and forgets what is past retention', () => {
    vi.useFakeTimers({ now: Date.UTC(2026, 0, 2, 3, 30) });
    const usage = new UsageCollector(5);
    usage.record('a', null, 10, true);
    usage.record('a', null, 30, false);
    usage.record('a', 'b', 50, true);
    const detail = usage.getModule('a', '1d');
    expect(detail).toMatchObject({ callCount: 3, errorCount: 1, avgLatencyMs: 30, p99LatencyMs: 50, uniqueCallers: 2 });
    expect(detail.callers[0]).toEqual({ callerId: 'unknown', callCount: 2, errorCount: 1, avgLatencyMs: 20 });
    expect(detail.hourlyDistribution.slice(0, 1)).toEqual([{ hour: '2026-01-01T04', callCount: 0, errorCount: 0 }]);
    expect(detail.hourlyDistribution.slice(23)).toEqual([{ hour: '2026-01-02T03', callCount: 3, errorCount: 1 }]);
    vi.advanceTimersByTime(7 * 3_600_000);
    usage.record('a', null, 1, true);
    expect(usage.getModule('a').callCount).toBe(1);
    expect(() => usage.getSummary('0h')).toThrow('such as 24h');
  });
});
