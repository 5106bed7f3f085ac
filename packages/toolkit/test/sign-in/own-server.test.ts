import { once } from 'node:events';
import { createServer } from 'node:net';
import { Client, StreamableHTTPClientTransport, UnauthorizedError } from '@modelcontextprotocol/client';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { load, served } from '../mcp/servers.js';
import { browse, startIssuer } from './issuer.js';

/** The audience has the port in it, so it must be known before the server starts. */
async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

it.each(['legacy', 'auto'])('lets the official client sign in from a bare 401, with %s negotiation', async (mode) => {
  const [issuer, port] = [await startIssuer(), await freePort()];
  const url = new URL(`http://127.0.0.1:${port}/mcp`);
  const dir = tempProject({
    'apcore.yaml': `http:
  jwt: { jwks_url: "${issuer.url}/jwks", issuer: "${issuer.url}", audience: "${url}", required_scopes: [notes] }`,
    'extensions/whoami.js': `export default {
      description: 'Says who calls', inputSchema: {}, outputSchema: {}, execute: (_, { identity }) => ({ id: identity.id }),
    };`,
  });
  await served(await load(dir), { port });

  const kept = {};
  const keep = (name) => (value) => void Object.assign(kept, { [name]: value });
  const redirectUrl = 'http://127.0.0.1:1/callback';
  const authProvider = {
    redirectUrl,
    clientMetadata: { redirect_uris: [redirectUrl], token_endpoint_auth_method: 'none' },
    clientInformation: () => kept.client,
    saveClientInformation: keep('client'),
    tokens: () => kept.tokens,
    saveTokens: keep('tokens'),
    codeVerifier: () => kept.verifier,
    saveCodeVerifier: keep('verifier'),
    discoveryState: () => kept.discovery,
    saveDiscoveryState: keep('discovery'),
    redirectToAuthorization: keep('page'),
  };
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
  onTestFinished(() => client.close());
  const first = new StreamableHTTPClientTransport(url, { authProvider });
  await expect(client.connect(first)).rejects.toThrow(UnauthorizedError);
  expect(kept.page.searchParams.get('resource')).toBe(url.href);
  await first.finishAuth((await browse(kept.page, 'ann')).searchParams);

  await client.connect(new StreamableHTTPClientTransport(url, { authProvider }));
  expect((await client.callTool({ name: 'whoami', arguments: {} })).structuredContent).toEqual({ id: 'ann' });

  const forAnother = { authorization: `Bearer ${await issuer.tokenFor('ann', 'urn:another-service')}` };
  expect((await fetch(url, { method: 'POST', headers: forAnother })).status).toBe(401);
});
