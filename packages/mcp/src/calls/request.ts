import type { Executor, Identity, JsonObject } from '@apcore/core';
import type { ContextAdditions } from '@apcore/core/kit';
import { ResumeArguments, tenantOwnerKey } from '@apcore/core/kit';
import type { ClientCapabilities, LoggingLevel } from '@modelcontextprotocol/server';

/** The 2025 revisions, which open with a handshake, or 2026-07-28, where each request stands alone. */
export type Era = 'legacy' | 'modern';

/** Who sent a request. */
export interface Sender {
  identity: Identity | null;
  /** The headers of the HTTP request, if there is one. */
  headers?: JsonObject;
  additions?: ContextAdditions;
}

/** Sends a request to a 2025 client and resolves to its result. */
export type AskClient = (method: string, params: JsonObject, timeoutMs: number) => Promise<unknown>;

/** One request as the handlers see it, whichever transport and path brought it. */
export interface ClientRequest {
  era: Era;
  sender: Sender;
  capabilities: ClientCapabilities;
  /** The least severe level that the client asked to be sent. */
  logLevel: LoggingLevel | undefined;
  meta: JsonObject | undefined;
  notify(method: string, params: JsonObject): Promise<void>;
  onAbort(listener: () => void): void;
  askClient?: AskClient;
  /** What a 2026 client sends back when it repeats a request with its answers. */
  requestState?: string;
  inputResponses?: JsonObject;
}

/** A key for "the same caller of the same tenant", which outlives a refreshed token. */
export function ownerOf(executor: Executor, identity: Identity | null): string {
  return tenantOwnerKey(executor, identity) ?? '';
}

/** Who may use a `_continue` handle: the same caller of the same tenant, on the same tool. */
export function resultOwner(executor: Executor, moduleId: string, { sender }: ClientRequest): string {
  return ResumeArguments.owner(executor, moduleId, sender.identity);
}
