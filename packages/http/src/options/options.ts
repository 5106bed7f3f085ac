import type { Identity } from '@apcore/core';
import type { OptionNames } from '@apcore/core/kit';
import type { ApiKey } from '../auth/api-keys.js';
import type { Authenticator } from '../auth/authenticator.js';
import type { JwtOptions } from '../auth/jwt.js';
import type { Exchange } from '../exchange/types.js';

/** What every apcore server accepts. An option left out comes from the environment, then from `apcore.yaml`. */
export interface HttpOptions {
  /** The address to bind; `127.0.0.1` by default. Any other needs an authenticator or `allowUnauthenticated`. */
  host?: string;
  /** The port to bind; 8000 by default, and any free one for 0. */
  port?: number;
  /** A prefix for all routes, such as `/api`. An Express mount path is found without it. */
  basePath?: string;
  /** The URL under which callers reach the gateway, such as `https://tools.example.com/agents`. */
  publicUrl?: string;
  /** Builds the public URL from `Forwarded` and `X-Forwarded-Proto`, `-Host` and `-Prefix`. */
  trustProxy?: boolean;
  /** Names accepted in `Host` beside loopback and that of `publicUrl`; `*.example.com` and `*` work. */
  allowedHosts?: readonly string[];
  /** Origins whose pages may call the server, with CORS; `*` is any. */
  allowedOrigins?: readonly string[];
  /** Your own authenticators, tried in order. They replace those of the environment and `apcore.yaml`. */
  authenticator?: Authenticator | readonly Authenticator[];
  /** Accepts JSON Web Tokens. */
  jwt?: JwtOptions;
  /** Accepts these API keys. */
  apiKeys?: readonly ApiKey[];
  /** With `false`, a request without credentials goes on as anonymous. Wrong credentials are still refused. */
  requireAuth?: boolean;
  /** Routes that need no credentials, such as `/metrics`. `/health` and the Explorer's page never do. */
  exemptPaths?: readonly string[];
  /** Serves other machines although there is no authenticator. */
  allowUnauthenticated?: boolean;
  /** What the OAuth protected-resource metadata says. */
  oauth?: OAuthOptions;
  /** The largest request body; 10 MiB by default. */
  maxBodyBytes?: number;
  /** The deepest nesting of a JSON body; 128 by default. */
  maxDepth?: number;
  /** The most list items and properties in a JSON body, at all levels together; 250,000 by default. */
  maxValues?: number;
  /** The most event streams open at once; 10,000 by default. */
  maxStreams?: number;
  /** How long `close()` waits for requests under way before it aborts them; 10 seconds by default. */
  shutdownTimeoutMs?: number;
  /** Serves `/health`; on by default. */
  health?: boolean;
  /** Serves `/metrics`; on by default. With an authenticator it needs credentials, unless this is `'public'`. */
  metrics?: boolean | 'public';
  /** The source of `/metrics`, in place of the executor's own collector. */
  metricsCollector?: MetricsExporter;
  /** Serves the Explorer. */
  explorer?: boolean;
  /** Where the Explorer is served; `/explorer` by default. */
  explorerPrefix?: string;
  /** Lets the Explorer run modules. Without it, the Explorer only reads and previews them. */
  allowExecute?: boolean;
  /**
   * On loopback with no authenticator, `onLink` gets a link that works once and signs `identity` in to the Explorer,
   * where it may decide held calls and read the activity of every tenant.
   */
  localOperator?: { identity: Identity; onLink(url: string): void };
  /** Adds `data` and `services` to the context of the Explorer's calls, from the HTTP request. */
  contextFor?: (
    exchange: Exchange,
  ) => { data?: Record<string, unknown>; services?: Record<string, unknown> } | undefined;
  /** The name that the Explorer shows; the project's name by default. */
  name?: string;
  /** Serves only the modules that have all of these tags. */
  tags?: readonly string[];
  /** Serves only the modules whose ID starts with this. */
  prefix?: string;
}

/** The names of the {@link HttpOptions}, for a server that takes them among its own and passes them on. */
export const HTTP_OPTIONS: OptionNames<HttpOptions> = {
  host: true,
  port: true,
  basePath: true,
  publicUrl: true,
  trustProxy: true,
  allowedHosts: true,
  allowedOrigins: true,
  authenticator: true,
  jwt: true,
  apiKeys: true,
  requireAuth: true,
  exemptPaths: true,
  allowUnauthenticated: true,
  oauth: true,
  maxBodyBytes: true,
  maxDepth: true,
  maxValues: true,
  maxStreams: true,
  shutdownTimeoutMs: true,
  health: true,
  metrics: true,
  metricsCollector: true,
  explorer: true,
  explorerPrefix: true,
  allowExecute: true,
  localOperator: true,
  contextFor: true,
  name: true,
  tags: true,
  prefix: true,
};

/** The contents of the OAuth protected-resource metadata. */
export interface OAuthOptions {
  /** Where clients get tokens; by default, the JWT issuers that are URLs. */
  authorizationServers?: readonly string[];
  /** The scopes that clients should ask for; by default, those that tokens must carry. */
  scopes?: readonly string[];
  /** The name that a consent screen shows. */
  resourceName?: string;
}

/** Anything that can write metrics for Prometheus. */
export interface MetricsExporter {
  /** Gives all series in the Prometheus text format. */
  exportPrometheus(): string;
}
