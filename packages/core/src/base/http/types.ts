import type { IncomingHttpHeaders } from 'node:http';

/** A request to another server. */
export interface HttpRequest {
  method: string;
  url: URL;
  /** With lower-case names. During a call, add those of `TraceContext.inject(context)`. */
  headers: Record<string, string>;
  body?: Buffer | string;
  /** Marks a GET that changes something. It is then treated as a POST is. */
  acts?: boolean;
}

/** The final answer to a request, whatever its status. */
export interface HttpResponse {
  status: number;
  headers: IncomingHttpHeaders;
  /** The body, decompressed. */
  bytes: Buffer;
  /** Where the answer came from, after redirects. */
  url: URL;
  /** A write was redirected to a GET. The status is that of the GET, so an error does not mean that the write failed. */
  afterWrite: boolean;
  /** How long `Retry-After` asks to wait. */
  retryAfterMs: number | undefined;
}

/** Limits and choices for one request. */
export interface HttpOptions {
  signal?: AbortSignal;
  /** How long one attempt may take, with its redirects and body. The default is 30,000; 0 leaves it to `signal`. */
  timeoutMs?: number;
  /** The largest body, after decompression. The default is 16 MB. */
  maxBytes?: number;
  /** The answer is the status alone: the body is dropped, however large or slow it is. */
  ignoreBody?: boolean;
  /** On by default. When off, a redirect is returned as the answer. */
  followRedirects?: boolean;
  /** Values that must not reach another origin in a redirect's query. */
  secrets?: readonly string[];
  /**
   * Sends the request again after a network failure or the status 408, 429 or 5xx, so it may arrive twice. Waits
   * follow `Retry-After`. No attempt starts later than `withinMs` after the first.
   */
  retry?: { attempts: number; withinMs: number };
}
