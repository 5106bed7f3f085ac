import { once } from 'node:events';
import type { Config } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import {
  checkResourceAllowed,
  discoverOAuthProtectedResourceMetadata,
  extractWWWAuthenticateParams,
} from '@modelcontextprotocol/client';
import * as oauth from 'openid-client';
import { asRecord, asText, withoutUndefined } from '../json/records.js';
import { earlierScan } from '../mcp/scan/earlier-scan.js';
import { fillVariables } from '../mcp/variables.js';
import { listenForCallback } from './callback.js';
import { configurationOf, fetchIssuer, type OAuthClient, serverMetadata, signInError, tokenOf } from './issuer.js';
import type { LoginOptions } from './login.js';
import { isSecure, type SignInSettings, signInSettings } from './settings.js';
import { clientSecret, type Login, loginSettings, resourceOf } from './sign-in.js';
import type { Token } from './token-keeper.js';

const MAX_WAIT_MS = 600_000;

const refuse = (message: string, suggestion?: string) => fail('GENERAL_INVALID_INPUT', message, { suggestion });

/** What an MCP server says about signing in to it (RFC 9728), in its 401 or at the well-known address. */
async function askServer(url: string): Promise<Pick<SignInSettings, 'issuer' | 'scope' | 'resource'>> {
  const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const refusal = await fetchIssuer(url, { method: 'POST', headers, body: '{"jsonrpc":"2.0","id":0,"method":"ping"}' });
  await refusal.body?.cancel();
  const { resourceMetadataUrl, scope } = extractWWWAuthenticateParams(refusal);
  const metadata = await discoverOAuthProtectedResourceMetadata(url, { resourceMetadataUrl }, fetchIssuer).catch(
    () => undefined,
  );
  // Otherwise a server could have us fetch it a token that is meant for another.
  if (metadata && !checkResourceAllowed({ requestedResource: url, configuredResource: metadata.resource })) {
    throw refuse('The server asks for a token that is meant for another address, so the sign-in was not started.');
  }
  return {
    // Before June 2025, an MCP server was its own issuer.
    issuer: metadata?.authorization_servers?.[0] ?? new URL(url).origin,
    scope: scope ?? metadata?.scopes_supported?.join(' '),
    resource: metadata?.resource ?? resourceOf(url),
  };
}

/** Registers a public client (RFC 7591). */
async function register(name: string, server: oauth.ServerMetadata, redirectUri: string): Promise<OAuthClient> {
  const advice = `Register a client there, and give its client_id under \`upstreams.${name}\` in apcore.yaml.`;
  if (!server.registration_endpoint)
    throw refuse(`The issuer of ${name} does not let clients register themselves.`, advice);
  const response = await fetchIssuer(server.registration_endpoint, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/json' },
    body: JSON.stringify({
      client_name: 'apcore',
      application_type: 'native',
      redirect_uris: [redirectUri],
      grant_types: ['authorization_code', 'refresh_token'].filter(
        (grant) => server.grant_types_supported?.includes(grant) ?? true,
      ),
      response_types: ['code'],
      token_endpoint_auth_method: 'none',
    }),
  });
  const answer = asRecord(await response.json().catch(() => undefined));
  const client_id = asText(answer.client_id);
  if (!client_id) throw refuse(`The issuer of ${name} refused to register a client (HTTP ${response.status}).`, advice);
  return { server, client_id, client_secret: asText(answer.client_secret) };
}

/** The settings of a login, completed with what the MCP server says. */
async function planLogin(config: Config, name: string, given: string | undefined) {
  const configured = signInSettings(config, name);
  if (configured?.grant === 'client_credentials') {
    throw refuse(`${name} signs in with client credentials, so it needs no login.`);
  }
  const scanned = given ? undefined : earlierScan(config.resolvePath('bindings.dir') ?? '', name).server;
  const url = given ?? (scanned?.url && fillVariables(scanned).filled.url);
  if (url && !isSecure(url)) throw refuse('A login needs an https:// address, or one on loopback.');
  if (!url && !configured?.issuer && !configured?.token_endpoint) {
    throw refuse(
      `No MCP server with a URL was scanned as ${name}, and apcore.yaml names no issuer under \`upstreams.${name}\`.`,
      "Give the server's address with --url, or add that entry.",
    );
  }
  const settings = { ...(url && (await askServer(url))), ...configured, grant: 'authorization_code' } as const;
  if (configured?.token_endpoint && !configured.issuer)
    return { url, configured, settings: { ...settings, issuer: undefined } };
  return { url, configured, settings };
}

/** Runs the authorization code flow with PKCE, and gives the token to store. */
export async function authorize(config: Config, name: string, options: LoginOptions): Promise<Token> {
  const deadline = AbortSignal.timeout(MAX_WAIT_MS);
  const { signal = deadline } = options;
  const [state, verifier] = [oauth.randomState(), oauth.randomPKCECodeVerifier()];
  let close = () => {};
  try {
    const { url, configured, settings } = await planLogin(config, name, options.url);
    const secret = clientSecret(name, configured);
    const server = await serverMetadata(settings);
    if (!isSecure(server.authorization_endpoint ?? ''))
      throw refuse(`The issuer of ${name} has no HTTPS sign-in page.`);
    const callback = await listenForCallback(state, settings.redirect_uri);
    close = callback.close;
    const { client_id, client_auth, audience } = settings;
    const resource = settings.resource || undefined;
    const client = client_id ? { server, client_id, client_auth } : await register(name, server, callback.redirectUri);
    const configuration = configurationOf({ client_secret: secret, ...client });

    // An OpenID provider gives a refresh token only for this scope, and only after asking for consent.
    const scopes = new Set(settings.scope?.split(' ').filter(Boolean));
    if (server.scopes_supported?.includes('offline_access')) scopes.add('offline_access');
    const parameters = withoutUndefined({
      redirect_uri: callback.redirectUri,
      state,
      code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      scope: [...scopes].join(' ') || undefined,
      prompt: scopes.has('offline_access') ? 'consent' : undefined,
      resource,
      audience,
    });
    await options.openUrl(oauth.buildAuthorizationUrl(configuration, parameters as Record<string, string>).href);
    const returned = signal.aborted
      ? undefined
      : await Promise.race([callback.answer, once(signal, 'abort'), once(deadline, 'abort')]);
    if (!(returned instanceof URL)) throw fail('EXECUTION_CANCELLED', `The sign-in to ${name} was not completed.`);

    const checks = { pkceCodeVerifier: verifier, expectedState: state };
    const answer = await oauth.authorizationCodeGrant(configuration, returned, checks, resource ? { resource } : {});
    const login: Login = { client, url: resourceOf(url), resource, settings: loginSettings(configured) };
    return { ...tokenOf(answer), login };
  } catch (error) {
    throw signInError(name, error);
  } finally {
    close();
  }
}

export async function revoke(config: Config, name: string, login: Login, token: string): Promise<void> {
  const settings = signInSettings(config, name);
  const client_secret = login.settings === loginSettings(settings) ? clientSecret(name, settings) : undefined;
  await oauth.tokenRevocation(configurationOf({ client_secret, ...login.client }), token);
}
