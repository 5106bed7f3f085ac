import type * as otel from '@opentelemetry/api';
import { loadOtel } from '#libraries';
import { isRecord } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import { noteSampling } from '../../model/context/trace-context.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { DURATION_BUCKETS } from './metrics.js';
import { countedId, isOver } from './outcome.js';
import { endSpan, isSampled, SCOPE, SPAN_NAME, spanIdsOf } from './span.js';

/** Where every copy of `@opentelemetry/api` 1.x keeps the registered SDK. Looking there loads nothing. */
const REGISTERED = Symbol.for('opentelemetry.js.api.1');

/** Whether an OpenTelemetry SDK has registered itself for a signal. */
export function hasSdk(signal: 'trace' | 'metrics'): boolean {
  const registered: unknown = Reflect.get(globalThis, REGISTERED);
  return isRecord(registered) && registered[signal] !== undefined;
}

const openSpans = new WeakMap<Context, otel.Span>();
/** The spans that nested calls inherit by ID. An entry lives as long as its span. */
const spansById = new Map<string, WeakRef<otel.Span>>();
const abandoned = new FinalizationRegistry<string>((id) => spansById.delete(id));

/** Reports each call as a span of the registered SDK, which then samples and exports it. */
export class OtelTracer implements CallObserver {
  start({ context, streaming }: PipelineContext): void {
    if (!hasSdk('trace') || openSpans.has(context)) return;
    const api = loadOtel();
    const span = api.trace.getTracer(SCOPE).startSpan(SPAN_NAME, undefined, parentOf(context));
    const ids = span.spanContext();
    openSpans.set(context, span);
    if (!api.isSpanContextValid(ids)) return;
    context.adoptTraceId(ids.traceId);
    noteSampling(context, isSampled(span));
    const { spanId } = spanIdsOf(context, ids.spanId);
    spansById.set(spanId, new WeakRef(span));
    // A stream that its reader drops never ends.
    if (streaming) abandoned.register(span, spanId);
  }

  around<T>({ context }: PipelineContext, run: () => T): T {
    const span = openSpans.get(context);
    if (!span) return run();
    const api = loadOtel();
    return api.context.with(api.trace.setSpan(api.context.active(), span), run);
  }

  end(call: PipelineContext, end: CallEnd): void {
    const span = openSpans.get(call.context);
    if (!span) return;
    openSpans.delete(call.context);
    spansById.delete(call.context.spanId ?? '');
    endSpan(span.setAttribute('apcore.trace_id', call.context.traceId), call, end);
  }
}

/** The active span if it belongs to this call's trace, else the calling module's, else the inbound `traceparent`. */
function parentOf(context: Context): otel.Context {
  const { trace, context: contexts, createTraceState } = loadOtel();
  const active = contexts.active();
  const activeTrace = trace.getSpanContext(active)?.traceId;
  const caller = spansById.get(context.spanId ?? '')?.deref();
  if (caller) return activeTrace === caller.spanContext().traceId ? active : trace.setSpan(active, caller);
  const inbound = context.traceParent;
  if (!inbound || activeTrace === inbound.traceId) return active;
  return trace.setSpanContext(active, {
    traceId: inbound.traceId,
    spanId: inbound.parentId,
    traceFlags: Number.parseInt(inbound.traceFlags, 16),
    traceState: createTraceState(inbound.tracestate?.map((pair) => pair.join('=')).join(',')),
    isRemote: true,
  });
}

/** Reports the standard's three metrics to the registered SDK. */
export class OtelMeter implements CallObserver {
  private readonly meter = loadOtel().metrics.getMeter(SCOPE);
  private readonly calls = this.meter.createCounter('apcore.module.calls', { description: 'Total module calls' });
  private readonly errors = this.meter.createCounter('apcore.module.errors', { description: 'Total module errors' });
  private readonly duration = this.meter.createHistogram('apcore.module.duration', {
    description: 'Module execution duration',
    unit: 's',
    advice: { explicitBucketBoundaries: DURATION_BUCKETS },
  });

  end(call: PipelineContext, end: CallEnd): void {
    if (!isOver(end)) return;
    const module_id = countedId(call);
    this.calls.add(1, { module_id, status: end.outcome === 'success' ? 'success' : 'error' });
    this.duration.record(end.durationMs / 1000, { module_id });
    if (end.error) this.errors.add(1, { module_id, error_code: end.error.code });
  }
}
