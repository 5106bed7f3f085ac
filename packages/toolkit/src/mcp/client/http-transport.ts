import {
  type JSONRPCMessage,
  type RequestId,
  StreamableHTTPClientTransport,
  type Transport,
  type TransportSendOptions,
} from '@modelcontextprotocol/client';
import { LinkFault } from './faults.js';
import type { HttpLink } from './http-link.js';

/** Time for the server to hear that the session is over. */
const FAREWELL_MS = 1000;

/**
 * The official Streamable HTTP transport, with an instance of its own for each tool call in the session. That shows
 * which call's stream a question came on, and lets a call fail as soon as its stream breaks.
 */
export class HttpTransport implements Transport {
  readonly hasPerRequestStream = true;
  onmessage?: Transport['onmessage'];
  onclose?: () => void;
  onerror?: (error: Error) => void;
  /** For each open request of the server, the `relatedRequestId` of the call on whose stream it came. */
  readonly origins = new Map<RequestId, RequestId | undefined>();
  private readonly session: StreamableHTTPClientTransport;
  private readonly calls = new Map<unknown, StreamableHTTPClientTransport>();

  constructor(private readonly link: HttpLink) {
    this.session = new StreamableHTTPClientTransport(link.url, { fetch: link.fetch });
    this.session.onmessage = (message) => this.onmessage?.(message);
    this.session.onclose = () => this.onclose?.();
    this.session.onerror = (error) => this.onerror?.(error);
  }

  get sessionId(): string | undefined {
    return this.session.sessionId;
  }

  setProtocolVersion(version: string): void {
    this.session.setProtocolVersion(version);
  }

  start(): Promise<void> {
    return this.session.start();
  }

  async send(message: JSONRPCMessage, options?: TransportSendOptions): Promise<void> {
    if (!('method' in message)) {
      if (message.id !== undefined) this.origins.delete(message.id);
      return this.session.send(message, options);
    }
    if (message.method === 'tools/call' && 'id' in message) return this.call(message, message.id, options);
    try {
      await this.session.send(message, options);
    } finally {
      if (message.method === 'notifications/cancelled') await this.calls.get(message.params?.requestId)?.close();
    }
  }

  async close(): Promise<void> {
    for (const call of this.calls.values()) void call.close();
    let timer: NodeJS.Timeout | undefined;
    await new Promise((resolve) => {
      timer = setTimeout(resolve, FAREWELL_MS);
      this.session.terminateSession().then(resolve, resolve);
    });
    clearTimeout(timer);
    await this.session.close();
  }

  /** Settles only when the call is over, because the client fails a request whose sending fails. */
  private call(request: JSONRPCMessage, id: RequestId, options?: TransportSendOptions): Promise<void> {
    const { sessionId, protocolVersion } = this.session;
    const stream = new StreamableHTTPClientTransport(this.link.url, {
      fetch: this.link.fetch,
      sessionId,
      protocolVersion,
    });
    this.calls.set(id, stream);
    return new Promise<void>((resolve, reject) => {
      stream.onclose = resolve;
      stream.onmessage = (message) => {
        if ('method' in message && 'id' in message) this.origins.set(message.id, options?.relatedRequestId);
        this.onmessage?.(message);
        if (!('method' in message) && message.id === id) resolve();
      };
      const onRequestStreamEnd = () => reject(new LinkFault('the connection closed', { sent: true }));
      const { requestSignal, ...rest } = options ?? {};
      requestSignal?.addEventListener('abort', () => void stream.close());
      void stream.start();
      stream.send(request, { ...rest, onRequestStreamEnd }).catch(reject);
    }).finally(() => this.calls.delete(id));
  }
}
