import type { AuditRecord, AuditStart } from '@apcore/core';
import { messageOf } from '@apcore/core/kit';
import type { Database, Session } from '../database/database.js';
import { append, draftOf, readEnds } from './link.js';

const BATCH_MS = 100;
const RETRY_MS = 1000;
const BATCH_SIZE = 1000;
const MAX_WAITING = 100_000;

/** Work that shares a commit with the audit log, and decides in it which calls begin. */
export interface Guard<Request> {
  /** Gives, for each request in order, the record to write, if any. */
  admit(session: Session, requests: Request[]): Promise<(AuditStart | undefined)[]>;
}

interface Item {
  /** Undefined for a guarded item, unless its guard has admitted it. */
  call?: AuditStart | AuditRecord;
  readonly guarded?: { guard: Guard<unknown>; request: unknown };
  /** Whoever waits for the commit. */
  waiter?: { resolve(): void; reject(error: unknown): void };
  committed?: true;
}

/** Items that were sent to be committed, with the head that they lead to. */
interface Sent {
  items: Item[];
  seq: number;
  hash: string;
}

const isBegin = ({ call }: Item): boolean => call === undefined || !('outcome' in call);

async function askGuards(session: Session, items: Item[]): Promise<void> {
  for (const guard of new Set(items.flatMap(({ guarded }) => guarded?.guard ?? []))) {
    const own = items.filter(({ guarded }) => guarded?.guard === guard);
    const starts = await guard.admit(
      session,
      own.map(({ guarded }) => guarded?.request),
    );
    for (const [index, item] of own.entries()) item.call = starts[index];
  }
}

/** Appends to the chain. All that arrives in one turn of the event loop, or during a commit, shares the next commit. */
export class AuditWriter {
  private waiting: Item[] = [];
  /** The `begin` links of the calls under way. */
  private readonly begins = new Map<string, number>();
  /** A commit whose answer was lost may still have happened. */
  private unanswered: Sent | undefined;
  private flushing: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private failing = false;
  /** Nobody waits for a batch, so the next record's caller is told, once, that an outage began. */
  private untold: string | undefined;
  private closed = false;

  constructor(private readonly database: Database) {}

  /** Resolves once it is on disk. */
  commit(item: Pick<Item, 'call' | 'guarded'>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.add({ ...item, waiter: { resolve, reject } });
      this.immediate ??= setImmediate(() => {
        this.immediate = undefined;
        this.kick();
      });
    });
  }

  batch(record: AuditRecord): void {
    this.add({ call: record });
    // A loop of calls that never wait gives no timer a turn.
    if (this.waiting.length >= BATCH_SIZE && !this.failing) this.kick();
    else this.later();
    const { untold } = this;
    this.untold = undefined;
    if (untold) throw new Error(`Records are kept in memory until the database is back: ${untold}`);
  }

  /** Writes all that waits now. */
  async flush(): Promise<void> {
    const last = this.waiting.at(-1);
    while (last && this.waiting.length > 0 && !last.committed) await this.next();
  }

  async close(): Promise<void> {
    this.closed = true;
    try {
      await this.flush();
    } catch (cause) {
      if (this.waiting.length > 0)
        throw new Error(`${this.waiting.length} audit records could not be written before closing.`, { cause });
    } finally {
      clearTimeout(this.timer);
    }
  }

  private add(item: Item): void {
    if (this.closed) throw new Error('The store is closed.');
    // The end of a call that began, or a begin that would find the database back, is never turned away.
    if (this.waiting.length >= MAX_WAITING && !isBegin(item) && !this.begins.has(item.call?.call_id ?? ''))
      throw new Error(`${MAX_WAITING} audit records are waiting for the database, so this one is lost.`);
    this.waiting.push(item);
  }

  private later(): void {
    if (this.timer || this.closed) return;
    const due = () => {
      this.timer = undefined;
      this.kick();
    };
    this.timer = setTimeout(due, this.failing ? RETRY_MS : BATCH_MS);
    if (this.failing) this.timer.unref();
  }

  private kick(): void {
    // A failure reaches those who wait for the commit, and the rest is tried again.
    if (!this.flushing && this.waiting.length > 0) this.next().catch(() => undefined);
  }

  private next(): Promise<void> {
    this.flushing ??= this.writeBatch().finally(() => {
      this.flushing = undefined;
      const urgent = this.waiting.length >= BATCH_SIZE || this.waiting.some((item) => item.waiter);
      if (urgent && !this.failing) this.kick();
      else if (this.waiting.length > 0) this.later();
    });
    return this.flushing;
  }

  private async writeBatch(): Promise<void> {
    try {
      this.accept(await this.database.transaction('audit', (session) => this.send(session)));
      this.failing = false;
      this.untold = undefined;
    } catch (error) {
      if (!this.failing) this.untold = messageOf(error);
      this.failing = true;
      // A refused begin stops its call. Every other record is of something that happened, and stays.
      const refused = this.waiting.filter((item) => item.waiter);
      this.waiting = this.waiting.filter((item) => !isBegin(item));
      for (const item of refused) {
        item.waiter?.reject(error);
        item.waiter = undefined;
      }
      throw error;
    }
  }

  private async send(session: Session): Promise<Sent> {
    if (this.unanswered) {
      const { seq, hash } = this.unanswered;
      const found = await session.query('select 1 from apcore_audit where seq = $1 and hash = $2', [seq, hash]);
      if (found.length > 0) this.accept(this.unanswered);
    }
    const ends = await readEnds(session);
    const items = this.waiting.slice(0, BATCH_SIZE);
    await askGuards(session, items);
    const drafts = items.flatMap(({ call }) => {
      if (!call) return [];
      const begin = this.begins.get(call.call_id);
      // If its begin was pruned while the call ran, the record is written whole.
      return draftOf(call, begin !== undefined && begin > ends.base_seq ? begin : undefined);
    });
    this.unanswered = { items, ...(await append(session, ends, drafts)) };
    return this.unanswered;
  }

  private accept({ items, seq }: Sent): void {
    this.unanswered = undefined;
    let place = seq - items.filter(({ call }) => call).length;
    for (const item of items) {
      item.committed = true;
      item.waiter?.resolve();
      if (!item.call) continue;
      place++;
      if (isBegin(item)) this.begins.set(item.call.call_id, place);
      else if (this.begins.size > 0) this.begins.delete(item.call.call_id);
    }
    if (this.begins.size > MAX_WAITING) this.begins.delete(this.begins.keys().next().value ?? '');
    this.waiting = this.waiting.filter((item) => !item.committed);
  }
}
