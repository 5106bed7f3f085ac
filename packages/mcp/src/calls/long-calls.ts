import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Executor } from '@apcore/core';
import { hasFairShare, publicError } from '@apcore/core/kit';
import type { Line } from './line.js';
import { type ClientRequest, ownerOf } from './request.js';
import { errorResult, stillRunning } from './results.js';
import { StoredCalls, unknownHandle } from './stored-calls.js';
import type { ToolAnswer } from './tool-call.js';

const PREFIX = 'wait_';
const HANDLE = /^wait_[0-9a-f-]{36}$/;
const MAX_HELD = 1000;
const MAX_CLOSE_WAIT_MS = 1500;
const KEEP_RESULT_MS = 10 * 60 * 1000;

interface Held {
  owner: string;
  /** The same for all of one caller's tools, unlike `owner`. */
  caller: string;
  result: Promise<ToolAnswer>;
  line: Line;
  /** Resolves once the result is in the store. Undefined without a store. */
  stored?: Promise<void>;
  expiry?: NodeJS.Timeout;
}

/** Calls that outlast a client's time limit. They go on running, and the client comes back for them with a handle. */
export class LongCalls {
  readonly #held = new Map<string, Held>();
  readonly #executor: Executor;
  readonly #maxWaitMs: number;
  readonly #store: StoredCalls | undefined;
  readonly #closing = new AbortController();

  constructor(executor: Executor, maxWaitMs: number) {
    this.#executor = executor;
    this.#maxWaitMs = maxWaitMs;
    this.#store = StoredCalls.of(executor);
  }

  isHandle(text: string): boolean {
    return text.startsWith(PREFIX);
  }

  /** The result if it comes in time, else a handle. A caller who is past their share of handles simply waits. */
  watch(result: Promise<ToolAnswer>, line: Line, owner: () => string): Promise<ToolAnswer> {
    if (this.#maxWaitMs === 0) return result;
    return this.#within(result, () => {
      const caller = ownerOf(this.#executor, line.request.sender.identity);
      const countOwn = () => [...this.#held.values()].filter((held) => held.caller === caller).length;
      const hasRoom = hasFairShare(MAX_HELD, this.#held.size, countOwn);
      return hasRoom ? this.#hold({ owner: owner(), caller, result, line }) : result;
    });
  }

  async resume(handle: string, owner: string, request: ClientRequest): Promise<ToolAnswer> {
    const held = this.#held.get(handle);
    if (held ? held.owner !== owner : !this.#store || !HANDLE.test(handle)) throw unknownHandle();
    const left = new AbortController();
    request.onAbort(() => left.abort());
    const stop = AbortSignal.any([left.signal, this.#closing.signal]);
    const result = held
      ? await this.#within(held.result, async () => undefined)
      : ((await this.#store?.wait(handle, owner, this.#maxWaitMs, stop)) as ToolAnswer | undefined);
    if (result === undefined) return stillRunning(handle);
    // A client that gave up on this request has not seen the result, and may ask again.
    if (left.signal.aborted) return result;
    await held?.stored;
    clearTimeout(held?.expiry);
    this.#held.delete(handle);
    await this.#store?.forget(handle);
    return result;
  }

  /** Resolves when every held call has its result in the store, where another process can find it. */
  async stored(): Promise<void> {
    await Promise.all([...this.#held.values()].map(({ stored }) => stored));
  }

  /** Cancels the held calls, and gives them a moment to store that outcome. */
  async close(): Promise<void> {
    this.#closing.abort();
    for (const { line } of this.#held.values()) line.cancelToken.cancel();
    await Promise.race([this.stored(), sleep(MAX_CLOSE_WAIT_MS, undefined, { ref: false })]);
    for (const { expiry } of this.#held.values()) clearTimeout(expiry);
    this.#held.clear();
  }

  async #hold(held: Held): Promise<ToolAnswer> {
    const handle = PREFIX + randomUUID();
    const { owner, line } = held;
    const outcome = held.result.catch((error) => errorResult(publicError(error)));
    line.hangUp();
    this.#held.set(handle, held);
    void outcome.then(() => {
      held.expiry = setTimeout(() => this.#held.delete(handle), KEEP_RESULT_MS).unref();
    });
    held.stored = this.#store?.follow(handle, owner, outcome);
    await this.#store?.renew(handle, owner);
    return stillRunning(handle);
  }

  #within<Late>(result: Promise<ToolAnswer>, whenLate: () => Promise<Late>): Promise<ToolAnswer | Late> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => resolve(whenLate()), this.#maxWaitMs);
      result.then(
        (value) => {
          clearTimeout(timer);
          resolve(value);
        },
        (error: unknown) => {
          clearTimeout(timer);
          reject(error);
        },
      );
    });
  }
}
