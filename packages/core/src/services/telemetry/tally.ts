const BINS_PER_LOG_UNIT = 1 / Math.log(1.05);
const MIN_MS = 0.01;

/** Counts calls and their latency in fixed space. Percentiles are latencies that occurred, at most 5% too high. */
export class Tally {
  calls = 0;
  errors = 0;
  totalMs = 0;
  private readonly bins = new Map<number, { count: number; longest: number }>();

  get averageMs(): number {
    return this.calls === 0 ? 0 : this.totalMs / this.calls;
  }

  get errorRate(): number {
    return this.calls === 0 ? 0 : this.errors / this.calls;
  }

  /** The nearest-rank 99th percentile. */
  get p99Ms(): number {
    let rank = Math.ceil(this.calls * 0.99);
    for (const [, { count, longest }] of [...this.bins].sort(([a], [b]) => a - b)) {
      rank -= count;
      if (rank <= 0) return longest;
    }
    return 0;
  }

  record(latencyMs: number, success: boolean): void {
    this.calls++;
    if (!success) this.errors++;
    this.totalMs += latencyMs;
    this.count(Math.floor(Math.log(Math.max(latencyMs, MIN_MS)) * BINS_PER_LOG_UNIT), 1, latencyMs);
  }

  add(other: Tally): this {
    this.calls += other.calls;
    this.errors += other.errors;
    this.totalMs += other.totalMs;
    for (const [index, { count, longest }] of other.bins) this.count(index, count, longest);
    return this;
  }

  private count(index: number, count: number, longest: number): void {
    const bin = this.bins.get(index);
    if (!bin) this.bins.set(index, { count, longest });
    else {
      bin.count += count;
      bin.longest = Math.max(bin.longest, longest);
    }
  }
}
