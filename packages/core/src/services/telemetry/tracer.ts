import type * as otel from '@opentelemetry/api';
import type { ReadableSpan, Sampler } from '@opentelemetry/sdk-trace';
import { loadOtel, loadOtelSdk } from '#libraries';
import { isThenable } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import { defaultLogger } from '../../model/context/logger.js';
import { noteSampling } from '../../model/context/trace-context.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { endSpan, isSampled, SCOPE, SPAN_NAME, type Span, type SpanExporter, spanIdsOf } from './span.js';

const STRATEGIES = ['full', 'proportional', 'error_first', 'off'];

/** Which calls get a span: all, a share of the traces, that share and every failed call, or none. */
export type SamplingStrategy = 'full' | 'proportional' | 'error_first' | 'off';

/**
 * The decision is read from the trace ID, so every call of a trace, in every process, makes the same one. Under
 * `error_first` the other calls are recorded too, because only their end shows whether they fail.
 */
function samplerOf(strategy: SamplingStrategy, rate: number): Sampler {
  const { NOT_RECORD, RECORD, RECORD_AND_SAMPLED } = loadOtelSdk().SamplingDecision;
  const share = { full: 1, proportional: rate, error_first: rate, off: 0 }[strategy];
  const others = strategy === 'error_first' ? RECORD : NOT_RECORD;
  return {
    shouldSample: (_context, traceId) => ({
      decision: Number.parseInt(traceId.slice(-8), 16) / 2 ** 32 < share ? RECORD_AND_SAMPLED : others,
    }),
  };
}

const toSeconds = ([seconds, nanoseconds]: otel.HrTime) => seconds + nanoseconds / 1e9;

/** Traces calls with an OpenTelemetry tracer of its own, which leaves the host's registered SDK alone. */
export class Tracer implements CallObserver {
  private readonly tracer: otel.Tracer;
  private readonly open = new WeakMap<Context, otel.Span>();
  /** The IDs of the span that is being started. They are the call's own, so logs and audit records match the trace. */
  private ids = { traceId: '', spanId: '' };

  constructor(
    private readonly exporter: SpanExporter,
    rate: number,
    private readonly strategy: SamplingStrategy,
  ) {
    if (!(rate >= 0 && rate <= 1)) throw new RangeError(`A sampling rate must be between 0 and 1, not ${rate}.`);
    if (!STRATEGIES.includes(strategy)) {
      throw new RangeError(`Unknown sampling strategy "${strategy}". Use one of: ${STRATEGIES.join(', ')}.`);
    }
    const nothing = async () => {};
    this.tracer = new (loadOtelSdk().TracerProvider)({
      sampler: samplerOf(strategy, rate),
      idGenerator: { generateTraceId: () => this.ids.traceId, generateSpanId: () => this.ids.spanId },
      spanProcessors: [{ onStart() {}, onEnd: (span) => this.export(span), forceFlush: nothing, shutdown: nothing }],
    }).getTracer(SCOPE);
  }

  start({ context }: PipelineContext): void {
    if (this.strategy === 'off') {
      if (!context.traceParent) noteSampling(context, false);
      return;
    }
    const { trace, ROOT_CONTEXT, TraceFlags } = loadOtel();
    const { spanId, parentSpanId } = spanIdsOf(context);
    const traceId = context.traceId.replaceAll('-', '');
    const parent = parentSpanId
      ? trace.setSpanContext(ROOT_CONTEXT, { traceId, spanId: parentSpanId, traceFlags: TraceFlags.NONE })
      : ROOT_CONTEXT;
    this.ids = { traceId, spanId };
    const span = this.tracer.startSpan(SPAN_NAME, undefined, parent);
    noteSampling(context, isSampled(span));
    this.open.set(context, span);
  }

  end(call: PipelineContext, end: CallEnd): void {
    const span = this.open.get(call.context);
    if (span) endSpan(span, call, end);
  }

  private export(span: ReadableSpan): void {
    const { traceId, spanId } = span.spanContext();
    const failed = span.status.code === loadOtel().SpanStatusCode.ERROR;
    if (!failed && !isSampled(span)) return;
    const sent = this.exporter.export({
      traceId,
      spanId,
      parentSpanId: span.parentSpanContext?.spanId ?? null,
      name: span.name,
      startTime: toSeconds(span.startTime),
      endTime: toSeconds(span.endTime),
      status: failed ? 'error' : 'ok',
      attributes: span.attributes as Span['attributes'],
    });
    if (isThenable(sent)) sent.then(undefined, (error) => defaultLogger().warn('A span exporter failed.', { error }));
  }
}
