import type { Servable } from '@apcore/core';
import { checkOptions, toExecutor } from '@apcore/core/kit';
import { toIdSegment } from '../scan/module-ids.js';
import { keeperOf, type Login, loginKey } from './sign-in.js';

/** How {@link loginUpstream} signs in. */
export interface LoginOptions {
  /** Shows the person the issuer's page, for example by opening a browser. */
  openUrl(url: string): unknown;
  /** The address of an MCP server that has not been scanned yet. */
  url?: string;
  /** Gives up waiting, which otherwise ends after ten minutes. */
  signal?: AbortSignal;
}

/**
 * Signs in to an upstream service with the authorization code flow and PKCE, and keeps the tokens in the app's store.
 * Calls to the modules that were scanned under `prefix` then use them, whoever the caller is.
 */
export async function loginUpstream(app: Servable, prefix: string, options: LoginOptions): Promise<void> {
  const executor = toExecutor(app);
  checkOptions('loginUpstream', options, { openUrl: true, url: true, signal: true }, executor.logger);
  const name = toIdSegment(prefix);
  const { authorize } = await import('./authorize.js');
  const keeper = keeperOf(executor);
  // A store that cannot keep a token must say so before a person signs in.
  await keeper.save(`check:${name}`, undefined);
  await keeper.save(loginKey(name), await authorize(executor.config, name, options));
}

/** Forgets the login to an upstream service, and asks its issuer to revoke it. Resolves to false if there was none. */
export async function logoutUpstream(app: Servable, prefix: string): Promise<boolean> {
  const executor = toExecutor(app);
  const name = toIdSegment(prefix);
  const keeper = keeperOf(executor);
  const token = await keeper.read(loginKey(name));
  if (!token) return false;
  await keeper.save(loginKey(name), undefined);
  const { revoke } = await import('./authorize.js');
  await revoke(executor.config, name, token.login as Login, token.refresh_token ?? token.access_token).catch(() =>
    executor.logger.warn(`The issuer of ${name} did not revoke the login, which stays valid there until it expires.`),
  );
  return true;
}
