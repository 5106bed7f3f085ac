import { hasFairShare } from '@apcore/core/kit';
import type { BaseExchange } from '../exchange/base-exchange.js';
import { HttpError } from '../exchange/http-error.js';

/** Shorter than the idle timeouts of common proxies. */
const HEARTBEAT_MS = 15_000;
const UPLOAD_CHECK_MS = 5_000;

/** The requests under way: it refuses stalled uploads, keeps streams alive, caps them, and waits for them on shutdown. */
export class Traffic {
  /** Not a Set: one that churns leaves old tables behind, which keep finished requests from being collected young. */
  readonly requests: BaseExchange[] = [];
  readonly streams = new Set<BaseExchange>();
  private heartbeat: NodeJS.Timeout | undefined;
  private uploadCheck: NodeJS.Timeout | undefined;
  private onIdle: (() => void) | undefined;

  constructor(
    private readonly maxStreams: number,
    private readonly stillSignedIn: (exchange: BaseExchange) => Promise<boolean>,
  ) {}

  admit(exchange: BaseExchange): void {
    exchange.slot = this.requests.push(exchange) - 1;
    // One timer for all requests, since most are over long before it could matter.
    this.uploadCheck ??= setInterval(() => this.checkUploads(), UPLOAD_CHECK_MS).unref();
  }

  admitStream(exchange: BaseExchange): void {
    if (this.streams.size >= this.maxStreams) {
      const message = `The server already has ${this.maxStreams} open streams (http.max_streams).`;
      throw new HttpError(503, 'too_many_streams', message, { 'retry-after': '5' });
    }
    const id = exchange.identity?.id;
    const countOwn = () => (id ? [...this.streams].filter(({ identity }) => identity?.id === id).length : 0);
    if (!hasFairShare(this.maxStreams, this.streams.size, countOwn)) {
      const message = `You have ${countOwn()} open streams, and the last tenth of http.max_streams is kept for others.`;
      throw new HttpError(429, 'too_many_streams', message, { 'retry-after': '5' });
    }
    this.streams.add(exchange);
    this.heartbeat ??= setInterval(() => this.beat(), HEARTBEAT_MS).unref();
  }

  release(exchange: BaseExchange): void {
    if (this.requests[exchange.slot] !== exchange) return;
    const last = this.requests.pop() as BaseExchange;
    last.slot = exchange.slot;
    if (last !== exchange) this.requests[last.slot] = last;
    if (this.heartbeat && this.streams.delete(exchange) && this.streams.size === 0) {
      clearInterval(this.heartbeat);
      this.heartbeat = undefined;
    }
    if (this.requests.length === 0) this.onIdle?.();
  }

  /** Ends subscriptions, and resolves when no request is left or the time is up. */
  async settle(timeoutMs: number): Promise<void> {
    for (const exchange of this.streams) if (exchange.events === 'idle') exchange.dismiss();
    if (this.requests.length === 0) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.onIdle = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private checkUploads(): void {
    for (const exchange of this.requests) exchange.upload?.check(UPLOAD_CHECK_MS);
    if (this.requests.length > 0) return;
    clearInterval(this.uploadCheck);
    this.uploadCheck = undefined;
  }

  private beat(): void {
    for (const exchange of this.streams) {
      if (exchange.events) void exchange.push(': keep-alive\n\n');
      if (exchange.vouchedBy) void this.stillSignedIn(exchange).then((valid) => valid || exchange.dismiss());
    }
  }
}
