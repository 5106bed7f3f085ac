import { messageOf } from '../../base/errors/module-error.js';
import { defaultLogger, type Logger } from '../../model/context/logger.js';
import { JsonEndpoint } from '../../model/events/post.js';
import type { Span, SpanExporter } from './span.js';

const BATCH_SIZE = 512;
const MOST_WAITING = 4096;
const DELAY_MS = 1000;
const KIND_INTERNAL = 1;
const STATUS = { ok: 1, error: 2 };

/** Options of an {@link OTLPExporter}. */
export interface OTLPOptions {
  /** The full URL for traces. By default from the `OTEL_EXPORTER_OTLP_*` variables, else port 4318 of this machine. */
  endpoint?: string;
  /** `OTEL_SERVICE_NAME` by default, else `apcore`. */
  serviceName?: string;
  headers?: Readonly<Record<string, string>>;
  /** 5,000 by default. */
  timeoutMs?: number;
  /** Where lost spans are reported. */
  logger?: Logger;
}

/** Sends spans in batches to an OpenTelemetry collector, as OTLP/HTTP JSON. It needs no OpenTelemetry SDK. */
export class OTLPExporter implements SpanExporter {
  readonly #endpoint: JsonEndpoint;
  readonly #serviceName: string;
  readonly #logger: Logger | undefined;
  readonly #waiting: Span[] = [];
  readonly #flushLater = () => void this.flush();
  #timer: NodeJS.Timeout | undefined;
  #sending: Promise<void> | undefined;
  #overflowed = 0;

  constructor(options: OTLPOptions = {}) {
    const { env } = process;
    const base = (env.OTEL_EXPORTER_OTLP_ENDPOINT || 'http://localhost:4318').replace(/\/$/, '');
    const url = options.endpoint ?? (env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || `${base}/v1/traces`);
    const headers = { ...headersFrom(env.OTEL_EXPORTER_OTLP_HEADERS), ...options.headers };
    this.#endpoint = new JsonEndpoint(url, headers, options.timeoutMs ?? 5000);
    this.#serviceName = options.serviceName ?? (env.OTEL_SERVICE_NAME || 'apcore');
    this.#logger = options.logger;
  }

  export(span: Span): void {
    if (this.#waiting.length >= MOST_WAITING) this.#overflowed++;
    else this.#waiting.push(span);
    if (this.#sending) return;
    if (this.#waiting.length >= BATCH_SIZE) this.#flushLater();
    else if (!this.#timer) {
      // The timer does not keep a short program alive; its last spans go out as it ends.
      this.#timer = setTimeout(this.#flushLater, DELAY_MS).unref();
      process.once('beforeExit', this.#flushLater);
    }
  }

  /** Sends what is waiting. It never rejects: lost spans are logged. */
  async flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    process.off('beforeExit', this.#flushLater);
    if (this.#waiting.length > 0) this.#sending ??= this.#send();
    await this.#sending;
  }

  shutdown(): Promise<void> {
    return this.flush();
  }

  async #send(): Promise<void> {
    const resource = { attributes: attributeList({ 'service.name': this.#serviceName }) };
    while (this.#waiting.length > 0) {
      const spans = this.#waiting.splice(0, BATCH_SIZE).map(toOtlp);
      const body = { resourceSpans: [{ resource, scopeSpans: [{ scope: { name: 'apcore' }, spans }] }] };
      await this.#endpoint
        .post(body)
        .catch((error) => this.#lost(spans.length + this.#waiting.splice(0).length, messageOf(error)));
      if (this.#overflowed > 0) this.#lost(this.#overflowed, 'the collector is too slow');
      this.#overflowed = 0;
    }
    this.#sending = undefined;
  }

  #lost(count: number, reason: string): void {
    (this.#logger ?? defaultLogger()).warn('Spans were not exported.', { count, reason });
  }
}

function headersFrom(list = ''): Record<string, string> {
  const pairs = [...list.matchAll(/([^,=]+)=([^,]*)/g)];
  return Object.fromEntries(pairs.map(([, name = '', value = '']) => [name.trim(), decodeURIComponent(value.trim())]));
}

function toOtlp(span: Span): object {
  const nanos = (seconds: number) => `${Math.round(seconds * 1e6)}000`;
  return {
    traceId: span.traceId,
    spanId: span.spanId,
    ...(span.parentSpanId && { parentSpanId: span.parentSpanId }),
    name: span.name,
    kind: KIND_INTERNAL,
    startTimeUnixNano: nanos(span.startTime),
    endTimeUnixNano: nanos(span.endTime),
    attributes: attributeList(span.attributes),
    status: { code: STATUS[span.status] },
  };
}

function attributeList(attributes: Span['attributes']): object[] {
  return Object.entries(attributes).map(([key, value]) => {
    const field = typeof value === 'string' ? 'stringValue' : typeof value === 'boolean' ? 'boolValue' : 'doubleValue';
    return { key, value: { [field]: value } };
  });
}
