import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { ACL, APCore, AutoApproveHandler, Config, ModuleError } from '../../index.js';
import { receiver } from '../../model/events/fixtures/receiver.js';

const quiet = () => ({ debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() });
const ALL = { enabled: true, events: { enabled: true } };
const reason = 'test';

function shop(sys_modules = ALL, options = {}) {
  const config = new Config({ project: { name: 'shop' }, sys_modules });
  const app = new APCore({ config, logger: quiet(), approvalHandler: new AutoApproveHandler(), ...options });
  const execute = ({ fail }) => {
    if (fail) throw fail === 'own' ? new ModuleError('CARD_DECLINED', 'Declined.') : new Error('db-7 is down');
    return {};
  };
  for (const id of ['shop.pay', 'shop.idle', 'vault.open']) {
    app.module({
      id,
      description: 'Does it.',
      inputSchema: { type: 'object' },
      outputSchema: {},
      execute,
      tags: [id.split('.')[0]],
      metadata: { api_key: 'k' },
    });
  }
  const seen = [];
  app.on('*', (event) => seen.push(event));
  return { app, seen };
}

it.each([
  [{}, 0],
  [{ enabled: true }, 6],
  [ALL, 9],
  [{ ...ALL, usage: { enabled: false }, control: { enabled: false } }, 4],
])('%j registers %i modules', (settings, count) => {
  expect(shop(settings).app.listModules({ prefix: 'system.' })).toHaveLength(count);
});

describe('reports', () => {
  async function used(options) {
    const { app } = shop(ALL, options);
    for (const fail of [...Array(37).fill(false), 'own', 'own', 'foreign'])
      await app.call('shop.pay', { fail }).catch(() => undefined);
    return app;
  }

  it('give health', async () => {
    const app = await used();
    await app.call('vault.open');
    const summary = await app.call('system.health.summary', { include_healthy: false });
    expect(summary).toMatchObject({
      project: { name: 'shop' },
      summary: { total_modules: 12, healthy: 1, degraded: 1, error: 0, unknown: 10 },
    });
    expect(summary.modules[1]).toMatchObject({
      module_id: 'shop.pay',
      status: 'degraded',
      error_rate: 0.075,
      top_error: { code: 'CARD_DECLINED', count: 2 },
    });
    expect(summary.modules).toHaveLength(11);
    expect(await app.call('system.health.module', { module_id: 'shop.pay' })).toMatchObject({
      total_calls: 40,
      error_count: 3,
      recent_errors: [{ message: 'Internal error occurred', trace_id: expect.any(String) }, { message: 'Declined.' }],
    });
  });

  it('give usage', async () => {
    const app = await used();
    expect(await app.call('system.usage.summary')).toMatchObject({
      period: '24h',
      total_calls: 40,
      total_errors: 3,
      modules: [{ module_id: 'shop.pay', unique_callers: 1, trend: 'new' }],
    });
    const detail = await app.call('system.usage.module', { module_id: 'shop.pay', period: '7d' });
    expect(detail.callers).toMatchObject([{ caller_id: 'unknown', call_count: 40 }]);
    expect(detail.hourly_distribution).toHaveLength(24);
    await expect(app.call('system.usage.summary', { period: '0h' })).rejects.toMatchObject({
      code: 'SCHEMA_VALIDATION_ERROR',
    });
  });

  it('give manifests, with disabled modules and without secrets', async () => {
    const { app } = shop();
    await app.disable('shop.idle');
    expect(await app.call('system.manifest.full', { tags: ['shop'], include_schemas: false })).toMatchObject({
      project_name: 'shop',
      module_count: 2,
      modules: [{ module_id: 'shop.idle', enabled: false, input_schema: null }, { module_id: 'shop.pay' }],
    });
    expect(await app.call('system.manifest.module', { module_id: 'shop.pay' })).toMatchObject({
      input_schema: { type: 'object' },
      annotations: { requires_approval: false },
      metadata: { api_key: '***REDACTED***' },
    });
  });

  it('leave out what the caller may not call', async () => {
    const app = await used();
    app.executor.setAcl(new ACL([{ callers: ['@external'], targets: ['shop.pay'], effect: 'deny' }], 'allow'));
    for (const id of ['health.summary', 'manifest.full', 'usage.summary']) {
      expect(JSON.stringify(await app.call(`system.${id}`))).not.toContain('shop.pay');
    }
    for (const group of ['health', 'manifest', 'usage']) {
      await expect(app.call(`system.${group}.module`, { module_id: 'shop.pay' })).rejects.toMatchObject({
        code: 'MODULE_NOT_FOUND',
      });
    }
  });
});

describe('control', () => {
  const update = (app, key, value) => app.call('system.control.update_config', { key, value, reason });
  const toggle = (app, module_id, enabled) => app.call('system.control.toggle_feature', { module_id, enabled, reason });

  it('needs approval', async () => {
    await expect(toggle(shop(ALL, { approvalHandler: null }).app, 'shop.pay', false)).rejects.toMatchObject({
      code: 'APPROVAL_DENIED',
    });
  });

  it('toggles a module, with one event, but never itself', async () => {
    const { app, seen } = shop();
    expect(await toggle(app, 'shop.pay', false)).toEqual({ success: true, module_id: 'shop.pay', enabled: false });
    await expect(app.call('shop.pay')).rejects.toMatchObject({ code: 'MODULE_DISABLED' });
    expect(seen.filter(({ eventType }) => eventType === 'apcore.module.toggled')).toMatchObject([
      { data: { enabled: false, reason } },
    ]);
    await expect(toggle(app, 'system.control.toggle_feature', false)).rejects.toThrow('cannot switch itself off');
  });

  it('changes a setting for the next call, and masks secrets', async () => {
    const { app, seen } = shop();
    app.module({ id: 'shop.hang', inputSchema: {}, outputSchema: {}, execute: () => new Promise(() => {}) });
    expect(await update(app, 'mail.api_key', 'hunter2')).toMatchObject({ new_value: '***REDACTED***' });
    expect(JSON.stringify(seen)).not.toContain('hunter2');
    expect(await update(app, 'executor.default_timeout', 5)).toEqual({
      success: true,
      key: 'executor.default_timeout',
      old_value: 30_000,
      new_value: 5,
    });
    await expect(app.call('shop.hang')).rejects.toMatchObject({ code: 'MODULE_TIMEOUT', details: { timeout_ms: 5 } });
  });

  it.each([
    ['sys_modules.enabled', false, 'cannot be changed'],
    ['apcore.sys_modules', { enabled: false }, 'cannot be changed'],
    ['executor.max_call_depth', 0, 'must be from 1 to 1000'],
    ['executor.default_timout', 1, 'Did you mean "default_timeout"?'],
    ['obs.redaction.regex_patterns', ['('], 'was not changed'],
  ])('refuses %s = %j and changes nothing', async (key, value, message) => {
    const { app } = shop();
    const before = app.config.data;
    await expect(update(app, key, value)).rejects.toThrow(message);
    expect(app.config.data).toEqual(before);
  });

  it('keeps changes across a restart, and names a fault in their file', async () => {
    const overrides_path = join(tempProject(), 'state/overrides.yaml');
    const settings = { ...ALL, control: { overrides_path } };
    const { app } = shop(settings);
    await update(app, 'executor.max_call_depth', 7);
    await toggle(app, 'shop.pay', false);
    const again = shop(settings).app;
    expect([again.config.get('executor.max_call_depth'), again.registry.isDisabled('shop.pay')]).toEqual([7, true]);
    writeFileSync(overrides_path, readFileSync(overrides_path, 'utf8').replace('false', 'nope'));
    expect(() => shop(settings)).toThrow('overrides.yaml:3');
    writeFileSync(overrides_path, 'executor.max_call_depth: deep');
    expect(() => shop(settings)).toThrow('overrides.yaml:1: `executor.max_call_depth` must be a whole number');
  });

  it('reloads a module and its dependents, and keeps the old one if the new one is broken', async () => {
    const source = (version, more = '') =>
      `export default { description: 'd', version: '${version}', inputSchema: {}, outputSchema: {}, ${more} execute: () => ({ version: '${version}' }) };`;
    const dir = tempProject({
      'apcore.yaml': JSON.stringify({ sys_modules: ALL }),
      'extensions/shop/price.js': source('1.0.0'),
      'extensions/shop/cart.js': source('1.0.0', "dependencies: ['shop.price'],"),
    });
    const app = await APCore.load(dir, { approvalHandler: new AutoApproveHandler(), logger: quiet() });
    const reloaded = [];
    app.on('apcore.module.reloaded', ({ moduleId }) => reloaded.push(moduleId));
    const reload = (inputs) => app.call('system.control.reload_module', { reason, ...inputs });
    expect((await app.call('system.manifest.module', { module_id: 'shop.price' })).source_path).toBe(
      'extensions/shop/price.js',
    );

    writeFileSync(join(dir, 'extensions/shop/price.js'), source('1.10.0'));
    expect(await reload({ module_id: 'shop.price', reload_dependents: true })).toMatchObject({
      previous_version: '1.0.0',
      new_version: '1.10.0',
      reloaded_modules: ['shop.price', 'shop.cart'],
    });
    expect(reloaded).toEqual(['shop.price', 'shop.cart']);
    expect((await reload({ path_filter: '*/cart.js' })).reloaded_modules).toEqual(['shop.cart']);

    writeFileSync(join(dir, 'extensions/shop/price.js'), 'export default {');
    await expect(reload({ path_filter: 'shop.*' })).rejects.toMatchObject({ code: 'RELOAD_FAILED' });
    expect(await app.call('shop.price')).toEqual({ version: '1.10.0' });
    await expect(reload({ module_id: 'shop.cart', path_filter: '*' })).rejects.toMatchObject({
      code: 'MODULE_RELOAD_CONFLICT',
    });
  });
});

describe('configured subscribers', () => {
  it('get events', async () => {
    const { url, requests } = await receiver();
    const { app } = shop({
      enabled: true,
      events: { enabled: true, subscribers: [{ type: 'webhook', url, event_pattern: 'apcore.health.*' }] },
    });
    await app.call('shop.pay', { fail: 'own' }).catch(() => undefined);
    await app.events.flush(30_000);
    expect(requests).toMatchObject([
      { body: { event_type: 'apcore.health.error_threshold_exceeded', module_id: 'shop.pay' } },
    ]);
  });

  it('are reported with their line when faulty', async () => {
    const yaml =
      'sys_modules:\n  enabled: true\n  events:\n    enabled: true\n    subscribers:\n      - type: stdout\n      - type: file\n';
    await expect(APCore.load(tempProject({ 'apcore.yaml': yaml }))).rejects.toThrow(
      /apcore\.yaml:7: The file subscriber: `path` is required/,
    );
  });

  it('cause a warning while events are off', () => {
    const logger = quiet();
    shop({ events: { subscribers: [{ type: 'stdout' }] } }, { logger });
    expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('the subscribers get nothing'));
  });
});
