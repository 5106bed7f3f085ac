import { Context, createIdentity } from '@apcore/core';
import { expect, it } from 'vitest';
import { ask, bearer, serve } from '../../test/fixtures/serving.js';
import { KEYS, shop } from '../../test/fixtures/shop.js';

async function afterTwoCalls(options) {
  const { app } = shop();
  const url = await serve(options, [], app);
  const manager = Context.create(createIdentity('manager-1', 'user', ['manager']));
  await app.call('shop.catalog.search', { query: 'tea' });
  await app.call('staff.payroll', {}, manager);
  return url;
}

it('counts calls and refusals in the Prometheus format', async () => {
  const url = await afterTwoCalls({});
  await ask(`${url}/metrics`, { headers: { host: 'other.example' } });
  const { text, headers } = await ask(`${url}/metrics`);
  expect(headers['content-type']).toContain('version=0.0.4');
  expect(text).toMatch(/^apcore_module_calls_total\{.*module_id="staff\.payroll".*\} 1$/m);
  expect(text).toContain('apcore_http_refusals_total{status="403"} 1\n');
});

it('needs credentials, and names only the modules that their holder may know of', async () => {
  const url = await afterTwoCalls({ apiKeys: KEYS, requireAuth: false });
  expect((await ask(`${url}/metrics`)).status).toBe(401);
  const { text } = await ask(`${url}/metrics`, bearer('clerk-key'));
  expect(text).toContain('shop.catalog.search');
  expect(text).not.toContain('staff.payroll');
  expect((await ask(`${url}/metrics`, bearer('manager-key'))).text).toContain('staff.payroll');
});

it('can be public, replaced or off', async () => {
  const metricsCollector = { exportPrometheus: () => 'own_total 1\n' };
  const open = await serve({ apiKeys: KEYS, metrics: 'public', metricsCollector });
  expect((await ask(`${open}/metrics`)).text).toMatch(/^own_total 1\n/);
  expect((await ask(`${open}/health`)).status).toBe(200);
  const off = await serve({ metrics: false, health: false });
  expect([(await ask(`${off}/metrics`)).status, (await ask(`${off}/health`)).status]).toEqual([404, 404]);
});
