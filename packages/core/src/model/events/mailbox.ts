import { isRecord, isThenable } from '../../base/values/record.js';
import { withTimeLimit } from '../../base/values/time-limit.js';
import { DeliveryError } from './post.js';
import {
  type ApCoreEvent,
  type DeliveryPolicy,
  type EventSeverity,
  type EventSubscriber,
  eventToWire,
} from './types.js';

const DEFAULTS: Required<DeliveryPolicy> = {
  maxAttempts: 3,
  initialBackoffMs: 100,
  backoffMultiplier: 2,
  maxBackoffMs: 30_000,
  timeoutMs: 30_000,
  openThreshold: 5,
  recoveryWindowMs: 60_000,
  maxQueued: 1000,
};
/** A receiver that asks for a longer pause is tried again after this long. */
const MAX_RETRY_AFTER_MS = 3_600_000;
const DELIVERY_FAILED = 'apcore.event.delivery_failed';

/** How a mailbox tells the rest of the program about its subscriber. */
export interface MailboxReports {
  /** Sends an event to every subscriber but this one. */
  announce(from: Mailbox, type: string, data: Record<string, unknown>, severity: EventSeverity): void;
  warn(message: string, fields: Record<string, unknown>): void;
}

/** One subscriber's bounded queue. It delivers in order, retries, and stops trying a subscriber that keeps failing. */
export class Mailbox {
  dropped = 0;
  /** Set while a delivery is under way; it settles when the queue is empty. */
  busy: Promise<void> | undefined;
  private readonly policy: Required<DeliveryPolicy>;
  private readonly reports: MailboxReports;
  private readonly names: { subscriber_id: string; subscriber_type: string };
  private readonly queue: ApCoreEvent[] = [];
  private delivering = false;
  private overflowing = false;
  private closed = false;
  private failures = 0;
  private openedAt: number | undefined;
  /** The receiver's `Retry-After` holds for the next event too. */
  private notBefore = 0;

  constructor(
    readonly subscriber: EventSubscriber,
    serial: number,
    reports: MailboxReports,
  ) {
    const given = Object.entries(subscriber.retry ?? {}).filter(([, value]) => value !== undefined);
    this.policy = { ...DEFAULTS, ...Object.fromEntries(given) };
    this.reports = reports;
    const type = subscriber.subscriberType ?? 'callback';
    this.names = { subscriber_id: subscriber.subscriberId ?? `${type}-${serial}`, subscriber_type: type };
  }

  post(event: ApCoreEvent): void {
    if (this.queue.length >= this.policy.maxQueued) {
      this.queue.shift();
      this.dropped++;
      if (!this.overflowing)
        this.reports.warn('An event subscriber is too slow: dropping its oldest events', this.names);
      this.overflowing = true;
    }
    this.queue.push(event);
    if (this.delivering) return;
    this.delivering = true;
    const busy = this.drain();
    if (this.delivering) this.busy = busy;
  }

  /** Gives up on whatever still waits. */
  close(): void {
    this.closed = true;
    this.dropped += this.queue.splice(0).length;
  }

  private async drain(): Promise<void> {
    for (let event = this.queue.shift(); event; event = this.queue.shift()) {
      if (this.openedAt !== undefined && Date.now() - this.openedAt < this.policy.recoveryWindowMs) {
        this.dropped++;
        continue;
      }
      if (this.notBefore > Date.now()) await pause(this.notBefore - Date.now());
      if (this.closed) {
        this.dropped++;
        break;
      }
      // A subscriber that answers synchronously is never awaited, so it has seen the event when `emit` returns.
      const attempt = this.attempt(event);
      if (attempt) await this.settle(event, attempt);
      else this.succeeded();
    }
    this.delivering = false;
    this.overflowing = false;
    this.busy = undefined;
  }

  private attempt(event: ApCoreEvent): Promise<unknown> | undefined {
    try {
      const result = this.subscriber.onEvent(event);
      return isThenable(result) ? withTimeLimit(result, this.policy.timeoutMs, 'The subscriber') : undefined;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  private async settle(event: ApCoreEvent, first: Promise<unknown>): Promise<void> {
    const { maxAttempts, initialBackoffMs, backoffMultiplier, maxBackoffMs } = this.policy;
    const once = this.openedAt !== undefined || event.eventType === DELIVERY_FAILED;
    for (let count = 1; ; count++) {
      try {
        await (count === 1 ? first : this.attempt(event));
        return this.succeeded();
      } catch (error) {
        const permanent = isRecord(error) && error.retryable === false;
        const asked = error instanceof DeliveryError && !permanent ? (error.retryAfterMs ?? 0) : 0;
        this.notBefore = Date.now() + Math.min(asked, MAX_RETRY_AFTER_MS);
        if (once || permanent || count >= maxAttempts) return this.failed(event, error, count);
        const wait = Math.min(initialBackoffMs * backoffMultiplier ** (count - 1), maxBackoffMs);
        await pause(Math.max(wait, this.notBefore - Date.now()));
        if (this.closed) return this.failed(event, error, count);
      }
    }
  }

  private succeeded(): void {
    this.failures = 0;
    if (this.openedAt === undefined) return;
    this.openedAt = undefined;
    this.reports.announce(this, 'apcore.subscriber.circuit_closed', { ...this.names, recovery_attempt: true }, 'info');
  }

  private failed(event: ApCoreEvent, error: unknown, count: number): void {
    this.dropped++;
    const cause = error instanceof Error ? { type: error.name, message: error.message } : { type: typeof error };
    this.reports.warn('An event could not be delivered', {
      ...this.names,
      event_type: event.eventType,
      error: cause,
    });
    (async () => this.subscriber.onFailure?.(event, error, count))().catch(() =>
      this.reports.warn("An event subscriber's onFailure threw", this.names),
    );
    if (event.eventType !== DELIVERY_FAILED) {
      const report = { original_event: eventToWire(event), error: cause, attempt_count: count };
      const timestamp = new Date().toISOString();
      this.reports.announce(this, DELIVERY_FAILED, { ...this.names, ...report, timestamp }, 'error');
    }
    if (++this.failures < this.policy.openThreshold) return;
    const wasOpen = this.openedAt !== undefined;
    this.openedAt = Date.now();
    if (wasOpen) return;
    const data = { ...this.names, consecutive_failures: this.failures };
    this.reports.warn('An event subscriber keeps failing: dropping its events for a while', data);
    this.reports.announce(this, 'apcore.subscriber.circuit_opened', data, 'warn');
  }
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms).unref());
