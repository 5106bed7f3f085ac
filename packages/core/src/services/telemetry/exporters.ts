import type { Span, SpanExporter } from './span.js';

/** Keeps the latest spans, for tests and debugging. */
export class InMemoryExporter implements SpanExporter {
  private readonly maxSpans: number;
  private spans: Span[] = [];
  private next = 0;

  constructor(maxSpans = 10_000) {
    this.maxSpans = Math.max(1, maxSpans);
  }

  export(span: Span): void {
    this.spans[this.next] = span;
    this.next = (this.next + 1) % this.maxSpans;
  }

  /** In the order in which they ended. */
  getSpans(): Span[] {
    return [...this.spans.slice(this.next), ...this.spans.slice(0, this.next)];
  }

  clear(): void {
    this.spans = [];
    this.next = 0;
  }
}

/** Writes each span as a line of JSON, to standard output unless given another stream. */
export class StdoutExporter implements SpanExporter {
  private readonly output: { write(line: string): unknown } | undefined;

  constructor(output?: { write(line: string): unknown }) {
    this.output = output;
  }

  export({ traceId, spanId, parentSpanId, name, startTime, endTime, status, attributes }: Span): void {
    const ids = { trace_id: traceId, span_id: spanId, parent_span_id: parentSpanId };
    const line = JSON.stringify({ ...ids, name, start_time: startTime, end_time: endTime, status, attributes });
    (this.output ?? process.stdout).write(`${line}\n`);
  }
}
