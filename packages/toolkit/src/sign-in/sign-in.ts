import { type Config, type Context, ModuleError, type Store } from '@apcore/core';
import { digest } from '@apcore/core/kit';
import { asText, withoutUndefined } from '../json/records.js';
import type { OAuthClient } from './issuer.js';
import { type SignInSettings, signInSettings } from './settings.js';
import { type Token, TokenKeeper } from './token-keeper.js';

/** How long a token without an expiry is kept, if another can be had without a person. */
const KEEP_MS = 3_600_000;

/** The project that signs in. An executor fits. */
export interface SignInHost {
  readonly config: Config;
  readonly store?: Store | undefined;
}

/** Gives the access token, if there is one. After a 401, pass the token that was rejected, or `''` for none. */
export type TokenSource = (rejected?: string) => Promise<string | undefined>;

/** What a stored login holds besides its tokens. */
export type Login = {
  client: OAuthClient;
  /** The MCP server that it is for. The token is sent to no other. */
  url?: string;
  resource?: string;
  /** A digest of the settings that it was made under. */
  settings: string;
};

const keepers = new WeakMap<SignInHost, TokenKeeper>();

export function keeperOf(host: SignInHost): TokenKeeper {
  const keeper = keepers.get(host) ?? new TokenKeeper(host.store);
  keepers.set(host, keeper);
  return keeper;
}

export const loginKey = (name: string): string => `login:${name}`;

export const loginSettings = (settings?: SignInSettings): string =>
  digest([settings?.issuer, settings?.token_endpoint, settings?.client_id, settings?.resource, settings?.audience]);

const unauthorized = (message: string, aiGuidance: string) =>
  ModuleError.of('UPSTREAM_UNAUTHORIZED', message, { retryable: false, userFixable: false, aiGuidance });

export function clientSecret(name: string, settings: SignInSettings | undefined): string | undefined {
  const variable = settings?.client_secret_env;
  const secret = variable && asText(process.env[variable]);
  if (secret || !variable) return secret;
  throw unauthorized(
    `Signing in to ${name} needs a value in ${variable}.`,
    'Whoever runs apcore must set that variable.',
  );
}

/** The bearer token that the caller signed in to us with. It goes to the issuer only, to be exchanged. */
export function callerToken(context: Context, name: string): string {
  const [, token] = /^Bearer +(\S+)$/i.exec(context.channel?.header?.('authorization') ?? '') ?? [];
  // Without an identity, nobody has checked the token.
  if (token && context.identity) return token;
  throw unauthorized(
    `${name} is called in the caller's name, and this caller has not signed in with a bearer token.`,
    'Make the call over HTTP, with a token from the issuer.',
  );
}

/** Gets the access tokens of one upstream service, in the way that `upstreams` or `apcore login` has set up. */
export class SignIn {
  readonly settings: SignInSettings | undefined;

  /** `mcpUrl` is the address of an MCP server, which is also the resource that its tokens are for. */
  constructor(
    private readonly host: SignInHost,
    private readonly name: string,
    private readonly mcpUrl?: string,
  ) {
    this.settings = signInSettings(host.config, name);
  }

  get actsAsCaller(): boolean {
    return this.settings?.grant === 'token_exchange';
  }

  /** The tokens for calls, where `subject` is the caller's own token if it is to be exchanged. */
  tokens(subject = ''): TokenSource {
    const { settings } = this;
    if (!settings || settings.grant === 'authorization_code')
      return (rejected) => this.loginToken(rejected, !!settings);
    const key = `${this.name}:${digest([settings, this.mcpUrl, subject])}`;
    const renew = () => this.request(settings, subject);
    return async (rejected) => (await keeperOf(this.host).get(key, renew, { rejected }))?.access_token;
  }

  /** The tokens for a scan. It has no caller, so in place of an exchange it uses a login or the client's own rights. */
  scanTokens(): TokenSource {
    const own = this.tokens();
    return this.actsAsCaller ? async (rejected) => (await this.loginToken(rejected, false)) ?? own(rejected) : own;
  }

  private async request(settings: SignInSettings, subject: string): Promise<Token> {
    const issuer = await import('./issuer.js');
    const { client_id = '', client_auth, scope, audience, resource = resourceOf(this.mcpUrl) } = settings;
    const client_secret = clientSecret(this.name, settings);
    const parameters = withoutUndefined({ scope, audience, resource: resource || undefined }) as Record<string, string>;
    try {
      const client = { server: await issuer.serverMetadata(settings), client_id, client_secret, client_auth };
      const { refresh_token: _, ...token } = issuer.tokenOf(
        await (subject
          ? issuer.exchangeToken(client, subject, parameters)
          : issuer.requestOwnToken(client, parameters)),
      );
      return { ...token, keep_until: token.renew_at ?? Date.now() + KEEP_MS };
    } catch (error) {
      throw issuer.signInError(this.name, error, [client_secret, subject]);
    }
  }

  private async loginToken(rejected: string | undefined, required: boolean): Promise<string | undefined> {
    const { name, settings, mcpUrl } = this;
    const refresh = (old: Token | undefined) => this.refresh(old);
    const token = await keeperOf(this.host).get(loginKey(name), refresh, { rejected, onlyIfStored: true });
    const login = token?.login as Login | undefined;
    const isForHere = login?.url ? mcpUrl && new URL(login.url).origin === new URL(mcpUrl).origin : settings;
    if (isForHere && login?.settings === loginSettings(settings)) return token?.access_token;
    if (!required) return undefined;
    throw unauthorized(`Nobody is signed in to ${name}.`, `Whoever runs apcore must run \`apcore login ${name}\`.`);
  }

  /** Gives nothing if the login has ended for good. */
  private async refresh(old: Token | undefined): Promise<Token | undefined> {
    if (!old?.refresh_token) return (old?.renew_at ?? Infinity) > Date.now() ? old : undefined;
    const issuer = await import('./issuer.js');
    const { client, resource, settings } = old.login as Login;
    // The secret that is configured now may be one of another issuer.
    if (settings !== loginSettings(this.settings)) return old;
    const client_secret = client.client_secret ?? clientSecret(this.name, this.settings);
    try {
      const answer = await issuer.refreshToken(
        { ...client, client_secret },
        old.refresh_token,
        resource ? { resource } : {},
      );
      return { ...old, ...issuer.tokenOf(answer), refresh_token: answer.refresh_token ?? old.refresh_token };
    } catch (error) {
      if (issuer.refusalCode(error) === 'invalid_grant') return undefined;
      throw issuer.signInError(this.name, error, [client_secret, old.refresh_token]);
    }
  }
}

/** An MCP server's address as a resource indicator (RFC 8707), without the parts that may hold a secret. */
export function resourceOf(mcpUrl: string | undefined): string | undefined {
  if (!mcpUrl || !URL.canParse(mcpUrl)) return undefined;
  const { origin, pathname } = new URL(mcpUrl);
  return origin + pathname.replace(/^\/$/, '');
}
