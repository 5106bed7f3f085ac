import type { IncomingHttpHeaders } from 'node:http';
import type { Identity } from '@apcore/core';
import type { Security } from '../auth/authenticator.js';

/** One request and its answer, the same over `node:http` and `fetch`. */
export interface Exchange {
  /** The HTTP method, in upper case. */
  readonly method: string;
  /** The path below the gateway's prefix, without the query. */
  readonly path: string;
  /** The query string. */
  readonly query: URLSearchParams;
  /** The request headers, by lower-case name. */
  readonly headers: IncomingHttpHeaders;
  /** Who sent this request; null for an anonymous caller. */
  readonly identity: Identity | null;
  /** The absolute URL under which callers reach the gateway, without a trailing slash. */
  readonly baseUrl: string;
  /** How callers sign in to this gateway. */
  readonly security: Security;
  /** The `IncomingMessage` or web `Request` that this stands for. */
  readonly raw: unknown;
  /** True if the client left, or shutdown gave up, before the answer was complete. */
  readonly closed: boolean;
  /** Aborts when `closed` becomes true. It is made on first use; `onAbort` is cheaper. */
  readonly signal: AbortSignal;
  /** Set it to the trace ID of the call that answers this request. If shutdown cuts the call off, the caller is told it. */
  traceId?: string;
  /** Calls `listener` when `closed` becomes true, or at once if it is. */
  onAbort(listener: () => void): void;
  /** Parses the body within the size and nesting limits; integers beyond 2^53 stay exact, as strings. */
  json(): Promise<unknown>;
  /** Reads the body within the size and nesting limits. */
  text(): Promise<string>;
  /** Answers in one piece. A body is JSON unless `headers` has a `content-type`. */
  send(status: number, body?: string | Uint8Array, headers?: Readonly<Record<string, string>>): void;
  /** Answers with server-sent events. */
  stream(options?: EventStreamOptions): EventStream;
  /**
   * Ends this answer's event stream when the caller's credentials lapse, as `idle` does. `renewal` is a later request
   * of the same caller, whose credentials count from then on.
   */
  endOnLapse(renewal?: Exchange): void;
  /** Makes a web `Request` with the public URL, for libraries that want one. */
  toRequest(): Promise<Request>;
  /** Answers with a web `Response`, and cancels its body if the client leaves. */
  respond(response: Response): Promise<void>;
}

/** How an event stream begins. */
export interface EventStreamOptions {
  /** The HTTP status; 200 by default. */
  status?: number;
  /** Further response headers. */
  headers?: Readonly<Record<string, string>>;
  /** Marks a subscription, not a call: it ends at once on shutdown, and when the caller's credentials lapse. */
  idle?: boolean;
}

/** An open `text/event-stream` answer. */
export interface EventStream {
  /** Sends one event, and resolves when the client can take more. It never rejects. */
  send(data: string, fields?: { event?: string; id?: string }): Promise<void>;
  /** Ends the answer. */
  end(): void;
}
