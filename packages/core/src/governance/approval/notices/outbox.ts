import { messageOf } from '../../../base/errors/module-error.js';
import type { Config } from '../../../config/config.js';
import type { ApprovalStore, HeldCall } from '../../../model/approval/types.js';
import type { Logger } from '../../../model/context/logger.js';
import { traceHeaders } from '../../../model/context/trace-context.js';
import { allDocuments, type DocumentStore, type StoredDocument } from '../../storage/documents.js';
import { type Address, configuredExplorerUrl, type Receiver, readReceivers } from './receivers.js';

const COLLECTION = 'approval-notices';
const POLL_MS = 2_000;
const SEND_TIMEOUT_MS = 10_000;
/** How long a process that took a notice keeps the others off it. */
const LEASE_MS = 15_000;
const MAX_BACKOFF_MS = 30_000;
const MAX_SENDING = 32;
/** A notice whose call is still missing after this long was left by a process that died before it held the call. */
const ORPHAN_MS = 60_000;

/** The stored state of one held call's notices. */
interface Outstanding {
  readonly createdAt: number;
  /** When to try next, which is also when a lease ends. */
  readonly dueAt: number;
  readonly attempts: number;
  /** The keys of the receivers that have it. */
  readonly delivered: readonly string[];
}

const stateOf = (document: StoredDocument): Outstanding => document.value as unknown as Outstanding;

/**
 * Tells the receivers of `approval.notify` about held calls. A notice is stored before its call is, so no crash leaves
 * a call without one. Every process that shares the store looks for due notices, and a lease gives each to one of them.
 */
export class NoticeOutbox {
  /** Set by a server of this process that knows where its Explorer is. */
  explorerUrl: string | undefined;
  private readonly receivers: readonly Receiver[];
  private readonly sending = new Set<Promise<void>>();
  private readonly timer: NodeJS.Timeout | undefined;
  private looking: Promise<void> = Promise.resolve();
  private lookQueued = false;
  private closed = false;
  private lastTrouble = '';

  constructor(
    private readonly config: Config,
    private readonly calls: ApprovalStore,
    private readonly documents: DocumentStore,
    private readonly logger: Logger,
  ) {
    this.receivers = readReceivers(config);
    if (this.receivers.length > 0) this.timer = setInterval(() => this.wake(), POLL_MS).unref();
  }

  /** Why this process cannot reach some of the receivers. */
  get problems(): string[] {
    return this.receivers.flatMap(({ problem }) => problem ?? []);
  }

  /** Holds a call together with its notice, and starts to send that. */
  async hold(call: HeldCall, maxPerCaller: number): Promise<HeldCall> {
    if (this.receivers.length === 0) return this.calls.hold(call, maxPerCaller);
    const { id: key, createdAt, expiresAt } = call;
    const value: Outstanding = { createdAt, dueAt: createdAt, attempts: 0, delivered: [] };
    await this.documents.put({ collection: COLLECTION, key, value, expiresAt });
    const held = await this.calls.hold(call, maxPerCaller).catch(async (error) => {
      // After any other failure the call may have been stored, so its notice stays.
      if (error?.code === 'APPROVAL_LIMIT_EXCEEDED') await this.documents.delete(COLLECTION, key);
      throw error;
    });
    if (held.id === key) this.wake();
    else await this.documents.delete(COLLECTION, key);
    return held;
  }

  /** Waits for the attempts under way. What they do not deliver stays in the store for another process. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    this.closed = true;
    await this.looking;
    await Promise.all(this.sending);
  }

  private wake(): void {
    if (this.lookQueued || this.closed) return;
    this.lookQueued = true;
    this.looking = this.looking.then(() => this.sendDue()).catch((error) => this.storeFailed(error));
  }

  private async sendDue(): Promise<void> {
    this.lookQueued = false;
    const due = (await allDocuments(this.documents, COLLECTION))
      .filter((document) => stateOf(document).dueAt <= Date.now())
      .sort((a, b) => stateOf(a).attempts - stateOf(b).attempts || stateOf(a).dueAt - stateOf(b).dueAt);
    if (due.length > 0 && this.problems.length > 0) this.warnOnce(this.problems.join(' '));
    const ours = due.filter((document) => {
      const waiting = this.waitingFor(stateOf(document).delivered);
      return waiting.length === 0 || waiting.some(({ address }) => address);
    });
    const room = MAX_SENDING - this.sending.size;
    for (const document of ours.slice(0, room)) {
      const attempt = this.attempt(document)
        .catch((error) => this.storeFailed(error))
        .then(() => {
          this.sending.delete(attempt);
          if (ours.length > room && this.sending.size === 0) this.wake();
        });
      this.sending.add(attempt);
    }
  }

  private waitingFor(delivered: readonly string[]): Receiver[] {
    return this.receivers.filter(({ key }) => !delivered.includes(key));
  }

  private async attempt(due: StoredDocument): Promise<void> {
    const { createdAt, attempts, delivered: before } = stateOf(due);
    const held = await this.calls.get(due.key);
    if (held === null) {
      if (Date.now() - createdAt > ORPHAN_MS) await this.documents.delete(COLLECTION, due.key);
      return;
    }
    const save = (over: StoredDocument, waitMs: number, delivered: readonly string[]) => {
      const value: Outstanding = { createdAt, dueAt: Date.now() + waitMs, attempts: attempts + 1, delivered };
      return this.documents.put({ ...due, value }, { ifVersion: over.version });
    };
    const leased = await save(due, LEASE_MS, before);
    if (leased === null) return;

    const delivered = [...before];
    let waitMs = Math.min(1_000 * 2 ** attempts, MAX_BACKOFF_MS);
    const send = async ({ key, name, address }: Receiver): Promise<void> => {
      if (address === undefined) return;
      const failure = await this.post(held, address);
      if (failure === undefined) return void delivered.push(key);
      waitMs = Math.max(waitMs, failure.retryAfterMs ?? 0);
      const message = `The notice of ${held.id} did not reach ${name}: ${failure.why}. It is stored, and a running server or worker sends it again until the call expires.`;
      this.logger[attempts === 0 ? 'warn' : 'debug'](message, { trace_id: held.traceId });
    };
    await Promise.all(this.waitingFor(before).map(send));
    if (this.waitingFor(delivered).length > 0) await save(leased, waitMs, delivered);
    else await this.documents.delete(COLLECTION, due.key);
  }

  /** Undefined once the receiver has the notice. */
  private async post(held: HeldCall, address: Address): Promise<{ why: string; retryAfterMs?: number } | undefined> {
    try {
      const [{ noticeRequest }, { sendHttp }] = await Promise.all([
        import('./messages.js'),
        import('../../../base/http/client.js'),
      ]);
      const request = noticeRequest(held, address, this.explorerUrl ?? configuredExplorerUrl(this.config));
      const headers = { ...request.headers, ...traceHeaders(held.traceId) };
      const options = { timeoutMs: SEND_TIMEOUT_MS, ignoreBody: true, followRedirects: false };
      const { status, retryAfterMs } = await sendHttp({ ...request, headers }, options);
      return status >= 200 && status < 300 ? undefined : { why: `it answered ${status}`, retryAfterMs };
    } catch (error) {
      return { why: messageOf(error) };
    }
  }

  private storeFailed(error: unknown): void {
    this.warnOnce(`Notices of held calls are delayed, because the store failed: ${messageOf(error)}`);
  }

  private warnOnce(trouble: string): void {
    if (trouble !== this.lastTrouble) this.logger.warn(trouble);
    this.lastTrouble = trouble;
  }
}
