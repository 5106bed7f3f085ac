import { A2AClient } from '@apcore/a2a';
import { Client, SSEClientTransport } from '@modelcontextprotocol/client';
import { Body, Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { HealthCheckService, TerminusModule } from '@nestjs/terminus';
import { Test } from '@nestjs/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  ApcoreA2aService,
  ApcoreHealthIndicator,
  ApcoreMcpModule,
  ApcoreMcpService,
  ApcoreModule,
  ApPrompt,
  ApResource,
  ApTool,
  getCurrentIdentity,
} from '../src/index.js';
import { start } from './application.js';
import { connect, post } from './clients.js';

class Desk {
  @ApTool({ description: 'Say who is asking', tags: ['open'] })
  who() {
    return { id: getCurrentIdentity()?.id ?? null };
  }

  @ApTool({ description: 'Close the desk' })
  close() {}
}
const providers = [Desk];

describe('where it is served', () => {
  it('is at the root for a path that is excluded from the prefix', async () => {
    const { url, app } = await start({ providers }, { mcp: true, a2a: true }, (app) =>
      app.setGlobalPrefix('/api/', { exclude: ['mcp'] }),
    );
    expect([app.get(ApcoreMcpService).url, app.get(ApcoreA2aService).url]).toEqual([`${url}/mcp`, `${url}/api/`]);
    expect(await (await connect(`${url}/mcp`)).tools()).toEqual(['desk-close', 'desk-who']);
    expect((await post(`${url}/api/mcp`, {})).status).toBe(404);
    expect(await new A2AClient(url).call('desk.who', {})).toEqual({ id: null });
  });

  it('is advertised as a proxy shows it', async () => {
    const http = { trustProxy: true, apiKeys: [{ id: 'agent-1', key: 'k'.repeat(32) }] };
    const { url } = await start({ providers }, { http, mcp: true, a2a: true }, (app) => app.setGlobalPrefix('api'));
    const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'shop.example', 'x-forwarded-prefix': '/v2' };
    const outer = 'https://shop.example/v2';
    expect(await (await fetch(`${url}/api/.well-known/agent-card.json`, { headers })).text()).toContain(
      `${outer}/api/a2a`,
    );
    for (const path of ['/api/mcp', '/api/a2a']) {
      const challenge = (await post(url + path, {}, headers)).headers.get('www-authenticate');
      const metadata = await fetch(/resource_metadata="(.*?)"/.exec(challenge)[1].replace(outer, url), { headers });
      expect((await metadata.json()).resource).toBe(outer + path);
    }
  });

  it('tells a client of the older SSE transport the prefixed endpoint', async () => {
    const { url, app } = await start({ providers }, { mcp: { transport: 'sse' } }, (app) => app.setGlobalPrefix('api'));
    expect(app.get(ApcoreMcpService).url).toBe(`${url}/api/sse`);
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(new SSEClientTransport(new URL(`${url}/api/sse`)));
    onTestFinished(() => client.close());
    expect((await client.callTool({ name: 'desk-who' })).structuredContent).toEqual({ id: null });
  });

  it('is a port of its own, with or without an HTTP application', async () => {
    @Module({ imports: [ApcoreModule.forRoot({ mcp: { port: 0 }, a2a: { port: 0 } })], providers })
    class Worker {}
    const app = await NestFactory.createApplicationContext(Worker, { logger: false });
    const { url } = app.get(ApcoreMcpService);
    expect(await (await connect(url)).call('desk-who')).toEqual({ id: null });
    expect(await new A2AClient(app.get(ApcoreA2aService).url).call('desk.who', {})).toEqual({ id: null });
    await app.close();
    await expect(post(url, {})).rejects.toThrow();
  });

  it("leaves /health to the application, and works in Nest's testing module", async () => {
    @Controller()
    class Health {
      @Get('health')
      get() {
        return 'mine';
      }
    }
    const imports = [ApcoreModule.forRoot({ mcp: true })];
    const app = (
      await Test.createTestingModule({ imports, providers, controllers: [Health] }).compile()
    ).createNestApplication();
    onTestFinished(() => app.close());
    await app.listen(0, '127.0.0.1');
    expect(await (await fetch(`${await app.getUrl()}/health`)).text()).toBe('mine');
    expect((await (await post(app.get(ApcoreMcpService).url, '{')).json()).error.code).toBe(-32700);
  });

  it('is not one port of its own for both protocols', async () => {
    await expect(start({ providers }, { mcp: { port: 8000 }, a2a: { port: 8000 } })).rejects.toThrow(
      /cannot both have/,
    );
  });
});

describe('the MCP service', () => {
  it('stops, starts and restarts, and the health indicator follows', async () => {
    const events = [];
    const mcp = { tags: ['open'], onStartup: () => events.push('up'), onShutdown: () => events.push('down') };
    const { app, url } = await start({ providers, imports: [TerminusModule] }, { mcp });
    const service = app.get(ApcoreMcpService);
    const check = () => app.get(HealthCheckService).check([() => app.get(ApcoreHealthIndicator).isHealthy()]);
    expect((await check()).info).toEqual({ apcore: { status: 'up', modules: 2, failing: [] } });
    await service.stop();
    expect((await post(`${url}/mcp`, {})).status).toBe(404);
    await expect(check()).rejects.toMatchObject({ status: 503, response: { error: { apcore: { failing: ['mcp'] } } } });
    await Promise.all([service.start(), service.start(), service.restart()]);
    expect(events).toEqual(['up', 'down', 'up', 'down', 'up']);
    expect(await (await connect(service.url)).tools()).toEqual(['desk-who']);
    expect(service.toOpenaiTools().map((tool) => tool.function.name)).toEqual(['desk-who']);
  });

  it('serves resources and prompts', async () => {
    class Library {
      @ApResource({ description: 'A page', uri: 'pages://{id}', mimeType: 'text/markdown' })
      page({ id }) {
        return `# ${id}`;
      }

      @ApPrompt({ description: 'Ask for a review', name: 'code-review' })
      review(@Body('code') code: string) {
        return `Review ${code}`;
      }
    }
    const { client, tools } = await connect(`${(await start({ providers: [Library] }, { mcp: true })).url}/mcp`);
    expect(await tools()).toEqual([]);
    expect((await client.readResource({ uri: 'pages://7' })).contents).toEqual([
      { uri: 'pages://7', mimeType: 'text/markdown', text: '# 7' },
    ]);
    expect((await client.listPrompts()).prompts).toMatchObject([
      { name: 'code-review', arguments: [{ name: 'code', required: true }] },
    ]);
    const { messages } = await client.getPrompt({ name: 'code-review', arguments: { code: 'x' } });
    expect(messages).toEqual([{ role: 'user', content: { type: 'text', text: 'Review x' } }]);
  });

  @Module({ providers: [{ provide: 'NAME', useValue: 'named' }], exports: ['NAME'] })
  class Settings {}
  class Factory {
    createApcoreOptions() {
      return { name: 'named' };
    }
  }
  const injected = { imports: [Settings], inject: ['NAME'] };
  it.each([
    ['a factory', () => [ApcoreModule.forRootAsync({ ...injected, useFactory: async (name) => ({ mcp: { name } }) })]],
    ['beside a factory', () => [ApcoreModule.forRootAsync({ useFactory: () => ({}), mcp: { name: 'named' } })]],
    ['its own module', () => [ApcoreModule.forRoot(), ApcoreMcpModule.forRoot({ name: 'named' })]],
    ['a class', () => [ApcoreModule.forRoot(), ApcoreMcpModule.forRootAsync({ useClass: Factory })]],
  ])('takes its options from %s', async (_, imports) => {
    const { url } = await start({ providers, imports: imports() }, null);
    expect((await connect(`${url}/mcp`)).client.getServerVersion().name).toBe('named');
  });
});
