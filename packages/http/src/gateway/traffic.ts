import type { BaseExchange } from '../exchange/base-exchange.js';
import { HttpError } from '../exchange/http-error.js';

/** Shorter than the idle timeouts of common proxies. */
const HEARTBEAT_MS = 15_000;

/** The requests under way: it keeps their streams alive, caps them, and waits for them on shutdown. */
export class Traffic {
  readonly requests = new Set<BaseExchange>();
  readonly streams = new Set<BaseExchange>();
  private heartbeat: NodeJS.Timeout | undefined;
  private onIdle: (() => void) | undefined;

  constructor(
    private readonly maxStreams: number,
    private readonly stillSignedIn: (exchange: BaseExchange) => Promise<boolean>,
  ) {}

  admitStream(exchange: BaseExchange): void {
    if (this.streams.size >= this.maxStreams) {
      const message = `The server already has ${this.maxStreams} open streams (http.max_streams).`;
      throw new HttpError(503, 'too_many_streams', message, { 'retry-after': '5' });
    }
    this.streams.add(exchange);
    this.heartbeat ??= setInterval(() => this.beat(), HEARTBEAT_MS).unref();
  }

  release(exchange: BaseExchange): void {
    this.requests.delete(exchange);
    if (this.heartbeat && this.streams.delete(exchange) && this.streams.size === 0) {
      clearInterval(this.heartbeat);
      this.heartbeat = undefined;
    }
    if (this.requests.size === 0) this.onIdle?.();
  }

  /** Ends subscriptions, and resolves when no request is left or the time is up. */
  async settle(timeoutMs: number): Promise<void> {
    for (const exchange of this.streams) if (exchange.events === 'idle') exchange.dismiss();
    if (this.requests.size === 0) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.onIdle = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private beat(): void {
    for (const exchange of this.streams) {
      if (exchange.events) void exchange.push(': keep-alive\n\n');
      if (exchange.events !== 'idle' || !exchange.identity) continue;
      void this.stillSignedIn(exchange).then((valid) => valid || exchange.dismiss());
    }
  }
}
