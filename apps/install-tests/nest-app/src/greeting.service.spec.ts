import { ModuleError } from '@apcore/core';
import { ApcoreExecutorService, ApcoreModule } from '@apcore/nestjs';
import { Test } from '@nestjs/testing';
import { GreetingService } from './greeting.service';

it('calls a tool through the executor', async () => {
  const imports = [ApcoreModule.forRoot()];
  const app = await (await Test.createTestingModule({ imports, providers: [GreetingService] }).compile()).init();
  const executor = app.get(ApcoreExecutorService);
  expect(await executor.call('greeting.greet', { name: ' Ada ' })).toStrictEqual({ text: 'Hello, Ada' });
  await expect(executor.call('greeting.greet', { name: 7 })).rejects.toBeInstanceOf(ModuleError);
  await expect(executor.call('greeting.greet', { name: 'nobody' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await app.close();
});
