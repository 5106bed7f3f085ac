import { once } from 'node:events';
import { createServer } from 'node:http';
import { ACL, createIdentity, Registry } from '@apcore/core';
import { createGateway } from '@apcore/http';
import { createAdaptorServer } from '@hono/node-server';
import { InMemoryTransport } from '@modelcontextprotocol/server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLIENTS, connect, errorOf } from '../test/clients.js';
import { add, apiKeys, appOf, hanging, listen, moduleOf, PATIENTLY, start, whoami } from '../test/servers.js';
import { asyncServe, mcpSurface, serve, toOpenaiTools } from './index.js';

const HOSTS = {
  'node:http': (mcp) => createServer(mcp.handler),
  Express: (mcp) => createServer(express().use(express.json()).use('/api', mcp.handler)),
  Fastify: async (mcp) => {
    const fastify = Fastify();
    fastify.all('/api/*', (request, reply) => {
      reply.hijack();
      mcp.handle(request.raw, reply.raw, request.body);
    });
    await fastify.ready();
    return fastify.server;
  },
  Hono: (mcp) =>
    createAdaptorServer({
      fetch: new Hono().all('/api/*', (c) => mcp.fetch(c.req.raw)).fetch,
      overrideGlobalObjects: false,
    }),
};

describe.each(Object.keys(HOSTS))('mounted in %s', (host) => {
  test.each(CLIENTS.filter((kind) => kind !== 'v2 in 2025'))(
    'the client %s signs in, calls, is asked and cancels',
    async (kind) => {
      const slow = hanging();
      const asks = moduleOf((_inputs, context) => context.elicit('Sure?'));
      const { app } = await appOf({ whoami, asks, slow: slow.module });
      const mcp = await asyncServe(app, {
        apiKeys,
        legacySse: true,
        basePath: host === 'Express' ? undefined : '/api',
      });
      const server = (await HOSTS[host](mcp)).listen(0, '127.0.0.1');
      await once(server, 'listening');
      onTestFinished(async () => {
        await mcp.close();
        server.close().closeAllConnections();
      });
      const url = `http://127.0.0.1:${server.address().port}/api/mcp`;
      const client = await connect(kind, url, { as: 'clerk-1', elicitation: () => ({ action: 'decline' }) });
      expect(await client.toolNames()).toEqual(['asks', 'slow', 'whoami']);
      expect((await client.call('whoami')).structuredContent).toEqual({ id: 'clerk-1' });
      expect((await client.call('asks')).structuredContent).toEqual({ action: 'decline' });
      const aborter = new AbortController();
      client.call('slow', {}, { signal: aborter.signal }).catch(() => {});
      await expect.poll(() => slow.seen.started, PATIENTLY).toBe(1);
      aborter.abort();
      await expect.poll(() => slow.seen.cancelled, PATIENTLY).toBe(1);
    },
  );
});

test('another protocol shares the port, by either way of asking', async () => {
  const { app } = await appOf({ 'math.add': add });
  const other = { routes: [{ path: '/other', handle: (exchange) => exchange.send(200, '"here"') }] };
  const gateway = await createGateway(app, [mcpSurface(app), other], { port: 0 }).listen();
  onTestFinished(() => gateway.close());
  for (const url of [`${gateway.url}/mcp`, (await listen(app, { surfaces: [other] })).url]) {
    expect(await (await connect('v1', url)).toolNames()).toEqual(['math-add']);
    expect(await (await fetch(new URL('/other', url))).json()).toBe('here');
  }
});

test('a registry is served on a transport of your own, with the identity, ACL and middleware given', async () => {
  const registry = new Registry();
  await Promise.all([registry.register('whoami', whoami), registry.register('math.add', add)]);
  const [near, transport] = InMemoryTransport.createLinkedPair();
  const server = await serve(registry, {
    transport,
    identity: createIdentity('desk-1'),
    acl: new ACL([{ callers: ['*'], targets: ['whoami'], effect: 'allow' }]),
    middleware: [{ after: (_id, _inputs, output) => ({ ...output, seen: true }) }],
  });
  const client = await connect('v2 in 2026', near);
  expect((await client.call('whoami')).structuredContent).toEqual({ id: 'desk-1', seen: true });
  expect(errorOf(await client.call('math-add')).code).toBe('ACL_DENIED');
  await client.close();
  await server.closed;
  expect(toOpenaiTools(registry).map((tool) => tool.function.name)).toEqual(['whoami']);
});

test('options fall back to the configuration, whose misspelt keys are reported', async () => {
  const config = {
    project: { name: 'shop' },
    mcp: { names: 'dotted', version: 2, instructions: 'Ask first', prefx: 'x' },
  };
  const { url, logs } = await start({ 'math.add': add }, { instructions: 'Be brief' }, { config });
  const client = await connect('v1', url);
  expect(await client.toolNames()).toEqual(['math.add']);
  expect([client.getServerVersion(), client.getInstructions()]).toEqual([{ name: 'shop', version: '2' }, 'Be brief']);
  expect(logs.map(({ message }) => message)).toContain(
    'The configuration key mcp.prefx has no effect. Did you mean mcp.prefix?',
  );
});

test.each([
  [{ transport: 'http' }, {}, 'The option transport must be stdio, streamable-http or sse'],
  [{ tags: 'public' }, {}, 'The option tags must be a list of tags'],
  [{ stateKey: 'short' }, {}, 'at least 32 characters'],
  [{}, { mcp: { page_size: 0 } }, 'The configuration key mcp.page_size must be a whole number'],
])('bad settings stop the start: %j %j', async (options, config, message) => {
  await expect(start({}, options, { config })).rejects.toMatchObject({
    code: 'CONFIG_INVALID',
    message: expect.stringContaining(message),
  });
});
