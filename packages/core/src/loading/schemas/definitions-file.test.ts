import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { APCore } from '../../app/apcore.js';
import { readCatalog } from '../../services/catalog/module-catalog.js';

const DEFS = 'bindings/shop.input.defs.json';
const definitions = (type) => ({
  Order: { type: 'object', properties: { lines: { items: { $ref: '#/$defs/Line' } } } },
  Line: { properties: { count: { type }, order: { $ref: '#/$defs/Order' } } },
  Unused: { type: 'string' },
});
const shared = (name) => ({ $ref: `./shop.input.defs.json#/$defs/${name}` });
const project = (input_schema, text = JSON.stringify({ $defs: definitions('integer') })) =>
  tempProject({
    'echo.mjs': 'export const echo = (inputs) => inputs;',
    [DEFS]: text,
    'bindings/a.binding.yaml': JSON.stringify({
      spec_version: '1.0',
      bindings: [{ module_id: 'a', target: './echo.mjs:echo', input_schema, output_schema: {} }],
    }),
  });
const withCount = (count) => ({ order: { lines: [{ order: { lines: [{ count }] } }] } });

it('gives a binding the definitions it reaches, from the cache too, and follows an edit', async () => {
  const dir = project({ properties: { order: shared('Order') } });
  const listed = async () => (await readCatalog(await APCore.load(dir, { lazy: true })))[0].inputSchema;
  const { Order, Line } = definitions('integer');
  const whole = { properties: { order: { $ref: '#/$defs/Order' } }, $defs: { Order, Line } };
  expect([await listed(), await listed()]).toEqual([whole, whole]);
  const app = await APCore.load(dir);
  expect(await app.call('a', withCount(1))).toEqual(withCount(1));
  await expect(app.call('a', withCount('x'))).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });

  writeFileSync(join(dir, DEFS), `\ufeff${JSON.stringify({ $defs: definitions('string') })}`, 'utf16le');
  expect((await listed()).$defs.Line.properties.count).toEqual({ type: 'string' });
});

it.each(['Tree', 'Line'])("keeps a binding's own definition %s beside the shared ones", async (name) => {
  const own = { $ref: `#/$defs/${name}` };
  const $defs = { [name]: { properties: { count: { type: 'boolean' }, own } } };
  const app = await APCore.load(project({ properties: { order: shared('Order'), own }, $defs }));
  await app.call('a', { ...withCount(1), own: { own: { count: true } } });
  for (const inputs of [withCount(true), { own: { own: { count: 1 } } }])
    await expect(app.call('a', inputs)).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
});

it.each([
  [{ properties: { a: shared('Gone') } }, undefined, /defs\.json has no definition "Gone"/],
  [{ properties: { a: shared('Order'), b: { type: 'text' } } }, undefined, /a\.binding\.yaml:1.*type/],
  [{ properties: { a: shared('Order') } }, '{"$defs": {\n"Order": {]\n}}', /defs\.json:2/],
])('names a fault when the binding loads', async (schema, text, message) => {
  const app = await APCore.load(project(schema, text));
  expect(app.registry.failures[0].error.message).toMatch(message);
});
