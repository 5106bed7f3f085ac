import 'reflect-metadata';
import { type INestApplication, Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { onTestFinished } from 'vitest';
import { ApcoreExecutorService, ApcoreModule, type ApcoreModuleOptions, ApcoreRegistryService } from '../src/index.js';

/** Starts an Express application on a free port, and closes it after the test. */
export async function start(
  { imports = [], ...parts }: ModuleMetadata,
  options: ApcoreModuleOptions | null = {},
  prepare?: (app: INestApplication) => unknown,
) {
  @Module({ ...parts, imports: [...(options ? [ApcoreModule.forRoot(options)] : []), ...imports] })
  class AppModule {}

  const warnings: string[] = [];
  const logged: string[] = [];
  const logger = { log: (text: string) => logged.push(text), error() {}, warn: (text: string) => warnings.push(text) };
  const app = await NestFactory.create(AppModule, { logger, abortOnError: false, forceCloseConnections: true });
  onTestFinished(() => app.close());
  await prepare?.(app);
  await app.listen(0, '127.0.0.1');
  const executor = app.get(ApcoreExecutorService);
  const registry = app.get(ApcoreRegistryService);
  return { app, url: await app.getUrl(), warnings, logged, executor, registry, call: executor.call.bind(executor) };
}
