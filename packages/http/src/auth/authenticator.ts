import type { IncomingHttpHeaders } from 'node:http';
import type { Identity } from '@apcore/core';

/** Turns the credentials of a request into an identity. It is asked on every request. */
export interface Authenticator {
  /**
   * Gives the caller's identity, or null if the request has no credentials that this authenticator accepts.
   * Throw an `HttpError` to give a reason.
   */
  authenticate(headers: IncomingHttpHeaders, request: AuthRequest): Identity | null | Promise<Identity | null>;
  /** Describes the accepted credentials, by name, for documents such as the A2A Agent Card. */
  securitySchemes?(): Record<string, SecurityScheme>;
}

/** What an authenticator may know of a request beside its headers. */
export interface AuthRequest {
  /** The HTTP method. */
  readonly method: string;
  /** The path below the gateway's prefix. */
  readonly path: string;
  /** The `IncomingMessage` or web `Request`. */
  readonly raw: unknown;
}

/** One way to send credentials, as OpenAPI writes it. */
export type SecurityScheme =
  | { type: 'http'; scheme: string; bearerFormat?: string; description?: string }
  | { type: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string; description?: string }
  | { type: 'openIdConnect'; openIdConnectUrl: string; description?: string };

/** How callers sign in to a gateway. */
export interface Security {
  /** Whether anonymous callers are refused. */
  readonly required: boolean;
  /** The accepted credentials, by name; empty without an authenticator. */
  readonly schemes: Readonly<Record<string, SecurityScheme>>;
}

export function bearerToken(headers: IncomingHttpHeaders): string | undefined {
  const value = headers.authorization;
  if (value === undefined || !(value.startsWith('Bearer ') || /^bearer /i.test(value))) return undefined;
  return value.slice(7).trim() || undefined;
}
