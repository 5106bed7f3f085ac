import { portableJson } from '@apcore/core/kit';
import type { EventStream, Exchange } from '@apcore/http';
import { EVENT_STREAM, type Form } from './accept.js';

/** Shorter than the idle timeouts of common proxies and HTTP libraries. */
const MAX_SILENCE_MS = 10_000;
const MESSAGE = { event: 'message' };

/**
 * The response to one POST. It is plain JSON, unless something has to be sent ahead of the result or the result is
 * slow. It then becomes an event stream, which the gateway keeps alive, or for a client that reads none, JSON that
 * starts with white space.
 */
export class Answer {
  private readonly silence = setTimeout(() => this.keepAlive(), MAX_SILENCE_MS);
  private stream: EventStream | undefined;
  private padded: ReadableStreamDefaultController<Uint8Array> | undefined;
  over = false;

  constructor(
    private readonly exchange: Exchange,
    readonly form: Form,
  ) {}

  /** Sends a notice or a question. A client that reads no event stream gets the result alone. */
  async ahead(json: string): Promise<void> {
    if (this.over || this.form === 'json') return;
    this.stream ??= this.exchange.stream();
    await this.stream.send(portableJson(json), MESSAGE);
  }

  /** Sends the result. A cancelled request has none, and gets only the end of its stream. */
  finish(status: number, result: string | undefined, headers?: Record<string, string>): void {
    if (this.over) return;
    this.abandon();
    const { exchange, padded } = this;
    if (exchange.closed) return;
    const json = result && portableJson(result);
    if (this.stream) {
      if (json) void this.stream.send(json, MESSAGE);
      this.stream.end();
    } else if (padded) {
      padded.enqueue(Buffer.from(json ?? ''));
      padded.close();
    } else if (json === undefined) exchange.send(status, '', { 'content-type': EVENT_STREAM });
    else if (status === 200 && this.form === 'events')
      exchange.send(status, `event: message\ndata: ${json}\n\n`, { ...headers, 'content-type': EVENT_STREAM });
    else exchange.send(status, json || undefined, headers);
  }

  /** Leaves the response to someone else. */
  abandon(): void {
    this.over = true;
    clearTimeout(this.silence);
  }

  private keepAlive(): void {
    if (this.exchange.closed) return;
    try {
      if (this.form === 'json') this.pad();
      else this.stream ??= this.exchange.stream();
    } catch {
      // The server has no stream to spare, or has answered at shutdown. The call goes on without a heartbeat.
    }
  }

  private pad(): void {
    if (!this.padded) {
      const body = new ReadableStream<Uint8Array>({
        start: (controller) => {
          this.padded = controller;
        },
        cancel: () => this.abandon(),
      });
      const headers = { 'content-type': 'application/json', 'x-accel-buffering': 'no' };
      this.exchange.respond(new Response(body, { headers })).catch(() => this.abandon());
    }
    this.padded?.enqueue(Buffer.from('\n'));
    this.silence.refresh();
  }
}
