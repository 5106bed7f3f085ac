import type { EndpointOptions } from '../options.js';

/** Starts and stops one protocol's endpoint. Overlapping requests to do so take effect in order. */
export abstract class EndpointService {
  /** @internal Whether it has been asked to run, for the health indicator. */
  expected = false;
  private served: { url(): string | undefined; close(): Promise<void> } | undefined;
  private changing: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(private readonly hooks: EndpointOptions | undefined) {}

  /** Whether it takes requests. */
  get isRunning(): boolean {
    return this.served !== undefined;
  }

  /** What a client on this machine connects to. Undefined over stdio, and until the server listens. */
  get url(): string | undefined {
    return this.served?.url();
  }

  /** Starts serving, unless it is running. Nest does this at start-up. */
  start(): Promise<void> {
    this.expected = true;
    return this.serialized(async () => {
      if (this.served) return;
      this.served = await this.open();
      await this.hooks?.onStartup?.();
    });
  }

  /** Refuses new requests and waits for those under way, up to `shutdownTimeoutMs`. */
  stop(): Promise<void> {
    return this.serialized(async () => {
      const { served } = this;
      if (!served) return;
      try {
        await this.hooks?.onShutdown?.();
      } finally {
        this.served = undefined;
        await served.close();
      }
    });
  }

  /** Stops, then starts. */
  async restart(): Promise<void> {
    await Promise.all([this.stop(), this.start()]);
  }

  /** @internal */
  protected abstract open(): Promise<{ url(): string | undefined; close(): Promise<void> }>;

  private serialized(change: () => Promise<void>): Promise<void> {
    const done = this.changing.then(change);
    this.changing = done.catch(() => undefined);
    return done;
  }
}
