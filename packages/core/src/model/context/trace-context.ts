import { fail } from '../../base/errors/module-error.js';
import { randomHex } from '../../base/values/random.js';
import type { Context } from './context.js';

/** A parsed W3C `traceparent` header, with its `tracestate`. */
export interface TraceParent {
  readonly version: string;
  readonly traceId: string;
  readonly parentId: string;
  readonly traceFlags: string;
  readonly tracestate?: readonly (readonly [key: string, value: string])[];
}

/** A version after 00 may add fields. */
const TRACEPARENT = /^([0-9a-f]{2})-([0-9a-f]{32})-([0-9a-f]{16})-([0-9a-f]{2})(?:$|(?<!^00.*)-)/;
const SAMPLED = 0b01;
/** The only other flag that is defined. It describes the trace ID, so it is passed on; unknown flags must not be. */
const RANDOM_TRACE_ID = 0b10;
const MAX_STATE_ENTRIES = 32;

function header(headers: Record<string, unknown> | Headers, name: string): string | undefined {
  const value =
    typeof headers.get === 'function'
      ? (headers as Headers).get(name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  return typeof value === 'string' ? value : undefined;
}

function parseState(text = ''): [string, string][] {
  const entries = text.split(',').map((entry) => /^([\x21-\x3c\x3e-\x7e]+)=([\x20-\x7e]+)$/.exec(entry.trim()));
  return entries.flatMap<[string, string]>((m) => (m?.[1] && m[2] ? [[m[1], m[2]]] : [])).slice(0, MAX_STATE_ENTRIES);
}

const sampling = new WeakMap<Context, boolean>();

/** Notes a tracer's decision, for outgoing requests. A call is sampled if any tracer samples it. */
export function noteSampling(context: Context, sampled: boolean): void {
  sampling.set(context, sampled || sampling.get(context) === true);
}

/** The header for a request that is sent after its call, whose sampling decision is no longer known. */
export function traceHeaders(traceId: unknown): Record<string, string> {
  const id = typeof traceId === 'string' ? traceId.replaceAll('-', '') : '';
  return /^(?!0{32})[0-9a-f]{32}$/.test(id) ? { traceparent: `00-${id}-${randomHex(8)}-00` } : {};
}

/** Carries a trace across processes in W3C Trace Context headers. */
export const TraceContext = {
  /** The headers for an outgoing request made during this call. */
  inject(context: Context, parentId?: string): Record<string, string> {
    if (parentId !== undefined && !/^(?!0{16})[0-9a-f]{16}$/.test(parentId)) {
      throw fail('INVALID_PARENT_ID', 'A parent ID is 16 lowercase hex digits, not all zero.');
    }
    const inbound = context.traceParent;
    const span = parentId ?? context.spanId ?? randomHex(8);
    const given = Number.parseInt(inbound?.traceFlags ?? '01', 16);
    const sampled = sampling.get(context) ?? (given & SAMPLED) !== 0;
    const flags = `0${(given & RANDOM_TRACE_ID) | (sampled ? SAMPLED : 0)}`;
    const traceparent = `00-${context.traceId.replaceAll('-', '')}-${span}-${flags}`;
    const tracestate = inbound?.tracestate?.map(([key, value]) => `${key}=${value}`).join(',');
    return tracestate ? { traceparent, tracestate } : { traceparent };
  },

  /** The trace of an incoming request, or null if it has no valid one. */
  extract(headers: Record<string, unknown> | Headers): TraceParent | null {
    const text = header(headers, 'traceparent');
    const [, version, traceId, parentId, traceFlags] = TRACEPARENT.exec(text?.trim().toLowerCase() ?? '') ?? [];
    if (!version || !traceId || !parentId || !traceFlags) return null;
    if (version === 'ff' || /^0+$/.test(traceId) || /^0+$/.test(parentId)) return null;
    return { version, traceId, parentId, traceFlags, tracestate: parseState(header(headers, 'tracestate')) };
  },
};
