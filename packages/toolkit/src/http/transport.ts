import type { request as httpRequest, IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Outgoing } from './request.js';

export interface Incoming {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  /** Where the answer came from, after redirects. */
  url: URL;
}

export interface SendOptions {
  signal: AbortSignal;
  maxBytes: number;
  followRedirects?: boolean;
  /** Values that must not reach another origin in a redirect's query. */
  secrets?: readonly string[];
}

/** A request that ended without a usable answer, for a reason of our own. */
export class TransportFault extends Error {
  constructor(
    readonly code: 'TOO_LARGE' | 'REDIRECT',
    message: string,
  ) {
    super(message);
  }
}

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const PUBLIC_HEADERS = new Set(['accept', 'user-agent']);
const clients: Record<string, typeof httpRequest | undefined> = {};

export const isRepeatable = (method: string): boolean => ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'].includes(method);

async function open(outgoing: Outgoing, signal: AbortSignal): Promise<IncomingMessage> {
  const { url, method, body } = outgoing;
  clients[url.protocol] ??= (
    url.protocol === 'https:' ? await import('node:https') : await import('node:http')
  ).request;
  const request = clients[url.protocol] as typeof httpRequest;
  const headers = body ? { ...outgoing.headers, 'content-length': body.length } : outgoing.headers;
  return new Promise((resolve, reject) => {
    let answered = false;
    const pending = request(url, { method, headers, signal }, (response) => {
      answered = true;
      resolve(response);
    });
    pending.on('error', (error: NodeJS.ErrnoException) => {
      // The server may close an idle connection just as it is reused.
      const wasStale = !answered && pending.reusedSocket && error.code === 'ECONNRESET' && isRepeatable(method);
      if (wasStale) resolve(open(outgoing, signal));
      else reject(error);
    });
    pending.end(body);
  });
}

async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const tooLarge = () => new TransportFault('TOO_LARGE', `the response is larger than the limit of ${maxBytes} bytes`);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes || Number(response.headers['content-length']) > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const coding = response.headers['content-encoding']?.toLowerCase() ?? '';
  if (size === 0 || !['gzip', 'deflate', 'br'].includes(coding)) return bytes;
  const zlib = await import('node:zlib');
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, result: Buffer) =>
      error ? reject(error instanceof RangeError ? tooLarge() : error) : resolve(result);
    if (coding === 'br') zlib.brotliDecompress(bytes, { maxOutputLength: maxBytes }, done);
    else zlib.unzip(bytes, { maxOutputLength: maxBytes }, done);
  });
}

const isUpgrade = (from: URL, to: URL) =>
  from.protocol === 'http:' && to.protocol === 'https:' && from.hostname === to.hostname && !from.port && !to.port;

function redirected(last: Outgoing, status: number, location: string, secrets: readonly string[]): Outgoing {
  const url = URL.canParse(location, last.url.href) ? new URL(location, last.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new TransportFault('REDIRECT', 'it redirects to no HTTP address');
  url.username = url.password = '';
  // A 301 keeps its method: turned into a GET, a write that never happened would look like a success.
  const becomesGet = (status === 302 || status === 303) && last.method !== 'HEAD';
  const { 'content-type': _, ...bodiless } = last.headers;
  const next = becomesGet ? { method: 'GET', url, headers: bodiless } : { ...last, url };
  if (url.origin === last.url.origin || isUpgrade(last.url, url)) return next;

  if (next.method !== 'GET' && next.method !== 'HEAD') {
    throw new TransportFault('REDIRECT', `it redirects the ${next.method} to another host, ${url.host}`);
  }
  const isSecret = (pair: string) =>
    secrets.some((secret) => [...new URLSearchParams(pair).values()][0]?.includes(secret));
  url.search = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !isSecret(pair))
    .join('&');
  const headers = Object.fromEntries(Object.entries(next.headers).filter(([name]) => PUBLIC_HEADERS.has(name)));
  return { method: next.method, url, headers };
}

/** Sends a request and follows its redirects. Another origin gets no credential, cookie, other header or body. */
export async function send(first: Outgoing, options: SendOptions): Promise<Incoming> {
  let outgoing = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await open(outgoing, options.signal);
    const { statusCode: status = 0, headers } = response;
    const bytes = await readBody(response, options.maxBytes);
    if (options.followRedirects === false || !REDIRECTS.has(status) || !headers.location) {
      return { status, headers, bytes, url: outgoing.url };
    }
    outgoing = redirected(outgoing, status, headers.location, options.secrets ?? []);
  }
  throw new TransportFault('REDIRECT', `it redirects more than ${MAX_REDIRECTS} times`);
}
