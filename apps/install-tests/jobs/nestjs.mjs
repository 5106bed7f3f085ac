import assert from 'node:assert/strict';

export default async function nestjs(load) {
  await load('reflect-metadata');
  const { Module } = await load('@nestjs/common');
  const { NestFactory } = await load('@nestjs/core');
  const { ApcoreExecutorService, ApcoreModule, ApTool } = await load('@apcore/nestjs');

  class MathService {
    add({ a, b }) {
      return { sum: a + b };
    }
  }
  const inputSchema = { type: 'object', properties: { a: { type: 'number' }, b: { type: 'number' } } };
  ApTool({ description: 'Add two numbers', inputSchema })(MathService.prototype, 'add');
  class AppModule {}
  Module({ imports: [ApcoreModule.forRoot({})], providers: [MathService] })(AppModule);

  const app = await NestFactory.createApplicationContext(AppModule, { logger: ['error'] });
  const executor = app.get(ApcoreExecutorService);
  assert.deepEqual(await executor.call('math.add', { a: 2, b: 3 }), { sum: 5 });
  await assert.rejects(executor.call('math.add', { a: 'two' }), { code: 'SCHEMA_VALIDATION_ERROR' });
  await app.close();
}
