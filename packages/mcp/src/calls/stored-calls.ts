import { setTimeout as sleep } from 'node:timers/promises';
import { type DocumentStore, type Executor, type JsonObject, ModuleError } from '@apcore/core';
import { KeptResults, limitWaits } from '@apcore/core/kit';

const LEASES = 'mcp.calls.leases';
const LEASE_MS = 30_000;
/** As long as a result is kept, so that a call which died is not mistaken for one that never was. */
const LAPSED_KEPT_MS = 60 * 60 * 1000;
const POLL_MS = 250;

export const unknownHandle = (): ModuleError =>
  new ModuleError('GENERAL_INVALID_INPUT', 'No running call has this _continue handle, or its result has expired.');

/** Slow calls as other processes see them: a lease in the store while one runs, and then its result. */
export class StoredCalls {
  private constructor(
    private readonly documents: DocumentStore,
    private readonly results: KeptResults,
    private readonly logger: Executor['logger'],
  ) {}

  /** Undefined if the executor has no store. */
  static of(executor: Executor): StoredCalls | undefined {
    const results = KeptResults.of(executor, 'mcp.calls');
    return results && executor.store && new StoredCalls(limitWaits(executor.store.documents), results, executor.logger);
  }

  /** Tells the store that the call is running. It never rejects. */
  async renew(handle: string, owner: string): Promise<void> {
    const value = { owner, until: Date.now() + LEASE_MS };
    await this.documents
      .put({ collection: LEASES, key: handle, value, expiresAt: value.until + LAPSED_KEPT_MS })
      .catch((error) =>
        this.logger.warn('A slow call was not stored, so other processes cannot follow it.', { error }),
      );
  }

  /** Renews the lease until the result has come and is stored. */
  async follow(handle: string, owner: string, result: Promise<JsonObject>): Promise<void> {
    const renewal = setInterval(() => void this.renew(handle, owner), LEASE_MS / 3).unref();
    try {
      await this.results.put(handle, owner, await result);
    } finally {
      clearInterval(renewal);
    }
  }

  /** The result of a call that another process ran. Undefined if it is still running after `waitMs`. */
  async wait(handle: string, owner: string, waitMs: number, stop: AbortSignal): Promise<JsonObject | undefined> {
    for (const end = Date.now() + waitMs; ; await sleep(Math.min(POLL_MS, waitMs))) {
      // The lease is read first: if it had lapsed by then, no result can come after the second read.
      const lease = (await this.documents.get(LEASES, handle))?.value;
      if (lease?.owner !== owner) throw unknownHandle();
      const lapsed = Number(lease.until) < Date.now();
      const result = await this.results.get(handle, owner);
      if (result !== undefined) return result;
      if (lapsed) {
        throw ModuleError.of(
          'EXECUTION_CANCELLED',
          'The server that ran this call stopped before it stored a result.',
          {
            retryable: false,
            aiGuidance: 'It may have taken effect. Check that before making the call again.',
          },
        );
      }
      if (Date.now() >= end || stop.aborted) return undefined;
    }
  }

  /** Deletes a call whose result was handed out. It never rejects: what stays behind expires. */
  async forget(handle: string): Promise<void> {
    await Promise.allSettled([this.documents.delete(LEASES, handle), this.results.delete(handle)]);
  }
}
