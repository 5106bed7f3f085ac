import type { IncomingMessage, ServerResponse } from 'node:http';
import { isLoopback } from '../network/addresses.js';
import { type Arrival, BaseExchange, type ExchangeHost, type ResponseHeaders, type Target } from './base-exchange.js';
import { tooLarge } from './body.js';
import { HttpError } from './http-error.js';
import type { Upload } from './upload.js';

/** How long a refused upload is read and dropped, so that its sender sees the 413 and not a reset. */
const LINGER_MS = 5_000;
/** A client that is this far behind a stream whose writer does not wait is dropped. */
const MAX_BACKLOG_BYTES = 64 * 1024 * 1024;

const incomplete = (): HttpError => new HttpError(400, 'invalid_json', 'The request ended before its body did.');

/** An exchange over `node:http`. */
export class NodeExchange extends BaseExchange {
  private drained: Promise<void> | undefined;

  constructor(
    host: ExchangeHost,
    target: Target,
    readonly raw: IncomingMessage,
    private readonly response: ServerResponse,
    parsedBody: unknown,
  ) {
    super(host, raw.method ?? 'GET', target, raw.headers, parsedBody);
    if (response.destroyed) this.abort();
    else response.on('close', () => this.abort());
  }

  get arrival(): Arrival {
    // A Unix socket has no address, and is as local as loopback.
    const address = this.raw.socket.localAddress;
    return address === undefined || isLoopback(address) ? 'loopback' : 'network';
  }

  get peer(): string | undefined {
    return this.raw.socket.remoteAddress;
  }

  get encrypted(): boolean {
    return 'encrypted' in this.raw.socket;
  }

  protected read(limit: number, upload: Upload): Promise<Buffer> {
    const request = this.raw;
    return new Promise((resolve, reject) => {
      if (request.readableEnded) return resolve(Buffer.alloc(0));
      if (Number(this.headers['content-length']) > limit) return reject(this.discard(limit));
      const chunks: Buffer[] = [];
      let size = 0;
      const collect = (chunk: Buffer): void => {
        size += chunk.length;
        upload.newBytes += chunk.length;
        if (size <= limit) return void chunks.push(chunk);
        chunks.length = 0;
        request.off('data', collect);
        reject(this.discard(limit));
      };
      let ended = false;
      request.on('data', collect);
      request.on('end', () => {
        ended = true;
        resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks));
      });
      this.onAbort(() => ended || reject(incomplete()));
    });
  }

  protected writeWhole(status: number, headers: ResponseHeaders, body?: string | Uint8Array): void {
    if (status !== 204 && status !== 304) headers['content-length'] = String(body ? Buffer.byteLength(body) : 0);
    this.response.writeHead(status, headers);
    if (body === undefined) this.response.end();
    else this.response.end(body);
  }

  protected writeHead(status: number, headers: ResponseHeaders): void {
    this.response.writeHead(status, headers);
    this.response.flushHeaders();
  }

  protected write(chunk: string | Uint8Array): Promise<void> {
    const { response } = this;
    if (response.writableLength > MAX_BACKLOG_BYTES) this.destroy();
    if (this.finished || response.write(chunk)) return Promise.resolve();
    this.drained ??= new Promise((resolve) => {
      const done = (): void => {
        response.off('drain', done).off('close', done);
        this.drained = undefined;
        resolve();
      };
      response.on('drain', done).on('close', done);
    });
    return this.drained;
  }

  protected writeEnd(): void {
    this.response.end();
  }

  protected cut(): void {
    this.response.destroy();
  }

  private discard(limit: number): HttpError {
    const { socket } = this.raw;
    const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
    this.raw.once('end', () => clearTimeout(timer)).resume();
    return tooLarge(limit);
  }
}
