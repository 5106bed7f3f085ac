/** How serious an event is. */
export type EventSeverity = 'info' | 'warn' | 'error' | 'fatal';

/** Something that happened, as subscribers receive it. */
export interface ApCoreEvent {
  readonly eventType: string;
  readonly moduleId: string | null;
  /** ISO 8601, in UTC. */
  readonly timestamp: string;
  readonly severity: EventSeverity;
  readonly data: Readonly<Record<string, unknown>>;
}

/** How hard the emitter tries to reach one subscriber, and when it stops trying. */
export interface DeliveryPolicy {
  /** Attempts per event, the first included. Default 3. */
  maxAttempts?: number;
  /** The wait before the second attempt. Default 100. */
  initialBackoffMs?: number;
  /** The factor by which each later wait grows. Default 2. */
  backoffMultiplier?: number;
  /** The longest wait. Default 30,000. */
  maxBackoffMs?: number;
  /** How long one attempt may take. Default 30,000. */
  timeoutMs?: number;
  /** Events lost in a row that open the circuit. Default 5. */
  openThreshold?: number;
  /** How long an open circuit drops events before one is tried again. Default 60,000. */
  recoveryWindowMs?: number;
  /** Events that may wait; beyond that the oldest is dropped. Default 1,000. */
  maxQueued?: number;
}

/** A receiver of events. A throw or rejection is retried, unless the error has `retryable: false`. */
export interface EventSubscriber {
  onEvent(event: ApCoreEvent): unknown;
  /** A glob on the event type. Default `*`. */
  readonly eventPattern?: string;
  readonly subscriberId?: string;
  readonly subscriberType?: string;
  readonly retry?: DeliveryPolicy;
  /** Narrows `eventPattern`: an event that is not accepted is never queued. */
  accepts?(event: ApCoreEvent): boolean;
  /** Told of an event that could not be delivered. */
  onFailure?(event: ApCoreEvent, error: unknown, attemptCount: number): unknown;
  /** Called when the emitter closes. */
  close?(): unknown;
}

/** The snake_case form of an event, as files and webhooks receive it. */
export function eventToWire(event: ApCoreEvent): Record<string, unknown> {
  const { eventType, moduleId, timestamp, severity, data } = event;
  return { event_type: eventType, module_id: moduleId, timestamp, severity, data };
}
