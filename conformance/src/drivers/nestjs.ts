import 'reflect-metadata';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { APCore, type Context, type JsonObject } from '@apcore/core';
import { ApContext, ApcoreModule, ApTool } from '@apcore/nestjs';
import { openStore } from '@apcore/store';
import type { Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type Driver, headerAuthenticator } from '../driver.js';
import { a2aSession } from './a2a.js';
import { mcpSession } from './mcp.js';

/** A provider for each of the project's modules, with a decorated method that does what the module does. */
async function providersOf(dir: string): Promise<Type[]> {
  const files = await APCore.load(dir);
  const providers = [...files.registry.iter()].map(([id, module]) => {
    const { description, inputSchema, outputSchema, annotations, resources } = module;
    class Plain {
      run(inputs: JsonObject, context: Context): unknown {
        return module.execute(inputs, context);
      }
    }
    class Streaming {
      async *run(inputs: JsonObject, context: Context): AsyncGenerator<unknown> {
        yield* module.stream?.(inputs, context) ?? [];
      }
    }
    const provider = module.stream ? Streaming : Plain;
    ApContext()(provider.prototype, 'run', 1);
    const tool = ApTool({ id, description, inputSchema, outputSchema, annotations, resources });
    Reflect.decorate([tool], provider.prototype, 'run', Object.getOwnPropertyDescriptor(provider.prototype, 'run'));
    return provider;
  });
  await files.close();
  return providers;
}

/** Reaches the providers through the application's own server, under a global prefix. */
export const nestjs =
  (server: 'express' | 'fastify', protocol: 'mcp' | 'a2a'): Driver =>
  async (dir) => {
    // The project's configuration and ACL apply, but its modules come from the providers alone.
    const extensionsDir = join(dir, 'no-extensions');
    mkdirSync(extensionsDir, { recursive: true });
    const apcore = ApcoreModule.forRoot({
      projectDir: dir,
      extensionsDir,
      store: () => openStore({ dir }),
      http: { authenticator: headerAuthenticator },
      [protocol]: true,
    });
    const root = { module: class AppModule {}, imports: [apcore], providers: await providersOf(dir) };
    const adapter = server === 'express' ? new ExpressAdapter() : new FastifyAdapter();
    const app = await NestFactory.create(root, adapter, { logger: false, abortOnError: false });
    await app.setGlobalPrefix('api').listen(0, '127.0.0.1');
    const [base, close] = [`${await app.getUrl()}/api`, () => app.close()];
    return protocol === 'mcp' ? mcpSession(`${base}/mcp`, '2026', close) : a2aSession(`${base}/`, 'JSONRPC', close);
  };
