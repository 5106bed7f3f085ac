import type * as otel from '@opentelemetry/api';
import { loadOtel } from '#libraries';
import { randomHex } from '../../base/values/random.js';
import type { Context } from '../../model/context/context.js';
import { MAX_ID_LENGTH } from '../../model/module/module-id.js';
import type { CallEnd, PipelineContext } from '../../model/pipeline.js';

/** The instrumentation scope of our spans and metrics. */
export const SCOPE = 'apcore';
export const SPAN_NAME = 'apcore.module.execute';

/** One finished call. It holds no inputs, outputs or error text. */
export interface Span {
  readonly traceId: string;
  readonly spanId: string;
  readonly parentSpanId: string | null;
  readonly name: string;
  /** In epoch seconds. */
  readonly startTime: number;
  /** In epoch seconds. */
  readonly endTime: number;
  readonly status: 'ok' | 'error';
  readonly attributes: Readonly<Record<string, string | number | boolean>>;
}

/** Where finished spans go. */
export interface SpanExporter {
  export(span: Span): unknown;
  /** Sends what is still waiting. */
  shutdown?(): unknown;
}

interface SpanIds {
  readonly spanId: string;
  readonly parentSpanId: string | null;
}

const assigned = new WeakMap<Context, SpanIds>();

/** Gives a call its span ID. The first tracer to ask decides, so all of them report the same tree. */
export function spanIdsOf(context: Context, proposed?: string): SpanIds {
  let ids = assigned.get(context);
  if (!ids) {
    ids = { spanId: proposed ?? randomHex(8), parentSpanId: context.spanId ?? context.traceParent?.parentId ?? null };
    assigned.set(context, ids);
    context.spanId = ids.spanId;
  }
  return ids;
}

export function isSampled(span: Pick<otel.Span, 'spanContext'>): boolean {
  return (span.spanContext().traceFlags & loadOtel().TraceFlags.SAMPLED) !== 0;
}

export function endSpan(span: otel.Span, call: PipelineContext, end: CallEnd): void {
  span.setAttributes(spanAttributes(call, end));
  if (hasFailed(end)) span.setStatus({ code: loadOtel().SpanStatusCode.ERROR, message: end.error?.code });
  span.end();
}

function spanAttributes(call: PipelineContext, end: CallEnd): Span['attributes'] {
  const { callerId, surface } = call.context;
  return {
    module_id: call.moduleId.slice(0, MAX_ID_LENGTH),
    method: call.streaming ? 'stream' : 'execute',
    duration_ms: end.durationMs,
    success: end.outcome === 'success',
    outcome: end.outcome,
    surface,
    ...(callerId !== null && { caller_id: callerId }),
    ...(end.error && { error_code: end.error.code }),
  };
}

/** A call that waits for an answer has not failed. */
export function hasFailed({ outcome }: CallEnd): boolean {
  return outcome !== 'success' && outcome !== 'held' && outcome !== 'suspended';
}
