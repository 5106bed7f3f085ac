import { randomUUID } from 'node:crypto';
import { ModuleError } from '@apcore/core';
import type { Line } from './line.js';

const PREFIX = 'wait_';
const MAX_HELD = 1000;
const KEEP_RESULT_MS = 10 * 60 * 1000;

interface Held<Result> {
  owner: string;
  result: Promise<Result>;
  line: Line;
  expiry?: NodeJS.Timeout;
}

/** Calls that outlast a client's patience. They go on running, and the client comes back for them with a handle. */
export class LongCalls<Result> {
  readonly #held = new Map<string, Held<Result>>();
  readonly #maxWaitMs: number;
  readonly #stillRunning: (handle: string) => Result;

  constructor(maxWaitMs: number, stillRunning: (handle: string) => Result) {
    this.#maxWaitMs = maxWaitMs;
    this.#stillRunning = stillRunning;
  }

  isHandle(text: string): boolean {
    return text.startsWith(PREFIX);
  }

  /** The result if it comes in time, else a handle. With too many held already, the client simply waits. */
  watch(result: Promise<Result>, line: Line, owner: () => string): Promise<Result> {
    if (this.#maxWaitMs === 0) return result;
    return this.#within(result, () => {
      if (this.#held.size >= MAX_HELD) return undefined;
      const handle = PREFIX + randomUUID();
      const held: Held<Result> = { owner: owner(), result, line };
      const expire = (): void => {
        held.expiry = setTimeout(() => this.#held.delete(handle), KEEP_RESULT_MS).unref();
      };
      line.hangUp();
      this.#held.set(handle, held);
      result.then(expire, expire);
      return handle;
    });
  }

  async resume(handle: string, owner: string): Promise<Result> {
    const held = this.#held.get(handle);
    if (held?.owner !== owner) {
      throw new ModuleError(
        'GENERAL_INVALID_INPUT',
        'No running call has this _continue handle, or its result has expired.',
      );
    }
    let late = false;
    const result = await this.#within(held.result, () => {
      late = true;
      return handle;
    });
    if (late) return result;
    clearTimeout(held.expiry);
    this.#held.delete(handle);
    return result;
  }

  close(): void {
    for (const { line, expiry } of this.#held.values()) {
      clearTimeout(expiry);
      line.cancelToken.cancel();
    }
    this.#held.clear();
  }

  #within(result: Promise<Result>, whenLate: () => string | undefined): Promise<Result> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const handle = whenLate();
        if (handle !== undefined) resolve(this.#stillRunning(handle));
      }, this.#maxWaitMs);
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
