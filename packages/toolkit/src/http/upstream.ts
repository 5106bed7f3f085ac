import type { Context, Servable } from '@apcore/core';
import { checkOptions, toExecutor } from '@apcore/core/kit';

/** One credential that an operation can use, as asked of the `credentials` hook. */
export interface CredentialRequest {
  /** The call; `context.identity` is the caller. */
  context: Context;
  /** The name the API was scanned under. */
  api: string | undefined;
  /** The name of the security scheme in the OpenAPI document. */
  scheme: string;
  /** The value of the scheme's environment variable, or the token if the project signs in. Return it to use the shared credential. */
  fromEnvironment: string | undefined;
}

/** How an app's scanned HTTP modules act for their callers. */
export interface UpstreamOptions {
  /** Gives each caller's own token, key or `user:password`. If it gives nothing, none is sent. */
  credentials?(request: CredentialRequest): string | undefined | Promise<string | undefined>;
  /** Headers of the caller's own HTTP request to pass on, listed by the name of the API that may see them. */
  forwardHeaders?: Record<string, string[]>;
}

/** Shared by name, because a project and the `apcore` command may each load a copy of this package. */
const OPTIONS = Symbol.for('apcore.toolkit.upstream');

/**
 * Sets per-caller credentials, or headers to pass on, for the HTTP modules of one app. Calls add to one another.
 *
 * @example
 * configureUpstream(app, { credentials: ({ context }) => tokens.get(context.identity?.id) });
 */
export function configureUpstream(app: Servable, options: UpstreamOptions): void {
  checkOptions('configureUpstream', options, { credentials: true, forwardHeaders: true });
  const executor = toExecutor(app);
  Reflect.set(executor, OPTIONS, { ...Reflect.get(executor, OPTIONS), ...options });
}

export const upstreamOptions = (context: Context): UpstreamOptions => Reflect.get(context.executor, OPTIONS) ?? {};
