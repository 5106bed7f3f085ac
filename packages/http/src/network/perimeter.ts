import type { Arrival, BaseExchange } from '../exchange/base-exchange.js';
import { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';
import type { Settings } from '../options/settings.js';
import { hostnameOf, isLoopback, isUnregistrable } from './addresses.js';
import { authorityOf } from './public-url.js';

const EXPOSED = 'WWW-Authenticate, Mcp-Session-Id, Mcp-Protocol-Version, A2A-Extensions, Retry-After';

export const NEEDS_AUTHENTICATOR =
  'Set up an authenticator (APCORE_JWT_SECRET, or http.jwt or http.api_keys in apcore.yaml), ' +
  'or accept every caller with http.allow_unauthenticated: true.';

/** Decides from the address, `Host` and `Origin` whether a request may be looked at. */
export class Perimeter {
  /** Nearly every request repeats the last `Host`, so the parse is skipped for it. */
  private readonly accepted: Record<Arrival, string | undefined> = {
    loopback: undefined,
    network: undefined,
    unknown: undefined,
  };

  constructor(private readonly settings: Settings) {}

  /** Throws the refusal, or sets the CORS headers that the answer should carry. */
  check(exchange: BaseExchange): void {
    const { arrival } = exchange;
    const authority = authorityOf(exchange.headers);
    if (authority !== this.accepted[arrival]) {
      this.checkHost(authority, arrival);
      this.accepted[arrival] = authority;
    }
    const { origin } = exchange.headers;
    if (origin !== undefined) this.checkOrigin(exchange, origin, authority);
  }

  private checkHost(authority: string, arrival: Arrival): void {
    const { authenticators, allowUnauthenticated, requireAuth, allowedHosts, publicUrl } = this.settings;
    if (arrival === 'network' && authenticators.length === 0 && !allowUnauthenticated) {
      throw new HttpError(403, 'forbidden_host', `This server answers its own machine only. ${NEEDS_AUTHENTICATOR}`);
    }
    const name = hostnameOf(authority);
    if (name !== undefined) {
      if (isLoopback(name) || name === publicUrl?.hostname) return;
      if (allowedHosts.some((host) => matchesHost(host, name, authority.toLowerCase()))) return;
      // A page that rebinds its own name to this server has no credentials, and cannot use a bare address.
      const harmless =
        (requireAuth && this.settings.exemptPaths.length === 0) || (arrival === 'network' && isUnregistrable(name));
      if (arrival !== 'loopback' && allowedHosts.length === 0 && harmless) return;
    }
    const message = 'The Host header names another server. If the name is right, add it to http.allowed_hosts.';
    throw new HttpError(403, 'forbidden_host', message);
  }

  private checkOrigin(exchange: BaseExchange, origin: string, authority: string): void {
    const url = URL.canParse(origin) ? new URL(origin) : undefined;
    const { allowedOrigins } = this.settings;
    if (url && (allowedOrigins.includes(origin) || allowedOrigins.includes('*'))) {
      exchange.sharedHeaders = {
        'access-control-allow-origin': origin,
        'access-control-expose-headers': EXPOSED,
        vary: 'Origin',
      };
      return;
    }
    if (isOwnOrigin(exchange, origin)) return;
    // Programs on this machine name it in many ways. A page on another local port is still a stranger.
    if (url && isLoopback(url.hostname) && isLoopback(hostnameOf(authority) ?? '') && !isBrowser(exchange)) return;
    const message = 'Pages of this Origin may not call this server. If they should, add it to http.allowed_origins.';
    throw new HttpError(403, 'forbidden_origin', message);
  }
}

export function isOwnOrigin(exchange: Exchange, origin: string): boolean {
  if (!URL.canParse(origin)) return false;
  const url = new URL(origin);
  return url.host === authorityOf(exchange.headers).toLowerCase() || url.origin === new URL(exchange.baseUrl).origin;
}

function isBrowser(exchange: Exchange): boolean {
  return exchange.headers['sec-fetch-site'] !== undefined;
}

function matchesHost(pattern: string, name: string, authority: string): boolean {
  return pattern.startsWith('*') ? name.endsWith(pattern.slice(1)) : pattern === name || pattern === authority;
}

/** Answers a CORS preflight. Without `access-control-allow-origin`, which `check` grants, a browser stops there. */
export function answerPreflight(exchange: BaseExchange, methods: readonly string[] | undefined): void {
  exchange.send(204, undefined, {
    'access-control-allow-methods': (methods ?? ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']).join(', '),
    'access-control-allow-headers': exchange.headers['access-control-request-headers'] ?? '',
    'access-control-max-age': '600',
    vary: 'Origin, Access-Control-Request-Headers',
  });
}
