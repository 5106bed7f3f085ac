import { HttpError } from '../exchange/http-error.js';
import type { Route } from '../gateway/surface.js';
import type { Settings } from '../options/settings.js';

export const METADATA_PATH = '/.well-known/oauth-protected-resource';

/** Below the prefix, not at the root of the host: a proxy or a framework may send us nothing else. */
export function metadataUrl(baseUrl: string, resource: string): string {
  return baseUrl + METADATA_PATH + resource;
}

/** Serves OAuth protected-resource metadata (RFC 9728) for the gateway, and for each of `resources`. */
export function metadataRoute(settings: Settings, resources: ReadonlySet<string>): Route {
  const { authorizationServers, scopes, resourceName } = settings.oauth;
  return {
    path: `${METADATA_PATH}/*`,
    methods: ['GET', 'HEAD'],
    auth: 'none',
    handle(exchange) {
      const { baseUrl } = exchange;
      const asked = exchange.path.slice(METADATA_PATH.length).replace(/\/$/, '');
      // A client that builds the URL itself puts the prefix after the well-known name.
      const prefix = new URL(baseUrl).pathname.replace(/\/$/, '');
      const resource = [asked, asked.startsWith(prefix) ? asked.slice(prefix.length) : asked].find(
        (path) => path === '' || resources.has(path),
      );
      if (resource === undefined) throw new HttpError(404, 'not_found', 'There is no protected resource at that path.');
      const metadata = {
        resource: baseUrl + resource,
        authorization_servers: authorizationServers.length > 0 ? authorizationServers : undefined,
        scopes_supported: scopes.length > 0 ? scopes : undefined,
        bearer_methods_supported: ['header'],
        resource_name: resourceName,
      };
      exchange.send(200, JSON.stringify(metadata), { 'cache-control': 'no-store' });
    },
  };
}
