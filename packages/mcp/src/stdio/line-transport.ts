import type { Readable } from 'node:stream';
import { isRecord } from '@apcore/core/kit';
import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  type Transport,
} from '@modelcontextprotocol/server';
import { parseMessage, wireText } from '../protocol/messages.js';

const NEWLINE = 0x0a;
/** How long requests that arrived before the input ended may still run. */
const GRACE_MS = 5000;

/**
 * One JSON-RPC message a line. Unlike the SDK's stdio transport it keeps every digit of a large integer, answers a
 * line that it cannot read, survives one that is too long, and finishes the requests in hand when the input ends.
 */
export class LineTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;

  readonly #input: Readable;
  readonly #write: (text: string, done: () => void) => void;
  readonly #maxBytes: number;
  readonly #unanswered = new Set<unknown>();
  #parts: Buffer[] = [];
  #bytes = 0;
  #grace: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(input: Readable, write: (text: string, done: () => void) => void, maxBytes: number) {
    this.#input = input;
    this.#write = write;
    this.#maxBytes = maxBytes;
  }

  async start(): Promise<void> {
    if (this.#input.readableEnded || this.#input.destroyed) setImmediate(this.#ended);
    this.#input.on('data', this.#read).on('end', this.#ended).on('close', this.#ended).on('error', this.#ended);
  }

  async send(message: JSONRPCMessage): Promise<void> {
    if (this.#closed) return;
    await new Promise<void>((resolve) => this.#write(`${wireText(message)}\n`, resolve));
    if (!('method' in message) && message.id !== undefined) this.#settle(message.id);
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    clearTimeout(this.#grace);
    this.#input.off('data', this.#read).off('end', this.#ended).off('close', this.#ended).off('error', this.#ended);
    this.#input.pause();
    this.onclose?.();
  }

  readonly #read = (data: Buffer | string): void => {
    let chunk = typeof data === 'string' ? Buffer.from(data) : data;
    for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE)) {
      this.#keep(chunk.subarray(0, end));
      this.#finishLine();
      chunk = chunk.subarray(end + 1);
    }
    this.#keep(chunk);
  };

  #keep(part: Buffer): void {
    if (this.#bytes > this.#maxBytes) return;
    this.#bytes += part.length;
    this.#parts.push(part);
    if (this.#bytes <= this.#maxBytes) return;
    this.#parts = [];
    this.#refuse(
      ProtocolErrorCode.InvalidRequest,
      `The message is over the limit of ${this.#maxBytes} bytes (maxBodyBytes)`,
    );
  }

  #finishLine(): void {
    // `trim` also removes a byte order mark and the CR of a CRLF.
    const line = Buffer.concat(this.#parts).toString().trim();
    this.#parts = [];
    this.#bytes = 0;
    const message = line === '' ? undefined : this.#parse(line);
    if (message === undefined) return;
    if ('method' in message) {
      // A subscription is never answered, and neither is a cancelled request.
      if ('id' in message && message.method !== 'subscriptions/listen') this.#unanswered.add(message.id);
      if (message.method === 'notifications/cancelled') this.#settle(message.params?.requestId);
    }
    this.onmessage?.(message);
  }

  #parse(line: string): JSONRPCMessage | undefined {
    let value: unknown;
    try {
      value = parseMessage(line);
    } catch {
      this.#refuse(ProtocolErrorCode.ParseError, 'Parse error: each line must be one JSON value in UTF-8');
      return undefined;
    }
    try {
      return parseJSONRPCMessage(value);
    } catch {
      const id = isRecord(value) && 'method' in value ? value.id : null;
      this.#refuse(ProtocolErrorCode.InvalidRequest, 'The line is not a JSON-RPC 2.0 message', id);
      return undefined;
    }
  }

  #refuse(code: number, message: string, claimedId?: unknown): void {
    const id = typeof claimedId === 'string' || typeof claimedId === 'number' ? claimedId : null;
    this.#write(`${JSON.stringify({ jsonrpc: '2.0', id, error: { code, message } })}\n`, () => {});
  }

  readonly #ended = (): void => {
    if (this.#grace !== undefined || this.#closed) return;
    this.#finishLine();
    this.#grace = setTimeout(() => void this.close(), this.#unanswered.size === 0 ? 0 : GRACE_MS);
  };

  #settle(id: unknown): void {
    this.#unanswered.delete(id);
    if (this.#grace !== undefined && this.#unanswered.size === 0) void this.close();
  }
}
