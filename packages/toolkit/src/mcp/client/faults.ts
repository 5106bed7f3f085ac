import { ModuleError } from '@apcore/core';
import { HttpFailure, messageOf } from '@apcore/core/kit';
import { ProtocolError, ProtocolErrorCode, SdkError, SdkErrorCode, SdkHttpError } from '@modelcontextprotocol/client';
import type { Pin } from '../pin.js';

export const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
const MAX_ERROR_TEXT = 16_384;
/** Shorter values, such as `true` or a port, would mask ordinary words. */
const MIN_SECRET_LENGTH = 6;

interface LinkFacts {
  /** Whether the server may have acted on the request. */
  sent: boolean;
  code?: string;
  status?: number;
  /** For the log and for the person who scans, not for callers. */
  detail?: string;
  guidance?: string;
  retryAfterSeconds?: number;
}

/** A request that got no answer from the tool. The message completes "The MCP server failed: …". */
export class LinkFault extends Error {
  constructor(
    message: string,
    readonly facts: LinkFacts,
  ) {
    super(message);
  }

  static tooLarge(): LinkFault {
    const message = `it sent a message that is larger than the limit of ${MAX_MESSAGE_BYTES} bytes`;
    return new LinkFault(message, { sent: true, code: 'UPSTREAM_TOO_LARGE' });
  }
}

export function masked(text: string, secrets: readonly string[]): string {
  return secrets
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '***REDACTED***'), text);
}

/** Puts an error of the official client into words that a caller may read. */
export function asLinkFault(error: unknown, secrets: readonly string[]): LinkFault {
  if (error instanceof LinkFault) return error;
  if (error instanceof HttpFailure) {
    return error.kind === 'too_large' ? LinkFault.tooLarge() : new LinkFault(error.message, { sent: error.sent });
  }
  const detail = masked(messageOf(error), secrets).slice(0, MAX_ERROR_TEXT);
  if (error instanceof SdkHttpError) {
    const { status } = error;
    return new LinkFault(`it answered HTTP ${status}`, { sent: status >= 500, status, code: 'UPSTREAM_ERROR', detail });
  }
  const code = error instanceof SdkError ? error.code : undefined;
  if (code === SdkErrorCode.RequestTimeout) return new LinkFault('it did not answer in time', { sent: true });
  if (code === SdkErrorCode.ConnectionClosed) return new LinkFault('the connection closed', { sent: true });
  return new LinkFault('its answer is not valid MCP', { sent: true, code: 'UPSTREAM_ERROR', detail });
}

/** The error for a call without an answer. The executor lets only an idempotent module retry one that may have run. */
export function linkError(server: string, { message, facts }: LinkFault): ModuleError {
  const { sent, code = 'UPSTREAM_UNREACHABLE', status, detail, guidance, retryAfterSeconds } = facts;
  const passing = ['UPSTREAM_UNREACHABLE', 'UPSTREAM_UNAVAILABLE', 'UPSTREAM_RATE_LIMITED'].includes(code);
  const shown = status ? { status } : {};
  const wait = retryAfterSeconds ? { retry_after_ms: retryAfterSeconds * 1000 } : {};
  return ModuleError.of(code, `The MCP server ${server} failed: ${message}.`, {
    details: { server, may_have_run: sent, ...wait, ...shown, public: shown },
    cause: detail ? new Error(detail) : undefined,
    retryable: passing,
    userFixable: false,
    aiGuidance: guidance ?? 'The fault is in the server or the way to it, not in the arguments.',
  });
}

/** A failure in the server's own words: a result marked as an error, or a JSON-RPC error. */
export function toolError(said: string | ProtocolError, secrets: readonly string[]): ModuleError {
  const text = masked(typeof said === 'string' ? said : said.message, secrets).slice(0, MAX_ERROR_TEXT);
  const fixable = typeof said === 'string' || said.code === ProtocolErrorCode.InvalidParams;
  return ModuleError.of('UPSTREAM_TOOL_ERROR', text || 'The tool failed, and did not say why.', {
    details: said instanceof ProtocolError ? { rpc_code: said.code } : {},
    retryable: false,
    userFixable: fixable,
  });
}

/** The new text is left out on purpose: it has not been reviewed, so no model may read it. */
export function changedError(server: string, tool: string, parts: (keyof Pin)[] | 'removed'): ModuleError {
  const what = parts === 'removed' ? 'is no longer offered' : `has changed since it was reviewed (${parts.join(', ')})`;
  return ModuleError.of('UPSTREAM_CHANGED', `The tool ${tool} of the MCP server ${server} ${what}.`, {
    details: { server, tool, changed: parts === 'removed' ? [] : parts },
    retryable: false,
    userFixable: false,
    aiGuidance: 'The call did not reach the server. A person must review the change first.',
    suggestion: `Run \`apcore scan mcp --prefix ${server}\` to see the difference and accept it.`,
  });
}
