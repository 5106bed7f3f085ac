import { fail } from '../../base/errors/module-error.js';
import { reserveOf } from '../../base/values/fair-share.js';
import { randomHex } from '../../base/values/random.js';
import type { JsonObject } from '../../base/values/record.js';
import { checkBudget, describeCut, type FittedResult, type Paged, paginate } from './budget.js';
import type { KeptResults } from './kept-results.js';
import { callerIn } from './resume.js';

const MAX_RESULTS = 256;
const MAX_HELD_BYTES = 64 * 1024 * 1024;
const CURSOR = /^([0-9a-f]{32})\.(\d{1,15})$/;

/** One part of a result. */
export interface ResultPage extends FittedResult {
  /** Gives the next part. Undefined on the last part, and for a result too large to keep. */
  cursor?: string;
  /** Tells a model that the result was cut, and how to go on. */
  note?: string;
}

/** Options of {@link ResultPages}. */
export interface ResultPagesOptions {
  /** The most JSON in one part. */
  maxBytes: number;
  /** How long a result is kept after its last use. Ten minutes by default. */
  ttlMs?: number;
  /** The most JSON kept in all; the least recently used goes first. 64 MiB by default. */
  maxHeldBytes?: number;
  /** Where `keep` also puts a result, so that `readOn` finds it in another process. */
  kept?: KeptResults;
}

interface Held {
  paged: Paged;
  owner: string;
  usedAt: number;
}

/** Keeps cut results for a while, so that reading on never runs a module again. */
export class ResultPages {
  private readonly options: ResultPagesOptions;
  private readonly held = new Map<string, Held>();

  constructor(options: ResultPagesOptions) {
    checkBudget(options.maxBytes);
    this.options = options;
  }

  /** The whole result if it fits, else its first part. Only `owner` can read on. */
  first(output: JsonObject, owner: string): ResultPage {
    const { maxBytes, maxHeldBytes = MAX_HELD_BYTES } = this.options;
    const paged = paginate(output, maxBytes);
    if (!paged) return { value: output };
    if (paged.bytes > maxHeldBytes) {
      const part = paged.at(0);
      return { ...part, note: `${describeCut(part.cut)} The rest was not kept: ask for less.` };
    }
    this.makeRoom(owner, paged.bytes);
    return this.page(randomHex(16), { paged, owner, usedAt: 0 }, 0);
  }

  /** Like `first`, and the result is in the store by the time that its cursor is given. */
  async keep(output: JsonObject, owner: string): Promise<ResultPage> {
    const { kept, maxBytes } = this.options;
    const page = this.first(output, owner);
    const id = CURSOR.exec(page.cursor ?? '')?.[1];
    if (id !== undefined) await kept?.put(id, owner, { output, max_bytes: maxBytes });
    return page;
  }

  /** Like `next`, and a result that this process does not hold is read from the store. */
  async readOn(cursor: string, owner: string): Promise<ResultPage> {
    const { kept } = this.options;
    const [, id, offset] = CURSOR.exec(cursor) ?? [];
    this.evict(Number.POSITIVE_INFINITY, MAX_RESULTS);
    const found = id !== undefined && !this.held.has(id) ? await kept?.get(id, owner) : undefined;
    // An offset counts in the units of the first cut, so the result is cut with the budget of that time.
    const paged = found && paginate(found.output as JsonObject, Number(found.max_bytes));
    if (id === undefined || !paged) return this.next(cursor, owner);
    this.makeRoom(owner, paged.bytes);
    return this.page(id, { paged, owner, usedAt: 0 }, Number(offset));
  }

  /** The part that a cursor names. */
  next(cursor: string, owner: string): ResultPage {
    this.evict(Number.POSITIVE_INFINITY, MAX_RESULTS);
    const [, id = '', offset] = CURSOR.exec(cursor) ?? [];
    const held = this.held.get(id);
    if (held?.owner === owner) return this.page(id, held, Number(offset));
    throw fail('GENERAL_INVALID_INPUT', 'This cursor is unknown or has expired.', {
      aiGuidance: 'If the original call changes nothing, make it again, asking for less if you can.',
    });
  }

  private page(id: string, held: Held, offset: number): ResultPage {
    this.held.delete(id);
    this.held.set(id, { ...held, usedAt: Date.now() });
    const part = held.paged.at(offset);
    if (part.cut.nextOffset === undefined) return { ...part, note: `${describeCut(part.cut)} It is the last part.` };
    const cursor = `${id}.${part.cut.nextOffset}`;
    return { ...part, cursor, note: `${describeCut(part.cut)} The cursor for the next part is ${cursor}` };
  }

  /** A caller who holds more than a tenth of a full limit gives up their own results before anyone else's go. */
  private makeRoom(owner: string, bytes: number): void {
    const { maxHeldBytes = MAX_HELD_BYTES } = this.options;
    const bytesOf = (all: Iterable<[string, Held]>) => [...all].reduce((sum, [, { paged }]) => sum + paged.bytes, 0);
    this.evict(Number.POSITIVE_INFINITY, MAX_RESULTS);
    const own = [...this.held].filter(([, held]) => callerIn(held.owner) === callerIn(owner));
    const hasTooMuch = () =>
      (this.held.size >= MAX_RESULTS && own.length > reserveOf(MAX_RESULTS)) ||
      (bytesOf(this.held) + bytes > maxHeldBytes && bytesOf(own) > reserveOf(maxHeldBytes));
    while (hasTooMuch()) this.held.delete(own.shift()?.[0] ?? '');
    this.evict(maxHeldBytes - bytes, MAX_RESULTS - 1);
  }

  private evict(bytes: number, count: number): void {
    const oldest = Date.now() - (this.options.ttlMs ?? 600_000);
    let total = [...this.held.values()].reduce((sum, { paged }) => sum + paged.bytes, 0);
    for (const [id, { paged, usedAt }] of this.held) {
      if (usedAt > oldest && total <= bytes && this.held.size <= count) return;
      this.held.delete(id);
      total -= paged.bytes;
    }
  }
}
