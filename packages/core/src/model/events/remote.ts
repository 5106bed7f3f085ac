import { checkOptions, type OptionNames } from '../../base/values/options.js';
import { traceHeaders } from '../context/trace-context.js';
import { AgentDelivery } from './agent.js';
import { JsonEndpoint } from './post.js';
import { type ApCoreEvent, type DeliveryPolicy, type EventSubscriber, eventToWire } from './types.js';

const TIMEOUT_MS = 5000;

/** Options of a subscriber that posts events. A request times out after 5 seconds by default. */
export interface RemoteSubscriberOptions extends DeliveryPolicy {
  /** A glob on the event type. Default `*`. */
  eventPattern?: string;
  subscriberId?: string;
}

const REMOTE_SUBSCRIBER_OPTIONS: OptionNames<RemoteSubscriberOptions> = {
  eventPattern: true,
  subscriberId: true,
  maxAttempts: true,
  initialBackoffMs: true,
  backoffMultiplier: true,
  maxBackoffMs: true,
  timeoutMs: true,
  openThreshold: true,
  recoveryWindowMs: true,
  maxQueued: true,
};

/** Posts each event's envelope as JSON. No answer, 408, 429 and 5xx are retried; any other failure is not. */
export class WebhookSubscriber implements EventSubscriber {
  readonly subscriberType: string = 'webhook';
  readonly subscriberId: string | undefined;
  readonly eventPattern: string | undefined;
  readonly retry: DeliveryPolicy;
  readonly #endpoint: JsonEndpoint;

  constructor(url: string, headers?: Readonly<Record<string, string>> | null, options: RemoteSubscriberOptions = {}) {
    checkOptions('WebhookSubscriber', options, REMOTE_SUBSCRIBER_OPTIONS);
    const { eventPattern, subscriberId, timeoutMs = TIMEOUT_MS, ...retry } = options;
    this.#endpoint = new JsonEndpoint(url, headers ?? {}, timeoutMs);
    this.eventPattern = eventPattern;
    this.subscriberId = subscriberId;
    // The request's own deadline comes first, so its error names the host.
    this.retry = { ...retry, timeoutMs: timeoutMs + 1000 };
  }

  onEvent(event: ApCoreEvent): Promise<void> {
    return this.#endpoint.post(this.body(event), traceHeaders(event.data.trace_id));
  }

  /** What is posted for an event. */
  protected body(event: ApCoreEvent): unknown {
    return eventToWire(event);
  }
}

/**
 * Sends each event to a skill. A platform gets `{ skillId, event }`. An A2A agent, which answers that with a JSON-RPC
 * error, gets a message whose data part is the event. `auth` is a bearer token, or headers.
 */
export class A2ASubscriber extends WebhookSubscriber {
  override readonly subscriberType = 'a2a';
  readonly #skillId: string;
  readonly #agent: AgentDelivery;

  constructor(
    platformUrl: string,
    auth?: string | Readonly<Record<string, string>> | null,
    { skillId = 'apcore.event_receiver', ...options }: RemoteSubscriberOptions & { skillId?: string } = {},
  ) {
    const headers = typeof auth === 'string' ? { authorization: `Bearer ${auth}` } : (auth ?? {});
    super(platformUrl, headers, options);
    this.#skillId = skillId;
    this.#agent = new AgentDelivery(new JsonEndpoint(platformUrl, headers, options.timeoutMs ?? TIMEOUT_MS), skillId);
  }

  override onEvent(event: ApCoreEvent): Promise<void> {
    return this.#agent.deliver(event, this.body(event));
  }

  protected override body(event: ApCoreEvent): unknown {
    return { skillId: this.#skillId, event: eventToWire(event) };
  }
}
