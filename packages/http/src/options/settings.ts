import { ApiKeyAuthenticator } from '../auth/api-keys.js';
import type { Authenticator } from '../auth/authenticator.js';
import { JWTAuthenticator, type JwtOptions } from '../auth/jwt.js';
import { hostnameOf } from '../network/addresses.js';
import { withoutBlanks } from './configured.js';
import { invalidOption } from './invalid-option.js';
import type { HttpOptions } from './options.js';

/** The options of a gateway, checked and with their defaults. */
export type Settings = ReturnType<typeof resolveSettings>;

export function resolveSettings(given: HttpOptions, configured: HttpOptions) {
  const options = { ...configured, ...withoutBlanks(given) };
  const authenticators = authenticatorsOf(given, configured);
  if (options.requireAuth && authenticators.length === 0) {
    throw invalidOption('require_auth', 'is true, but there is no authenticator: set http.jwt or http.api_keys');
  }
  const oauth = { ...configured.oauth, ...withoutBlanks(given.oauth) };
  const jwts = authenticators.filter((authenticator) => authenticator instanceof JWTAuthenticator);
  if (options.host?.trim() === '') throw invalidOption('host', 'is empty');
  const explorerPrefix = routePrefix('explorer.prefix', options.explorerPrefix ?? '/explorer');
  if (explorerPrefix === '') throw invalidOption('explorer.prefix', 'cannot be the root');
  const exempt = (options.exemptPaths ?? []).map((path) => routePrefix('exempt_paths', path));
  return {
    host: options.host?.replace(/^\[(.*)\]$/, '$1') ?? '127.0.0.1',
    port: whole('port', options.port ?? 8000, 0, 65_535),
    basePath: routePrefix('base_path', options.basePath ?? ''),
    publicUrl: options.publicUrl === undefined ? undefined : webUrl('public_url', options.publicUrl),
    trustProxy: options.trustProxy === true,
    allowedHosts: (options.allowedHosts ?? []).map(hostPattern),
    allowedOrigins: (options.allowedOrigins ?? []).map(originOf),
    authenticators,
    requireAuth:
      authenticators.length > 0 &&
      (options.requireAuth ?? !authenticators.every((each) => each instanceof JWTAuthenticator && each.optional)) !==
        false,
    exemptPaths: exempt.filter((path) => path !== '/health' && path !== '/metrics'),
    allowUnauthenticated: options.allowUnauthenticated === true,
    oauth: {
      authorizationServers:
        oauth.authorizationServers ?? jwts.flatMap((jwt) => jwt.issuers).filter((url) => /^https?:\/\//.test(url)),
      scopes: oauth.scopes ?? [...new Set(jwts.flatMap((jwt) => jwt.requiredScopes))],
      resourceName: oauth.resourceName,
    },
    maxBodyBytes: whole('max_body_bytes', options.maxBodyBytes ?? 10 * 1024 * 1024, 1, 500_000_000),
    maxDepth: whole('max_depth', options.maxDepth ?? 128, 1, 2_000),
    maxValues: whole('max_values', options.maxValues ?? 250_000, 1, 500_000_000),
    maxStreams: whole('max_streams', options.maxStreams ?? 10_000, 1, 1_000_000),
    shutdownTimeoutMs: whole('shutdown_timeout_ms', options.shutdownTimeoutMs ?? 10_000, 0, 86_400_000),
    health: options.health ?? true,
    metrics: options.metrics !== false && exempt.includes('/metrics') ? ('public' as const) : (options.metrics ?? true),
    metricsCollector: options.metricsCollector,
    explorer: options.explorer === true,
    explorerPrefix,
    allowExecute: options.allowExecute === true,
    localOperator: options.localOperator,
    contextFor: options.contextFor,
    name: options.name,
    filter: { tags: options.tags, prefix: options.prefix },
  };
}

function authenticatorsOf(given: HttpOptions, configured: HttpOptions): Authenticator[] {
  const own = [given.authenticator ?? []].flat();
  if (own.some((authenticator) => typeof authenticator?.authenticate !== 'function')) {
    throw invalidOption('authenticator', 'must be an object with an authenticate(headers, request) method');
  }
  const inherited = own.length > 0 ? {} : configured;
  const jwt = mergeJwt(given.jwt, inherited.jwt);
  const apiKeys = given.apiKeys ?? inherited.apiKeys;
  return [...own, ...(jwt ? [new JWTAuthenticator(jwt)] : []), ...(apiKeys ? [new ApiKeyAuthenticator(apiKeys)] : [])];
}

/** A key given in code replaces the configured one, whatever its kind; the other members merge. */
function mergeJwt(given: JwtOptions | undefined, configured: JwtOptions | undefined): JwtOptions | undefined {
  if (!given) return configured;
  const { secret, key, keyFile, jwksUrl } = given;
  const source = { secret, key, keyFile, jwksUrl };
  return { ...configured, ...withoutBlanks(given), ...(withoutBlanks(source) ? source : {}) };
}

function whole(key: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw invalidOption(key, `must be a whole number from ${least} to ${most}, not ${value}`);
}

function routePrefix(key: string, value: string): string {
  const segments = value.split('/').filter(Boolean);
  if (segments.every((name) => /^[\w.~@-]+$/.test(name) && !/^\.+$/.test(name))) {
    return segments.map((name) => `/${name}`).join('');
  }
  throw invalidOption(key, `must be a plain path such as /api, not "${value}"`);
}

function webUrl(key: string, value: string): URL {
  const url = /^https?:\/\//i.test(value) && URL.canParse(value) ? new URL(value) : undefined;
  if (url && !url.search && !url.hash && !url.username && !url.password) return url;
  throw invalidOption(key, 'needs an http or https URL without a query or credentials, such as https://example.com');
}

function originOf(value: string): string {
  // Editors and browser extensions have origins with schemes of their own.
  if (value === '*' || /^(?!https?:)[a-z][a-z0-9+.-]*:\/\/[^/*]+$/.test(value)) return value;
  const url = webUrl('allowed_origins', value);
  if (url.pathname === '/' && !value.includes('*')) return url.origin;
  throw invalidOption('allowed_origins', `has "${value}"; an origin is a scheme, a host and a port, or just *`);
}

function hostPattern(value: string): string {
  if (value === '*' || hostnameOf(value.replace(/^\*\./, ''))) return value.toLowerCase();
  throw invalidOption('allowed_hosts', `has "${value}"; write a name such as tools.example.com or *.example.com`);
}
