import { once } from 'node:events';
import { APCore, Config } from '@apcore/core';
import { ApiKeyAuthenticator, createGateway } from '@apcore/http';
import express from 'express';
import { expect, it, onTestFinished, vi } from 'vitest';
import {
  bearer,
  connect,
  KEYS,
  messageOf,
  moduleOf,
  outputOf,
  post,
  sampleAgent,
  sampleApp,
  summary,
} from '../test/agents.js';
import { A2AClient, a2aSurface, asyncServe, serve } from './index.js';

it('mounts in Express below a prefix, behind its JSON parser', async () => {
  const gateway = await asyncServe((await sampleApp()).app);
  const server = express().use(express.json()).use('/agents/shop', gateway.handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => gateway.close().then(() => server.close().closeAllConnections()));
  for (const binding of ['JSONRPC', 'HTTP+JSON']) {
    const client = await connect(`http://127.0.0.1:${server.address().port}/agents/shop`, binding);
    expect((await summary(client.stream('a', 'text.upper'))).slice(1)).toEqual([{ upper: 'A' }, 'COMPLETED']);
  }
});

it('serves a bare registry through fetch, at a path of its own', async () => {
  const { registry } = (await sampleApp()).app;
  const gateway = createGateway(registry, [a2aSurface(registry, { path: '/agent/' })]);
  onTestFinished(() => gateway.close());
  const client = new A2AClient('http://localhost', { fetch: (url, init) => gateway.fetch(new Request(url, init)) });
  expect((await client.discover()).supportedInterfaces[0].url).toBe('http://localhost/agent');
  expect(await client.call('math.add', { a: 1, b: 2 })).toEqual({ sum: 3 });
});

it('gives the module its caller, trace and what contextFor adds', async () => {
  const contextFor = ({ headers }) => ({ data: { tenant: headers['x-tenant'] } });
  const { url, app } = await sampleAgent({ auth: new ApiKeyAuthenticator(KEYS), contextFor });
  const tell = (_inputs, { identity, traceId, surface, data }) => ({
    id: identity.id,
    traceId,
    surface,
    tenant: data.tenant,
    big: 2n ** 64n,
  });
  await app.register('who.ami', moduleOf({ type: 'object' }, tell, { outputSchema: { type: 'object' } }));
  const traceId = 'ab'.repeat(16);
  const client = await connect(url, '0.3', {
    ...bearer(1),
    'x-tenant': 'north',
    traceparent: `00-${traceId}-${'cd'.repeat(8)}-01`,
  });
  expect(outputOf(await client.send({}, 'who.ami'))).toEqual({
    id: 'clerk-2',
    traceId,
    surface: 'a2a',
    tenant: 'north',
    big: '18446744073709551616',
  });
  expect((await post(`${url}/a2a/message:send`, { message: messageOf({}, 'who.ami') })).status).toBe(401);
});

it('has health, metrics and the Explorer from the gateway', async () => {
  const { url } = await sampleAgent({ explorer: true, prefix: 'math.' });
  await (await connect(url)).send({ a: 1, b: 2 });
  expect((await fetch(`${url}/health`)).status).toBe(200);
  expect(await (await fetch(`${url}/metrics`)).text()).toContain('module_id="math.add"');
  const listed = await (await fetch(`${url}/explorer/api/modules`)).text();
  expect([listed.includes('math.add'), listed.includes('bank.pay')]).toEqual([true, false]);
});

it('reads its settings from the configuration', async () => {
  const a2a = { path: '/talk', push_notifications: { allowed_urls: ['https://hooks.example.com'] }, task_tll_ms: 5 };
  const { url, seen } = await sampleAgent({}, { config: new Config({ project: { name: 'shop' }, a2a }) });
  const card = await (await fetch(`${url}/.well-known/agent.json`)).json();
  expect(card).toMatchObject({ name: 'shop', url: `${url}/talk`, capabilities: { pushNotifications: true } });
  expect(seen.logged.join()).toContain('Did you mean a2a.task_ttl_ms?');
});

it('refuses to start with bad options or no module', async () => {
  const { app } = await sampleApp();
  await expect(serve(new APCore(), { port: 0 })).rejects.toThrow('zero modules');
  await expect(asyncServe(app, { prefix: 'none.' })).rejects.toThrow('no module passes');
  await expect(asyncServe(app, { pushNotifications: true })).rejects.toThrow('allowedUrls');
  await expect(asyncServe(app, { pushNotifications: { allowedUrls: ['https://*.example.com'] } })).rejects.toThrow(
    'wildcard',
  );
  await expect(asyncServe(app, { taskStore: {} })).rejects.toThrow('The option taskStore must be');
  await expect(asyncServe(app, { url: 'not a url' })).rejects.toThrow('public_url');
  vi.stubEnv('A2A_EXECUTION_TIMEOUT', 'soon');
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(asyncServe(app)).rejects.toThrow('A2A_EXECUTION_TIMEOUT');
});
