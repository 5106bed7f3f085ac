import { checkOptions } from '../../base/values/options.js';
import type { Executor } from '../../executor/executor.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { obtain } from './bounded.js';
import { countedId, isOver } from './outcome.js';
import { checkName, type Family, familyText, labelText, type Series, sampleName } from './prometheus.js';

export const DURATION_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];
const CALLS = 'apcore_module_calls_total';
const ERRORS = 'apcore_module_errors_total';
const DURATION = 'apcore_module_duration_seconds';
const MAX_METRICS = 1000;
const OVERFLOW = 'overflow="true"';

/** The labels of one series. */
export type MetricLabels = Readonly<Record<string, string>>;

/** Options of a {@link MetricsCollector}. */
export interface MetricsOptions {
  /** The upper bounds of histogram buckets: 13 from 5 ms to 60 s by default. */
  buckets?: readonly number[];
  /** Series per metric, 10,000 by default. Further ones are added up under `overflow="true"`. */
  maxSeries?: number;
}

/** The current values, keyed by `name{labels}`. */
export interface MetricsSnapshot {
  counters: Record<string, number>;
  gauges: Record<string, number>;
  histograms: Record<string, { sum: number; count: number }>;
}

/** Counts calls, errors and durations in memory, with any metrics of your own, and writes them for Prometheus. */
export class MetricsCollector implements CallObserver {
  private readonly buckets: readonly number[];
  private readonly maxSeries: number;
  private readonly families = new Map<string, Family>();
  /** A successful call finds its two series here, without building label text. */
  private readonly successes = new Map<string, { calls: Series; duration: Series }>();
  private readonly help = new Map([
    [CALLS, 'Total module calls'],
    [ERRORS, 'Total module errors'],
    [DURATION, 'Module execution duration'],
  ]);

  constructor(options: MetricsOptions = {}) {
    checkOptions('MetricsCollector', options, { buckets: true, maxSeries: true });
    this.buckets = [...new Set(options.buckets ?? DURATION_BUCKETS)].filter(Number.isFinite).sort((a, b) => a - b);
    this.maxSeries = options.maxSeries ?? 10_000;
  }

  /** Sets the help text of a metric. */
  describe(name: string, help: string): void {
    if (this.help.size < MAX_METRICS) this.help.set(checkName(name), help);
  }

  /** Adds to a counter. */
  increment(name: string, labels: MetricLabels = {}, amount = 1): void {
    this.series(name, 'counter', labels).value += amount;
  }

  /** Sets a value that can go down as well as up. */
  setGauge(name: string, labels: MetricLabels, value: number): void {
    this.series(name, 'gauge', labels).value = value;
  }

  /** Adds a value to a histogram. */
  observe(name: string, labels: MetricLabels, value: number): void {
    this.sample(this.series(name, 'histogram', labels), value);
  }

  /** Counts a call that did not go through an observed executor. */
  incrementCalls(moduleId: string, status: string): void {
    this.increment(CALLS, { module_id: moduleId, status });
  }

  /** Counts an error of such a call. */
  incrementErrors(moduleId: string, errorCode: string): void {
    this.increment(ERRORS, { module_id: moduleId, error_code: errorCode });
  }

  /** Records the duration of such a call. */
  observeDuration(moduleId: string, seconds: number): void {
    this.observe(DURATION, { module_id: moduleId }, seconds);
  }

  /** Counts a finished call. The executor calls this. */
  end(call: PipelineContext, end: CallEnd): void {
    const id = countedId(call);
    if (end.outcome === 'success') {
      const { calls, duration } = obtain(this.successes, id, this.maxSeries, () => ({
        calls: this.series(CALLS, 'counter', { module_id: id, status: 'success' }),
        duration: this.series(DURATION, 'histogram', { module_id: id }),
      }));
      calls.value++;
      this.sample(duration, end.durationMs / 1000);
    } else if (isOver(end)) {
      this.incrementCalls(id, 'error');
      this.incrementErrors(id, end.error?.code ?? 'GENERAL_INTERNAL_ERROR');
      this.observeDuration(id, end.durationMs / 1000);
    }
  }

  /** A copy of every value. */
  snapshot(): MetricsSnapshot {
    const snapshot: MetricsSnapshot = { counters: {}, gauges: {}, histograms: {} };
    for (const [name, { type, series }] of this.families) {
      for (const [labels, { value, counts }] of series) {
        const key = sampleName(name, labels);
        if (type === 'histogram') snapshot.histograms[key] = { sum: value, count: counts.reduce((a, b) => a + b) };
        else snapshot[`${type}s`][key] = value;
      }
    }
    return snapshot;
  }

  /** Forgets every value. */
  reset(): void {
    this.families.clear();
    this.successes.clear();
  }

  /** Everything in Prometheus's text format. */
  exportPrometheus(): string {
    return [...this.families]
      .map(([name, family]) => familyText(name, this.help.get(name) ?? name, family, this.buckets))
      .join('');
  }

  private sample(series: Series, value: number): void {
    let index = 0;
    while (value > (this.buckets[index] ?? Number.POSITIVE_INFINITY)) index++;
    series.counts[index] = (series.counts[index] ?? 0) + 1;
    series.value += value;
  }

  private series(name: string, type: Family['type'], labels: MetricLabels): Series {
    const text = labelText(labels);
    const family = obtain(this.families, checkName(name), Number.POSITIVE_INFINITY, () => {
      if (this.families.size >= MAX_METRICS)
        throw new RangeError(`There are ${MAX_METRICS} metrics already. Put what varies in a label.`);
      return { type, series: new Map() };
    });
    if (family.type !== type) throw new TypeError(`The metric ${name} is a ${family.type}, not a ${type}.`);
    const key = family.series.has(text) || family.series.size < this.maxSeries ? text : OVERFLOW;
    const length = type === 'histogram' ? this.buckets.length + 1 : 0;
    return obtain(family.series, key, Number.POSITIVE_INFINITY, () => ({
      value: 0,
      counts: new Array(length).fill(0),
    }));
  }
}

/** The collector that counts an executor's calls. If there is none yet, one is attached. */
export function metricsOf(executor: Executor): MetricsCollector {
  const attached = executor.observers.find((observer) => observer instanceof MetricsCollector);
  if (attached) return attached;
  const collector = new MetricsCollector();
  executor.observe(collector);
  return collector;
}
