import 'reflect-metadata';
// biome-ignore lint/style/useImportType: Nest reads the constructor's types at run time
import { Executor } from '@apcore/core';
import { ApcoreModule, ApTool } from '@apcore/nestjs';
import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { z } from 'zod';

@Injectable()
class GreeterService {
  // Nest finds this only if the class that this file requires is the one that @apcore/nestjs imports.
  constructor(readonly executor: Executor) {}

  @ApTool({ description: 'Greet someone', inputSchema: z.object({ name: z.string() }) })
  greet({ name }: { name: string }) {
    return { text: `Hello, ${name}` };
  }
}

@Module({ imports: [ApcoreModule.forRoot({})], providers: [GreeterService] })
class AppModule {}

async function main() {
  const app = await NestFactory.createApplicationContext(AppModule, { logger: ['error'] });
  console.log((await app.get(GreeterService).executor.call('greeter.greet', { name: 'clerk-1' })).text);
  await app.close();
}
main();
