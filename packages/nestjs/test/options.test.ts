import { Injectable } from '@nestjs/common';
import { expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { ApTool } from '../src/index.js';
import { start } from './application.js';

@Injectable()
class MathService {
  @ApTool({ description: 'Doubles', parameters: z.object({ a: z.number() }) })
  double(inputs) {
    return inputs.a * 2;
  }
}

it('takes `parameters` as the input schema', async () => {
  const { call } = await start({ providers: [MathService] });
  await expect(call('math.double', { a: 'x' })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  expect(await call('math.double', { a: 2 })).toEqual({ result: 4 });
});

it('names each unknown option once, and no known one', async () => {
  const http = { apiKeys: [{ id: 'a', key: 'k' }], autoStart: true };
  const mcp = { guard: [], transport: 'streamable-http', surfaces: [], onStartup() {} };
  const { warnings } = await start({ providers: [MathService] }, { acls: [], http, mcp, a2a: { colour: 1 } });
  expect(warnings.map((warning) => /option "(\w+)"/.exec(warning)?.[1])).toEqual(['acls', 'guard', 'colour']);
});

it('names an unknown option of a decorator', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  ApTool({ description: 'Doubles', inputScheme: {} })(class Tools {}.prototype, 'double', {});
  expect(warn.mock.calls.join()).toMatch(/Tools.double.*"inputScheme".*"inputSchema"/);
});
