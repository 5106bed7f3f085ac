import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, jwtVerify } from 'jose';
import Provider, { errors } from 'oidc-provider';
import { onTestFinished, vi } from 'vitest';

export const CLIENT_SECRET = 'a secret+with/odd%characters';
export const EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange';

const { privateKey, publicKey } = await generateKeyPair('RS256', { extractable: true });
const jwks = { keys: [await exportJWK(privateKey)] };

/**
 * `oidc-provider` on loopback. It issues JWTs for whatever resource is asked, lets clients register, rotates refresh
 * tokens, and knows the clients `gateway`, which has a secret, and `terminal`. `grants` lists what it has granted.
 */
export async function startIssuer() {
  const http = createServer();
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void http.close().closeAllConnections());
  const url = `http://127.0.0.1:${http.address().port}`;
  const resourceServer = (audience) => ({ audience, scope: 'notes', accessTokenFormat: 'jwt' });
  const issuer = {
    url,
    http,
    grants: [],
    /** The lifetime of new access tokens. */
    seconds: 600,
    verify: async (token, audience) => (await jwtVerify(token, publicKey, { issuer: url, audience })).payload,
    /** An access token as a user's own client would hold it. */
    async tokenFor(accountId, audience) {
      const client = await provider.Client.find('terminal');
      return new provider.AccessToken({
        accountId,
        client,
        resourceServer: new provider.ResourceServer(audience, resourceServer(audience)),
      }).save();
    },
  };
  // It warns that its sign-in page and its memory store are for development only.
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const provider = new Provider(url, {
    jwks,
    cookies: { keys: ['only for this test'] },
    scopes: ['openid', 'offline_access', 'notes'],
    clients: [
      {
        client_id: 'gateway',
        client_secret: CLIENT_SECRET,
        grant_types: ['client_credentials', EXCHANGE],
        response_types: [],
        redirect_uris: [],
      },
      {
        client_id: 'terminal',
        application_type: 'native',
        token_endpoint_auth_method: 'none',
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: ['http://127.0.0.1/callback'],
      },
    ],
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    rotateRefreshToken: true,
    ttl: {
      AccessToken: () => issuer.seconds,
      ClientCredentials: () => issuer.seconds,
      RefreshToken: 600,
      Grant: 600,
      Session: 600,
      Interaction: 600,
    },
    features: {
      clientCredentials: { enabled: true },
      registration: { enabled: true },
      revocation: { enabled: true },
      resourceIndicators: { getResourceServerInfo: (_, resource) => resourceServer(resource) },
    },
  });
  warn.mockRestore();
  // The provider has no token exchange of its own; its documentation adds the grant in this way.
  provider.registerGrantType(
    EXCHANGE,
    async (ctx) => {
      const { subject_token, subject_token_type: type, resource } = ctx.oidc.params;
      const subject =
        type === 'urn:ietf:params:oauth:token-type:access_token' &&
        (await issuer.verify(subject_token).catch(() => {}));
      if (!subject) throw new errors.InvalidGrant('The subject token is not valid');
      const access_token = await issuer.tokenFor(subject.sub, resource);
      ctx.body = { access_token, issued_token_type: type, token_type: 'Bearer', expires_in: issuer.seconds };
    },
    ['subject_token', 'subject_token_type', 'resource', 'scope'],
  );
  provider.use(async (ctx, next) => {
    await next();
    if (ctx.path.startsWith('/token'))
      issuer.grants.push(ctx.status === 200 ? (ctx.oidc.params.grant_type ?? 'revocation') : 'refused');
  });
  http.on('request', provider.callback());
  return issuer;
}

/** Does what a person does in a browser: signs in and consents. Gives the address that the issuer sends them back to. */
export async function browse(start, login, { deny = false } = {}) {
  const cookies = new Map();
  let [url, body] = [new URL(start), undefined];
  while (url.origin === new URL(start).origin) {
    const headers = { cookie: [...cookies].map((pair) => pair.join('=')).join('; ') };
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie()) cookies.set(...cookie.split(';')[0].split('='));
    const page = await response.text();
    const prompt = /name="prompt" value="(\w+)"/.exec(page)?.[1];
    if (!prompt && !response.headers.has('location'))
      throw new Error(`The issuer answered ${response.status}: ${page.slice(-600)}`);
    body = prompt && !deny ? new URLSearchParams({ prompt, login, password: 'any' }) : undefined;
    url = new URL(response.headers.get('location') ?? (deny ? `${url}/abort` : url), url);
  }
  return url;
}

/** For `notes`: lets a request in with a token for this very server, and points others to the issuer. */
export function guardedBy(issuer, seen = { tokens: [], revoked: new Set() }) {
  return async ({ url, headers }, response) => {
    const origin = `http://${headers.host}`;
    if (url === '/about') {
      const metadata = { resource: `${origin}/mcp`, authorization_servers: [issuer.url], scopes_supported: ['notes'] };
      return void response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(metadata));
    }
    const token = headers.authorization?.slice('Bearer '.length);
    seen.tokens.push(token);
    const claims = !seen.revoked.has(token) && (await issuer.verify(token, `${origin}/mcp`).catch(() => {}));
    if (!claims) response.writeHead(401, { 'www-authenticate': `Bearer resource_metadata="${origin}/about"` }).end();
    return claims?.sub;
  };
}
