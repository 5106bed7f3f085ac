import { request } from 'node:http';
import express from 'express';
import { expect, it } from 'vitest';
import { ask, gatewayOf, host, SECRET, serve } from '../../test/fixtures/serving.js';

const jwt = { secret: SECRET, issuer: 'https://issuer.example', requiredScopes: ['shop'] };

/** Does what an OAuth client does after a 401. */
async function discover(resource) {
  const refusal = await ask(resource);
  expect(refusal.status).toBe(401);
  return (await ask(/resource_metadata="([^"]+)"/.exec(refusal.headers['www-authenticate'])[1])).json;
}

/** A proxy that serves the upstream under `/agents`. */
function proxy(upstream, extraHeaders = () => ({})) {
  return host((incoming, response) => {
    if (!incoming.url.startsWith('/agents/')) return response.writeHead(404).end();
    const url = new URL(incoming.url.slice('/agents'.length), upstream());
    const headers = { ...incoming.headers, host: url.host, ...extraHeaders(incoming) };
    incoming.pipe(
      request(url, { headers }, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers))),
    );
  });
}

it('names the resource, its issuer and its scopes', async () => {
  const url = await serve({ jwt, oauth: { resourceName: 'Shop' } });
  expect(await discover(`${url}/echo`)).toEqual({
    resource: `${url}/echo`,
    authorization_servers: ['https://issuer.example'],
    scopes_supported: ['shop'],
    bearer_methods_supported: ['header'],
    resource_name: 'Shop',
  });
  expect((await ask(`${url}/.well-known/oauth-protected-resource`)).json.resource).toBe(url);
  expect((await ask(`${url}/.well-known/oauth-protected-resource/other`)).status).toBe(404);
});

it('is found under a base path, and at the root of the host', async () => {
  const url = await serve({ jwt, basePath: '/api' });
  expect((await discover(`${url}/echo`)).resource).toBe(`${url}/echo`);
  const guessed = await ask(new URL('/.well-known/oauth-protected-resource/api/echo', url));
  expect(guessed.json.resource).toBe(`${url}/echo`);
});

it('is found under an Express mount', async () => {
  const url = await host(express().use('/v1/tools', gatewayOf({ jwt }).handler));
  expect((await discover(`${url}/v1/tools/echo`)).resource).toBe(`${url}/v1/tools/echo`);
});

it('is found behind a proxy that the public URL describes', async () => {
  const front = await proxy(() => upstream);
  const upstream = await serve({ jwt, publicUrl: `${front}/agents/` });
  expect((await discover(`${front}/agents/echo`)).resource).toBe(`${front}/agents/echo`);
});

it('is found behind a trusted proxy that describes itself', async () => {
  const upstream = await serve({ jwt, trustProxy: true });
  const forwarded = ({ headers }) => ({ 'x-forwarded-host': headers.host, 'x-forwarded-prefix': '/agents' });
  const front = await proxy(() => upstream, forwarded);
  expect((await discover(`${front}/agents/echo`)).resource).toBe(`${front}/agents/echo`);
});

it('is not served without an authenticator, so clients do not start a sign-in', async () => {
  expect((await ask(`${await serve()}/.well-known/oauth-protected-resource`)).status).toBe(404);
});
