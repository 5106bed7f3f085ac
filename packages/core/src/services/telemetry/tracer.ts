import { isThenable } from '../../base/values/record.js';
import { defaultLogger } from '../../model/context/logger.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { hasFailed, SPAN_NAME, type SpanExporter, spanAttributes, spanIdsOf } from './span.js';

const STRATEGIES = ['full', 'proportional', 'error_first', 'off'];

/** Which calls get a span: all, a share of the traces, that share and every failed call, or none. */
export type SamplingStrategy = 'full' | 'proportional' | 'error_first' | 'off';

/** Makes a span of each sampled call, for an exporter. */
export class Tracer implements CallObserver {
  readonly #exporter: SpanExporter;
  readonly #rate: number;
  readonly #strategy: SamplingStrategy;

  constructor(exporter: SpanExporter, rate: number, strategy: SamplingStrategy) {
    if (!(rate >= 0 && rate <= 1)) throw new RangeError(`A sampling rate must be between 0 and 1, not ${rate}.`);
    if (!STRATEGIES.includes(strategy)) {
      throw new RangeError(`Unknown sampling strategy "${strategy}". Use one of: ${STRATEGIES.join(', ')}.`);
    }
    this.#exporter = exporter;
    this.#rate = rate;
    this.#strategy = strategy;
  }

  start(call: PipelineContext): void {
    if (this.#strategy !== 'off') spanIdsOf(call.context);
  }

  end(call: PipelineContext, end: CallEnd): void {
    const { context } = call;
    const failed = hasFailed(end);
    if (!this.#samples(context.traceId, failed)) return;
    const endTime = (performance.timeOrigin + performance.now()) / 1000;
    const sent = this.#exporter.export({
      traceId: context.traceId,
      ...spanIdsOf(context),
      name: SPAN_NAME,
      startTime: endTime - end.durationMs / 1000,
      endTime,
      status: failed ? 'error' : 'ok',
      attributes: spanAttributes(call, end),
    });
    if (isThenable(sent)) sent.then(undefined, (error) => defaultLogger().warn('A span exporter failed.', { error }));
  }

  /** The decision is read from the trace ID, so every call of a trace, in every process, makes the same one. */
  #samples(traceId: string, failed: boolean): boolean {
    if (this.#strategy === 'off') return false;
    if (this.#strategy === 'full' || (this.#strategy === 'error_first' && failed)) return true;
    return Number.parseInt(traceId.slice(-8), 16) / 2 ** 32 < this.#rate;
  }
}
