import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { moduleFile } from '../../../test-support/module-files.js';
import { apcore } from './harness.js';
import { storedProject } from './stored-project.js';

it('backs up the configured store to a file that verifies, and replaces nothing', async () => {
  const dir = storedProject('store:\n  url: data/shop.db\n');
  await apcore(dir, 'call order.place');
  expect((await apcore(dir, 'store backup copy.db')).json).toMatchObject({
    source: expect.stringMatching(/shop\.db$/),
  });
  await apcore(dir, 'call order.place');
  const restored = storedProject(`store:\n  url: ${JSON.stringify(join(dir, 'copy.db'))}\n`);
  expect((await apcore(restored, 'audit verify')).json).toMatchObject({ records: 1, fault: null });
  expect((await apcore(dir, 'store backup copy.db')).stderr).toContain('exists already');
});

it('leaves the other words after `store` to modules', async () => {
  const dir = storedProject();
  mkdirSync(join(dir, 'extensions/store'));
  writeFileSync(join(dir, 'extensions/store/stock.mjs'), "export { default } from '../order/place.mjs';");
  expect((await apcore(dir, 'store stock --n 2')).json).toEqual({ n: 2 });
});

it.each(['store', 'login', 'login crm', 'policy', 'policy test'])(
  'leaves `%s` to a module of that name',
  async (words) => {
    const dir = storedProject();
    const file = join(dir, 'extensions', `${words.replace(' ', '/')}.mjs`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, moduleFile());
    expect((await apcore(dir, words)).json).toEqual({ value: 1 });
  },
);
