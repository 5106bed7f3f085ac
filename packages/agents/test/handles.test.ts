import { MemoryStore } from '@apcore/core';
import { expect, it } from 'vitest';
import { aiSdkTools } from '../src/ai-sdk.js';
import { as, shop } from './shop.js';

it('reads on in a cut result from another app on the same store', async () => {
  const store = new MemoryStore();
  const rows = Array.from({ length: 40 }, (_, n) => `row number ${n}`);
  const call = (args) => {
    const { app, add } = shop({ store });
    add('rows', 'List rows', () => ({ rows }));
    const tools = aiSdkTools(app, { context: as('clerk'), maxResultBytes: 400 });
    return tools.rows.execute(args, { toolCallId: 'call-1', messages: [] });
  };
  const first = await call({});
  const last = await call({ _continue: /"_continue": "(.+?)"/.exec(first._truncated)[1] });
  expect([...first.rows, ...last.rows]).toEqual(rows);
});
