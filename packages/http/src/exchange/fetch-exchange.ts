import { BaseExchange, type ExchangeHost, type ResponseHeaders, type Target } from './base-exchange.js';
import { tooLarge } from './body.js';
import type { Upload } from './upload.js';

const BUFFER_BYTES = 64 * 1024;
const MAX_BACKLOG_BYTES = 64 * 1024 * 1024;
const WITHOUT_BODY = new Set([204, 205, 304]);

/** An exchange over a web `Request`; `answer` receives the `Response` as soon as its head is known. */
export class FetchExchange extends BaseExchange {
  readonly arrival = 'unknown';
  readonly peer = undefined;
  readonly encrypted: boolean;
  private sink: ReadableStreamDefaultController<Uint8Array> | undefined;
  private drained: Promise<void> | undefined;
  private resume: (() => void) | undefined;

  constructor(
    host: ExchangeHost,
    target: Target,
    readonly raw: Request,
    url: URL,
    parsedBody: unknown,
    private readonly answer: (response: Response) => void,
  ) {
    super(host, raw.method, target, { host: url.host, ...Object.fromEntries(raw.headers) }, parsedBody);
    this.encrypted = url.protocol === 'https:';
    if (raw.signal.aborted) this.destroy();
    else raw.signal.addEventListener('abort', () => (this.started ? this.dismiss() : this.destroy()), { once: true });
  }

  protected async read(limit: number, upload: Upload): Promise<Buffer> {
    if (Number(this.headers['content-length']) > limit) throw tooLarge(limit);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.raw.body ?? []) {
      size += chunk.length;
      upload.newBytes += chunk.length;
      if (size > limit) throw tooLarge(limit);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  protected writeWhole(status: number, headers: ResponseHeaders, body?: string | Uint8Array): void {
    const content = body === undefined || !this.carriesBody(status) ? null : Buffer.from(body);
    this.answer(new Response(content, { status, headers: toHeaders(headers) }));
  }

  protected writeHead(status: number, headers: ResponseHeaders): void {
    const body = this.carriesBody(status) ? this.openBody() : null;
    this.answer(new Response(body, { status, headers: toHeaders(headers) }));
  }

  protected write(chunk: string | Uint8Array): Promise<void> {
    this.sink?.enqueue(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    const room = this.sink?.desiredSize ?? 1;
    if (room < -MAX_BACKLOG_BYTES) this.destroy();
    if (room > 0 || this.finished) return Promise.resolve();
    this.drained ??= new Promise((resolve) => {
      this.resume = resolve;
    });
    return this.drained;
  }

  protected writeEnd(): void {
    this.sink?.close();
    this.wake();
  }

  protected cut(): void {
    if (this.started) this.sink?.error(new Error('The answer was cut short.'));
    else this.answer(new Response(null, { status: 503 }));
    this.wake();
  }

  private carriesBody(status: number): boolean {
    return this.method !== 'HEAD' && !WITHOUT_BODY.has(status);
  }

  private openBody(): ReadableStream<Uint8Array> {
    return new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.sink = controller;
        },
        pull: () => this.wake(),
        cancel: () => {
          this.wake();
          this.abort();
        },
      },
      new ByteLengthQueuingStrategy({ highWaterMark: BUFFER_BYTES }),
    );
  }

  private wake(): void {
    this.resume?.();
    this.drained = undefined;
  }
}

function toHeaders(headers: ResponseHeaders): [string, string][] {
  return Object.entries(headers).flatMap(([name, value]) =>
    [value].flat().map((item): [string, string] => [name, item]),
  );
}
