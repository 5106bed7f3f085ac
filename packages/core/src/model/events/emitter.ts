import { matchesGlob } from '../../base/text/pattern.js';
import { checkOptions } from '../../base/values/options.js';
import { Mailbox, type MailboxReports } from './mailbox.js';
import type { ApCoreEvent, EventSeverity, EventSubscriber } from './types.js';

export type { ApCoreEvent, EventSeverity, EventSubscriber } from './types.js';

const MAX_ROUTES = 256;

/** Options of an {@link EventEmitter}. */
export interface EventEmitterOptions {
  /** Where failed and dropped deliveries are reported. */
  logger?: { warn(message: string, fields?: Record<string, unknown>): void };
  /** Gives the copy of an event's data that subscribers may see. */
  redact?: (data: Record<string, unknown>) => Record<string, unknown>;
}

/** Fans events out to subscribers, each with its own bounded queue. Delivery never throws into the emitting code. */
export class EventEmitter {
  private readonly options: EventEmitterOptions;
  private readonly mailboxes = new Map<EventSubscriber, Mailbox>();
  private readonly routes = new Map<string, Mailbox[]>();
  private readonly reports: MailboxReports;
  private serial = 0;

  constructor(options: EventEmitterOptions = {}) {
    checkOptions('EventEmitter', options, { logger: true, redact: true }, options.logger);
    this.options = { ...options };
    this.reports = {
      announce: (from, type, data, severity) => this.send(stamp(type, null, data, severity), from),
      warn: (message, fields) => this.options.logger?.warn(message, fields),
    };
  }

  /** Events that current subscribers never received: failed, overflowed, or sent while a circuit was open. */
  get dropped(): number {
    return [...this.mailboxes.values()].reduce((sum, mailbox) => sum + mailbox.dropped, 0);
  }

  /** Calls `handler` for each event whose type matches the glob, and returns what `off` takes. */
  on(pattern: string, handler: (event: ApCoreEvent) => unknown): EventSubscriber {
    const subscriber = { eventPattern: pattern, onEvent: handler };
    this.subscribe(subscriber);
    return subscriber;
  }

  /** Removes a subscriber that `on` returned. */
  off(subscriber: EventSubscriber): void {
    this.unsubscribe(subscriber);
  }

  /** Adds a subscriber; adding it again changes nothing. */
  subscribe(subscriber: EventSubscriber): void {
    if (typeof subscriber?.onEvent !== 'function') throw new TypeError('An event subscriber needs an onEvent function');
    if (this.mailboxes.has(subscriber)) return;
    this.mailboxes.set(subscriber, new Mailbox(subscriber, ++this.serial, this.reports));
    this.routes.clear();
  }

  /** Removes a subscriber, and the events that still wait for it. */
  unsubscribe(subscriber: EventSubscriber): void {
    this.mailboxes.get(subscriber)?.close();
    this.mailboxes.delete(subscriber);
    this.routes.clear();
  }

  /** Whether anyone would receive an event of this type. */
  listens(type: string): boolean {
    return this.mailboxes.size > 0 && this.route(type).length > 0;
  }

  /** Sends a ready-made event. */
  emit(event: ApCoreEvent): void {
    if (this.listens(event.eventType)) this.send(event);
  }

  /** Sends an event that happens now. */
  publish(
    type: string,
    moduleId: string | null,
    data: Record<string, unknown>,
    severity: EventSeverity = 'info',
  ): void {
    if (this.listens(type)) this.send(stamp(type, moduleId, data, severity));
  }

  /** Waits until every queue is empty, or for `timeoutMs`. */
  async flush(timeoutMs = 5000): Promise<void> {
    const pending = () => [...this.mailboxes.values()].flatMap((mailbox) => mailbox.busy ?? []);
    if (pending().length === 0) return;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<'late'>((resolve) => {
      timer = setTimeout(resolve, timeoutMs, 'late');
    });
    while (pending().length > 0 && (await Promise.race([Promise.all(pending()), late])) !== 'late');
    clearTimeout(timer);
  }

  /** Flushes, then closes and removes every subscriber. */
  async close(timeoutMs = 5000): Promise<void> {
    await this.flush(timeoutMs);
    const subscribers = [...this.mailboxes.keys()];
    for (const subscriber of subscribers) this.unsubscribe(subscriber);
    await Promise.allSettled(subscribers.map(async (subscriber) => subscriber.close?.()));
  }

  /** @deprecated Use {@link EventEmitter.close}, which does the same. */
  shutdown(timeoutMs?: number): Promise<void> {
    return this.close(timeoutMs);
  }

  /** @internal Fills in the options that the emitter's creator left out. */
  adopt(options: EventEmitterOptions): void {
    this.options.logger ??= options.logger;
    this.options.redact ??= options.redact;
  }

  private route(type: string): Mailbox[] {
    let route = this.routes.get(type);
    if (!route) {
      route = [...this.mailboxes.values()].filter(({ subscriber }) =>
        matchesGlob(subscriber.eventPattern ?? '*', type),
      );
      if (this.routes.size >= MAX_ROUTES) this.routes.clear();
      this.routes.set(type, route);
    }
    return route;
  }

  private send(raw: ApCoreEvent, except?: Mailbox): void {
    let event: ApCoreEvent | undefined;
    for (const mailbox of this.route(raw.eventType)) {
      if (mailbox === except) continue;
      try {
        event ??= Object.freeze({ ...raw, data: Object.freeze({ ...(this.options.redact?.(raw.data) ?? raw.data) }) });
        if (mailbox.subscriber.accepts?.(event) ?? true) mailbox.post(event);
      } catch (error) {
        mailbox.dropped++;
        this.reports.warn('An event could not be queued', { event_type: raw.eventType, error });
      }
    }
  }
}

function stamp(
  eventType: string,
  moduleId: string | null,
  data: ApCoreEvent['data'],
  severity: EventSeverity,
): ApCoreEvent {
  return { eventType, moduleId, timestamp: new Date().toISOString(), severity, data };
}
