import type { JsonObject } from '@apcore/core';
import { isRecord, setOwn } from '@apcore/core/kit';
import { isObservable, Observable, of } from 'rxjs';

/** An Observable cannot be paused, so what it emits ahead of the reader has to wait in memory. */
const MAX_WAITING = 10_000;

const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> =>
  isRecord(value) && Symbol.asyncIterator in value;

/** Carries a method's values through its interceptors to one reader, and advances a generator only for that reader. */
export class ChunkChannel {
  private readonly waiting: unknown[] = [];
  private wanted = false;
  private wakeReader: (() => void) | undefined;
  private wakeSource: (() => void) | undefined;

  /** What a method returned, as the Observable that interceptors expect. */
  source(result: unknown): Observable<unknown> {
    if (isObservable(result)) return result;
    if (!isAsyncIterable(result)) return of(result);
    return new Observable((subscriber) => {
      const pump = async (): Promise<void> => {
        for await (const chunk of result) {
          subscriber.next(chunk);
          if (!this.wanted && !subscriber.closed) {
            await new Promise<void>((resolve) => {
              this.wakeSource = resolve;
            });
          }
          if (subscriber.closed) return;
        }
        subscriber.complete();
      };
      pump().catch((error: unknown) => subscriber.error(error));
      return () => this.wakeSource?.();
    });
  }

  /** Yields what `values` emits. It unsubscribes when the reader leaves or `signal` aborts. */
  async *read(values: Observable<unknown>, signal: AbortSignal): AsyncGenerator<unknown> {
    let end: { error?: unknown } | undefined;
    const finish = (how: { error?: unknown }): void => {
      end ??= how;
      this.wakeReader?.();
    };
    const abort = (): void => finish({ error: signal.reason });
    signal.throwIfAborted();
    signal.addEventListener('abort', abort);
    const subscription = values.subscribe({
      next: (value) => {
        if (end) return;
        if (this.waiting.length >= MAX_WAITING) {
          return finish({
            error: new Error(`The Observable ran ${MAX_WAITING} values ahead. Use an async generator.`),
          });
        }
        this.waiting.push(value);
        this.wanted = false;
        this.wakeReader?.();
      },
      error: (error: unknown) => finish({ error }),
      complete: () => finish({}),
    });
    try {
      while (this.waiting.length > 0 || !end) {
        if (this.waiting.length > 0) yield this.waiting.shift();
        else {
          await new Promise<void>((resolve) => {
            this.wakeReader = resolve;
            this.wanted = true;
            this.wakeSource?.();
          });
        }
      }
      if ('error' in end) throw end.error;
    } finally {
      signal.removeEventListener('abort', abort);
      subscription.unsubscribe();
    }
  }
}

const mergeable = (value: unknown): value is JsonObject => isRecord(value) && typeof value.toJSON !== 'function';

/** The standard's merge of chunks: objects by key, and all else by replacing. */
export function merged(held: JsonObject, chunk: JsonObject): JsonObject {
  const result = { ...held };
  for (const [key, next] of Object.entries(chunk)) {
    const earlier = Object.hasOwn(held, key) ? held[key] : undefined;
    if (next !== undefined) setOwn(result, key, mergeable(earlier) && mergeable(next) ? merged(earlier, next) : next);
  }
  return result;
}
