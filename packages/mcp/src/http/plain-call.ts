import type { IncomingHttpHeaders } from 'node:http';
import type { JsonObject } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import {
  CLIENT_CAPABILITIES_META_KEY,
  CLIENT_INFO_META_KEY,
  type ClientCapabilities,
  classifyInboundRequest,
  LOG_LEVEL_META_KEY,
  type LoggingLevel,
  PROTOCOL_VERSION_META_KEY,
  type RequestId,
  SUPPORTED_PROTOCOL_VERSIONS,
} from '@modelcontextprotocol/server';
import type { Era } from '../calls/request.js';

const MODERN_REVISION = '2026-07-28';
const RESERVED_PREFIX = 'io.modelcontextprotocol/';
const ENVELOPE_KEYS = [
  PROTOCOL_VERSION_META_KEY,
  CLIENT_CAPABILITIES_META_KEY,
  CLIENT_INFO_META_KEY,
  LOG_LEVEL_META_KEY,
];
const JSON_TYPES = new Set(['application/json', 'application/json; charset=utf-8', 'application/json;charset=utf-8']);
const TOOL_NAME = /^[\w.-]+$/;
const MAX_ENVELOPES = 256;
const MAX_ENVELOPE_LENGTH = 4096;

/** What a 2026 request says of its client. */
export interface Envelope {
  capabilities: ClientCapabilities;
  logLevel: LoggingLevel | undefined;
}

/** A `tools/call` of the ordinary shape. */
export interface PlainCall {
  era: Era;
  id: RequestId;
  name: string;
  args: JsonObject | undefined;
  meta: JsonObject | undefined;
  envelope: Envelope | undefined;
}

const isId = (value: unknown): value is RequestId => typeof value === 'string' || Number.isSafeInteger(value);

/**
 * Picks out the calls that the SDK would certainly accept and hand to the tool unchanged. It never refuses a request:
 * whatever is wrong or merely unusual is left for the SDK to judge.
 */
export class PlainCalls {
  /** Envelopes that the SDK has accepted, by their text. A client sends the same one with every request. */
  readonly #accepted = new Set<string>();

  recognise(headers: IncomingHttpHeaders, body: unknown): PlainCall | undefined {
    if (!isRecord(body) || body.method !== 'tools/call' || body.jsonrpc !== '2.0') return undefined;
    const { id, params } = body;
    if (!isId(id) || !isRecord(params) || Object.keys(body).length !== 4) return undefined;
    for (const key in params) if (key !== 'name' && key !== 'arguments' && key !== '_meta') return undefined;
    const { name, arguments: args, _meta: meta } = params;
    if (typeof name !== 'string' || !TOOL_NAME.test(name)) return undefined;
    if (args !== undefined && !isOrdinary(args)) return undefined;
    if (meta !== undefined && !isOrdinary(meta)) return undefined;
    if (meta?.progressToken !== undefined && !isId(meta.progressToken)) return undefined;

    const { 'mcp-protocol-version': version } = headers;
    if (!JSON_TYPES.has(headers['content-type'] ?? '')) return undefined;

    const modern = version === MODERN_REVISION;
    for (const key in meta) {
      if (key.startsWith(RESERVED_PREFIX) && !(modern && ENVELOPE_KEYS.includes(key))) return undefined;
    }
    if (!modern) {
      const known =
        version === undefined || (typeof version === 'string' && SUPPORTED_PROTOCOL_VERSIONS.includes(version));
      return known ? { era: 'legacy', id, name, args, meta, envelope: undefined } : undefined;
    }
    if (meta === undefined || headers['mcp-method'] !== 'tools/call' || headers['mcp-name'] !== name) return undefined;
    return this.#accepts(body, meta) ? { era: 'modern', id, name, args, meta, envelope: envelopeIn(meta) } : undefined;
  }

  #accepts(body: JsonObject, meta: JsonObject): boolean {
    if (meta[PROTOCOL_VERSION_META_KEY] !== MODERN_REVISION) return false;
    // An object, not a list, so that a missing key and a null give different text.
    const text = JSON.stringify({
      c: meta[CLIENT_CAPABILITIES_META_KEY],
      i: meta[CLIENT_INFO_META_KEY],
      l: meta[LOG_LEVEL_META_KEY],
    });
    if (this.#accepted.has(text)) return true;
    if (classifyInboundRequest({ httpMethod: 'POST', body }).kind !== 'modern') return false;
    if (this.#accepted.size >= MAX_ENVELOPES) this.#accepted.clear();
    if (text.length <= MAX_ENVELOPE_LENGTH) this.#accepted.add(text);
    return true;
  }
}

/** The SDK's parser gives these two keys a meaning of their own. */
function isOrdinary(value: unknown): value is JsonObject {
  return isRecord(value) && !Object.hasOwn(value, '__proto__') && !Object.hasOwn(value, 'constructor');
}

/** Reads an envelope that the SDK has checked. */
export function envelopeIn(meta: JsonObject): Envelope {
  return {
    capabilities: (meta[CLIENT_CAPABILITIES_META_KEY] ?? {}) as ClientCapabilities,
    logLevel: meta[LOG_LEVEL_META_KEY] as LoggingLevel | undefined,
  };
}
