import { ModuleError } from '@apcore/core';
import { hasFairShare } from '@apcore/core/kit';
import type { Line } from '../calls/line.js';
import type { Outcome } from '../calls/run.js';
import type { ReplayAsker } from './replay-asker.js';

const MAX_HELD = 1000;
const KEEP_MS = 10 * 60 * 1000;

/** A module that is running, with the ways to talk to it. */
export interface Run {
  outcome: Promise<Outcome>;
  asker: ReplayAsker;
  line: Line;
  /** From `ownerOf`. */
  caller: string;
}

/**
 * Approved calls that wait for a 2026 client's answer. An approval allows one run, so such a call cannot be replayed
 * as others are: it stays where it is, and the client's next request must reach this process.
 */
export class HeldRuns {
  readonly #held = new Map<string, { run: Run; expiry: NodeJS.Timeout }>();

  /** The run's outcome, or the questions that it has come to. */
  async follow(run: Run): Promise<Outcome> {
    const outcome = await Promise.race([run.outcome, run.asker.untilHeld()]);
    if (outcome !== undefined) return outcome;
    const { id, result } = await run.asker.heldResult();
    this.#makeRoom(run.caller);
    this.#held.set(id, { run, expiry: setTimeout(() => this.#abandon(id), KEEP_MS).unref() });
    return { kind: 'questions', result };
  }

  resume(id: string, line: Line): Promise<Outcome> {
    const run = this.#take(id);
    if (run === undefined) {
      throw ModuleError.of('APPROVAL_DENIED', 'The approved call is no longer waiting for this answer.', {
        aiGuidance: 'It has ended, or waits on another server. Check what it did before you make the call again.',
      });
    }
    run.line.continueOn(line);
    run.asker.answer(line.request.inputResponses);
    return this.follow(run);
  }

  close(): void {
    for (const id of this.#held.keys()) this.#abandon(id);
  }

  /** A caller who is past their share gives up their own oldest run. */
  #makeRoom(caller: string): void {
    const own = [...this.#held].filter(([, { run }]) => run.caller === caller);
    if (hasFairShare(MAX_HELD, this.#held.size, () => own.length)) return;
    const [oldest] = own[0] ?? this.#held.entries().next().value ?? [];
    if (oldest !== undefined) this.#abandon(oldest);
  }

  #abandon(id: string): void {
    this.#take(id)?.line.cancelToken.cancel();
  }

  #take(id: string): Run | undefined {
    const held = this.#held.get(id);
    clearTimeout(held?.expiry);
    this.#held.delete(id);
    return held?.run;
  }
}
