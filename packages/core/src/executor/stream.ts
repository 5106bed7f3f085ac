import { fail } from '../base/errors/module-error.js';
import { isRecord, isThenable, type JsonObject, setOwn } from '../base/values/record.js';
import { cancelled } from '../model/context/cancel-token.js';
import type { Call } from './call.js';
import { toCallError } from './failure.js';
import { timedOut, withinDeadline, withinLimits } from './limits.js';
import { observed, reportEnd, reportStart } from './report.js';
import { recover } from './run.js';

/** Merges chunks: objects by key, and all else by replacing. Chunks are never changed, and each is copied at most once. */
class Merger {
  readonly result: JsonObject = {};
  private readonly own = new WeakSet<object>();

  constructor(private readonly maxDepth: number) {}

  add(chunk: JsonObject, into = this.result, depth = 1): void {
    for (const key of Object.keys(chunk)) {
      const next = chunk[key];
      const held = Object.hasOwn(into, key) ? into[key] : undefined;
      if (next === undefined) continue;
      if (depth < this.maxDepth && mergeable(held) && mergeable(next)) {
        const target = this.own.has(held) ? held : { ...held };
        this.own.add(target);
        setOwn(into, key, target);
        this.add(next, target, depth + 1);
      } else setOwn(into, key, next);
    }
  }
}

const mergeable = (value: unknown): value is JsonObject => isRecord(value) && typeof value.toJSON !== 'function';

/** The module's timeout applies to the wait for each chunk, so a slow reader does not count against it. */
async function nextChunk(call: Call, chunks: AsyncIterator<unknown>): Promise<JsonObject | undefined> {
  const { context, executor, moduleId } = call;
  context.cancelToken.check();
  if (Date.now() >= (context.globalDeadline ?? Infinity)) throw timedOut(moduleId, executor.settings.globalTimeout);
  const { done, value } = await withinLimits(
    observed(call, () => Promise.resolve(chunks.next())),
    call,
  );
  if (done) return undefined;
  if (isRecord(value)) return value;
  throw fail('GENERAL_INVALID_INPUT', `"${moduleId}" streamed a chunk that is not an object.`, { userFixable: false });
}

/** Stops a stream that was not read to its end. A generator stuck in an `await` must not hold up the caller. */
function abandon(call: Call, chunks: AsyncIterator<unknown>): void {
  call.context.cancelToken.cancel();
  (async () => chunks.return?.())().catch(() => undefined);
}

/**
 * Yields a call's chunks, each only when asked for, and returns the merged output. When the merged output fails its
 * checks the chunks are already out, so that is thrown only if `strict`, and is otherwise an event.
 */
export async function* runStream(call: Call, strict: boolean): AsyncGenerator<JsonObject, JsonObject> {
  const merged = new Merger(call.executor.settings.maxMergeDepth);
  let open: AsyncIterator<unknown> | undefined;
  let streamed = false;
  let ended = false;
  let handedOut = false;
  const quit = async (): Promise<void> => {
    if (ended) return;
    ended = true;
    if (open) abandon(call, open);
    await reportEnd(call, cancelled());
  };
  // A reader who cancels while holding a chunk may never come back for the next.
  const unsubscribe = call.context.cancelToken.subscribe(() => void (handedOut && quit()));
  reportStart(call);
  try {
    const remaining = await call.plan.run(call);
    open = call.chunks;
    while (open) {
      const chunk = await nextChunk(call, open);
      if (chunk) {
        merged.add(chunk);
        handedOut = true;
        yield chunk;
        handedOut = false;
        if (ended) throw cancelled();
      } else {
        streamed = true;
        open = call.chunks = undefined;
        call.output = merged.result;
        await call.plan.run(call, remaining);
      }
    }
    ended = true;
    await reportEnd(call);
  } catch (thrown) {
    if (ended) throw toCallError(thrown, call);
    ended = true;
    if (open) abandon(call, open);
    if (streamed && !strict) {
      const error = toCallError(thrown, call);
      const data = {
        module_id: call.moduleId,
        error_type: error.name,
        message: error.message,
        trace_id: error.traceId,
      };
      call.executor.events.publish('apcore.stream.post_validation_failed', call.moduleId, data, 'error');
      call.executor.logger.warn(error.message, { trace_id: error.traceId });
      await reportEnd(call, error);
      return merged.result;
    }
    call.output = await recover(call, thrown);
    streamed = false;
  } finally {
    unsubscribe();
    await quit();
  }
  const output = call.output ?? {};
  if (!streamed) yield output;
  return output;
}

/** Reads a call's stream to its checked output. `onChunk` gets the chunks of a module that really streams. */
export async function collectStream(call: Call, onChunk?: (chunk: JsonObject) => unknown): Promise<JsonObject> {
  const chunks = runStream(call, true);
  try {
    for (;;) {
      const { done, value } = await chunks.next();
      if (done) return value;
      const handled = call.chunks && value !== call.output ? onChunk?.(value) : undefined;
      if (isThenable(handled)) await withinDeadline(handled, call);
    }
  } finally {
    await chunks.return({});
  }
}
