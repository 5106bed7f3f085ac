import type { IncomingHttpHeaders } from 'node:http';
import type { Identity } from '@apcore/core';
import { parseJson } from '@apcore/core/kit';
import type { Security } from '../auth/authenticator.js';
import type { Presented } from '../auth/sign-in.js';
import { publicBaseUrl } from '../network/public-url.js';
import type { Settings } from '../options/settings.js';
import { checkTextShape, checkValueShape, decodeBody, invalidJson, tooLarge } from './body.js';
import { HttpError } from './http-error.js';
import type { EventStream, EventStreamOptions, Exchange } from './types.js';
import { Upload } from './upload.js';

export type ResponseHeaders = Record<string, string | string[]>;

/** What an exchange needs from its gateway. */
export interface ExchangeHost {
  readonly settings: Settings;
  readonly security: Security;
  /** Counts a stream against the cap, which may throw. */
  admitStream(exchange: BaseExchange): void;
  release(exchange: BaseExchange): void;
  report(error: unknown, exchange: BaseExchange): void;
}

/** Where a request points, once the prefix is taken off. */
export interface Target {
  prefix: string;
  path: string;
  search: string;
}

/** Which address took the connection; a web `Request` does not say. */
export type Arrival = 'loopback' | 'network' | 'unknown';

const EVENT_STREAM = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};
const oneLine = (text: string): string => text.replace(/[\r\n\0]/g, ' ');

/** All of an exchange that does not depend on the transport. */
export abstract class BaseExchange implements Exchange {
  identity: Identity | null = null;
  closed = false;
  /** The status line has gone out. */
  started = false;
  finished = false;
  /** Its place among the requests under way. */
  slot = 0;
  /** An event stream that a comment may be written to at any time. */
  events: 'call' | 'idle' | undefined;
  /** The request whose credentials must stay valid for the stream to stay open. */
  vouchedBy: Presented | undefined;
  /** Sent with whatever the answer is. */
  sharedHeaders: Readonly<Record<string, string>> | undefined;
  /** Set while the body is being read. */
  upload: Upload | undefined;
  /** The request passed the gateway's checks. */
  routed = false;
  traceId: string | undefined;
  private listeners: (() => void)[] | undefined;
  private controller: AbortController | undefined;
  private body: Promise<string> | undefined;
  private parameters: URLSearchParams | undefined;

  constructor(
    protected readonly host: ExchangeHost,
    readonly method: string,
    readonly target: Target,
    readonly headers: IncomingHttpHeaders,
    private readonly parsedBody: unknown,
  ) {}

  abstract readonly raw: unknown;
  abstract readonly arrival: Arrival;
  abstract readonly encrypted: boolean;
  /** The address of the other end of the connection, where that is known. */
  abstract readonly peer: string | undefined;
  protected abstract read(limit: number, upload: Upload): Promise<Buffer>;
  protected abstract writeWhole(status: number, headers: ResponseHeaders, body?: string | Uint8Array): void;
  protected abstract writeHead(status: number, headers: ResponseHeaders): void;
  /** Resolves when the client can take more, or has left. */
  protected abstract write(chunk: string | Uint8Array): Promise<void>;
  protected abstract writeEnd(): void;
  protected abstract cut(): void;

  get path(): string {
    return this.target.path;
  }

  get query(): URLSearchParams {
    this.parameters ??= new URLSearchParams(this.target.search);
    return this.parameters;
  }

  get baseUrl(): string {
    return publicBaseUrl(this.host.settings, this.headers, this.encrypted, this.target.prefix);
  }

  get security(): Security {
    return this.host.security;
  }

  get signal(): AbortSignal {
    if (!this.controller) {
      const controller = new AbortController();
      this.controller = controller;
      this.onAbort(() => controller.abort());
    }
    return this.controller.signal;
  }

  onAbort(listener: () => void): void {
    if (this.closed) listener();
    else if (this.listeners) this.listeners.push(listener);
    else this.listeners = [listener];
  }

  text(): Promise<string> {
    this.body ??= this.readText();
    return this.body;
  }

  async json(): Promise<unknown> {
    if (this.hasParsedValue()) return this.checkedValue();
    const text = await this.text();
    try {
      return parseJson(text);
    } catch (cause) {
      throw invalidJson(text, cause);
    }
  }

  send(status: number, body?: string | Uint8Array, headers?: Readonly<Record<string, string>>): void {
    if (this.started || this.closed) return;
    const all: ResponseHeaders = body === undefined ? {} : { 'content-type': 'application/json' };
    if (this.sharedHeaders) Object.assign(all, this.sharedHeaders);
    if (headers) for (const name in headers) all[name.toLowerCase()] = headers[name] as string;
    this.writeWhole(status, all, body);
    this.started = true;
    this.finish();
  }

  stream(options: EventStreamOptions = {}): EventStream {
    if (this.begin(options.status ?? 200, { ...EVENT_STREAM, ...options.headers }, true)) {
      this.events = options.idle ? 'idle' : 'call';
      if (options.idle) this.endOnLapse();
    }
    return {
      send: (data, { event, id } = {}) => {
        const fields = `${event ? `event: ${oneLine(event)}\n` : ''}${id ? `id: ${oneLine(id)}\n` : ''}`;
        return this.push(`${fields}data: ${data.replace(/\r\n|[\r\n]/g, '\ndata: ')}\n\n`);
      },
      end: () => this.end(),
    };
  }

  endOnLapse({ headers, method, path, raw }: Exchange = this): void {
    if (this.identity) this.vouchedBy = { headers, method, path, raw };
  }

  async toRequest(): Promise<Request> {
    const body = this.method === 'GET' || this.method === 'HEAD' ? null : await this.text();
    const headers = new Headers();
    for (const [name, value] of Object.entries(this.headers)) {
      // The body is text by now, so its original length and encoding no longer describe it.
      if (value === undefined || name[0] === ':' || name === 'content-length' || name === 'content-encoding') continue;
      for (const item of [value].flat()) headers.append(name, item);
    }
    const url = this.baseUrl + this.path + this.target.search;
    return new Request(url, {
      method: this.method,
      headers,
      body: body ? Buffer.from(body) : null,
      signal: this.signal,
    });
  }

  async respond(response: Response): Promise<void> {
    const headers: ResponseHeaders = Object.fromEntries(response.headers);
    if (headers['set-cookie']) headers['set-cookie'] = response.headers.getSetCookie();
    const reader = response.body?.getReader();
    const cancel = (): void => void reader?.cancel().catch(() => {});
    this.onAbort(cancel);
    try {
      const isEvents = response.headers.get('content-type')?.startsWith('text/event-stream') ?? false;
      if (!this.begin(response.status, headers, isEvents)) return cancel();
    } catch (error) {
      cancel();
      throw error;
    }
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) await this.push(part.value);
    this.end();
  }

  push(chunk: string | Uint8Array): Promise<void> {
    return this.finished ? Promise.resolve() : this.write(chunk);
  }

  end(): void {
    if (this.finished) return;
    this.writeEnd();
    this.finish();
  }

  /** Ends an event stream in good order, and tells its handler to stop. */
  dismiss(): void {
    if (this.finished) return;
    this.writeEnd();
    this.abort();
  }

  /** Answers in the handler's place if it has not begun to, and tells it to stop. */
  interrupt(status: number, body: string, headers: ResponseHeaders): void {
    if (this.started) return void this.destroy();
    this.writeWhole(status, { ...this.sharedHeaders, ...headers, 'content-type': 'application/json' }, body);
    this.started = true;
    this.abort();
  }

  /** Drops the connection, for an answer that cannot be completed. */
  destroy(): void {
    if (this.finished) return;
    this.cut();
    this.abort();
  }

  protected abort(): void {
    if (this.finished) return;
    this.closed = true;
    const listeners = this.listeners ?? [];
    this.finish();
    for (const listener of listeners) {
      try {
        listener();
      } catch (error) {
        this.host.report(error, this);
      }
    }
  }

  private finish(): void {
    this.finished = true;
    this.listeners = undefined;
    this.host.release(this);
  }

  private begin(status: number, headers: ResponseHeaders, isEvents: boolean): boolean {
    if (this.started || this.closed) return false;
    if (isEvents) this.host.admitStream(this);
    this.writeHead(status, { ...this.sharedHeaders, ...headers });
    this.started = true;
    return true;
  }

  private hasParsedValue(): boolean {
    const given = this.parsedBody;
    return given !== undefined && typeof given !== 'string' && !(given instanceof Uint8Array);
  }

  private checkedValue(): unknown {
    const { maxBodyBytes } = this.host.settings;
    const declared = this.headers['content-length'];
    if (Number(declared) > maxBodyBytes) throw tooLarge(maxBodyBytes);
    checkValueShape(this.parsedBody, this.host.settings);
    const sizeUnknown = declared === undefined || this.headers['content-encoding'] !== undefined;
    if (sizeUnknown && Buffer.byteLength(JSON.stringify(this.parsedBody)) > maxBodyBytes) throw tooLarge(maxBodyBytes);
    return this.parsedBody;
  }

  private async readText(): Promise<string> {
    if (this.hasParsedValue()) return JSON.stringify(this.checkedValue());
    const { maxBodyBytes } = this.host.settings;
    let bytes: Buffer;
    if (this.parsedBody === undefined) {
      const encoding = this.headers['content-encoding'];
      if (encoding !== undefined && encoding !== 'identity') {
        const message = 'Compressed request bodies are not accepted. Send the body without Content-Encoding.';
        throw new HttpError(415, 'unsupported_encoding', message);
      }
      bytes = await new Promise<Buffer>((resolve, reject) => {
        this.upload = new Upload(reject);
        this.read(maxBodyBytes, this.upload).then(resolve, reject);
      });
      this.upload = undefined;
    } else {
      bytes = Buffer.from(this.parsedBody as string);
      if (bytes.length > maxBodyBytes) throw tooLarge(maxBodyBytes);
    }
    const text = decodeBody(bytes);
    checkTextShape(text, this.host.settings);
    return text;
  }
}
