import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { describe, expect, it, onTestFinished } from 'vitest';
import { gatewayOf, host } from '../../test/fixtures/serving.js';

const LIMITS = { maxBodyBytes: 200, maxDepth: 4 };
const at = (url) => ({ url, send: (path, init) => fetch(url + path, init) });

const inExpress = (parser) => async () => {
  const app = parser ? express().use(parser) : express();
  app.use('/api', gatewayOf(LIMITS).handler).get('/api/own', (_, response) => response.send('own'));
  return at(await host(app));
};

const FRAMEWORKS = {
  async 'node:http'() {
    const { handler } = gatewayOf({ ...LIMITS, basePath: '/api' });
    return at(await host((request, response) => handler(request, response, () => response.end('own'))));
  },
  Express: inExpress(),
  'Express after a JSON parser': inExpress(express.json()),
  'Express after a raw parser': inExpress(express.raw({ type: '*/*' })),
  async 'Fastify, from a hook'() {
    const gateway = gatewayOf({ ...LIMITS, basePath: '/api' });
    const app = Fastify({ forceCloseConnections: true }).get('/api/own', async () => 'own');
    app.addHook('onRequest', async (request, reply) => {
      if (gateway.owns(request.url)) gateway.handle(request.raw, reply.hijack().raw);
    });
    onTestFinished(() => app.close());
    return at(await app.listen({ host: '127.0.0.1', port: 0 }));
  },
  async 'Fastify, from a route with a parsed body'() {
    const gateway = gatewayOf({ ...LIMITS, basePath: '/api' });
    const app = Fastify({ forceCloseConnections: true }).get('/api/own', async () => 'own');
    app.all('/api/*', (request, reply) => gateway.handle(request.raw, reply.hijack().raw, request.body) && undefined);
    onTestFinished(() => app.close());
    return at(await app.listen({ host: '127.0.0.1', port: 0 }));
  },
  async Hono() {
    const gateway = gatewayOf({ ...LIMITS, basePath: '/api' });
    const app = new Hono().get('/api/own', (c) => c.text('own')).all('/api/*', (c) => gateway.fetch(c.req.raw));
    return { url: 'http://localhost', send: (path, init) => app.request(path, init) };
  },
};

describe.each(Object.entries(FRAMEWORKS))('under a prefix in %s', (_, mount) => {
  const json = (body, headers) => ({
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json', ...headers },
  });

  it('answers its own paths, knows its URL, and leaves the rest', async () => {
    const { url, send } = await mount();
    const answer = await (await send('/api/echo?x=1', json({ a: [1] }))).json();
    expect(answer).toEqual({ identity: null, baseUrl: `${url}/api`, path: '/echo', body: { a: [1] } });
    expect(await (await send('/api/own')).text()).toBe('own');
  });

  it('keeps its limits and checks', async () => {
    const { send } = await mount();
    const codeOf = async (init) => (await (await send('/api/echo', init)).json()).error.code;
    expect(await codeOf(json({ text: 'x'.repeat(200) }))).toBe('body_too_large');
    expect(await codeOf(json([[[[[]]]]]))).toBe('too_deep');
    expect(await codeOf(json({}, { origin: 'https://other.example' }))).toBe('forbidden_origin');
  });
});

it('takes the parsed body of a web request that was read already', async () => {
  const request = new Request('http://localhost/echo', { method: 'POST', body: '{"a":1}' });
  const response = await gatewayOf().fetch(request, await request.json());
  expect((await response.json()).body).toEqual({ a: 1 });
});

it('answers when Express mounts it at the path of its own route', async () => {
  const url = await host(express().use('/echo', gatewayOf().handler));
  expect(await (await fetch(`${url}/echo`)).json()).toMatchObject({ baseUrl: url, path: '/echo' });
});
