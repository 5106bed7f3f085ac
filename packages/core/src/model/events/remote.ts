import { JsonEndpoint } from './post.js';
import { type ApCoreEvent, type DeliveryPolicy, type EventSubscriber, eventToWire } from './types.js';

/** Options of a subscriber that posts events. A request times out after 5 seconds by default. */
export interface RemoteSubscriberOptions extends DeliveryPolicy {
  /** A glob on the event type. Default `*`. */
  eventPattern?: string;
  subscriberId?: string;
}

/** Posts each event's envelope as JSON. A 5xx answer or none is retried; any other failure is not. */
export class WebhookSubscriber implements EventSubscriber {
  readonly subscriberType: string = 'webhook';
  readonly subscriberId: string | undefined;
  readonly eventPattern: string | undefined;
  readonly retry: DeliveryPolicy;
  readonly #endpoint: JsonEndpoint;

  constructor(url: string, headers?: Readonly<Record<string, string>> | null, options: RemoteSubscriberOptions = {}) {
    const { eventPattern, subscriberId, timeoutMs = 5000, ...retry } = options;
    this.#endpoint = new JsonEndpoint(url, headers ?? {}, timeoutMs);
    this.eventPattern = eventPattern;
    this.subscriberId = subscriberId;
    // The request's own deadline comes first, so its error names the host.
    this.retry = { ...retry, timeoutMs: timeoutMs + 1000 };
  }

  onEvent(event: ApCoreEvent): Promise<void> {
    return this.#endpoint.post(this.body(event));
  }

  /** What is posted for an event. */
  protected body(event: ApCoreEvent): unknown {
    return eventToWire(event);
  }
}

/** Posts each event to an agent platform as `{ skillId, event }`. `auth` is a bearer token, or headers. */
export class A2ASubscriber extends WebhookSubscriber {
  override readonly subscriberType = 'a2a';
  readonly #skillId: string;

  constructor(
    platformUrl: string,
    auth?: string | Readonly<Record<string, string>> | null,
    { skillId = 'apcore.event_receiver', ...options }: RemoteSubscriberOptions & { skillId?: string } = {},
  ) {
    super(platformUrl, typeof auth === 'string' ? { authorization: `Bearer ${auth}` } : auth, options);
    this.#skillId = skillId;
  }

  protected override body(event: ApCoreEvent): unknown {
    return { skillId: this.#skillId, event: eventToWire(event) };
  }
}
