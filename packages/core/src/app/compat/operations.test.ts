import { expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { appWith, as, failure, quietLogger } from '../../../test/modules.js';
import * as compat from '../../compat.js';

it('records the changes that control modules make, and no others', async () => {
  const dir = tempProject({
    'apcore.yaml': 'sys_modules: { enabled: true, events: { enabled: true } }',
    'extensions/desk/open.js': `export default { description: 'Opens', version: '1.2.0', inputSchema: {}, outputSchema: {}, execute: () => ({}) };`,
  });
  const app = await compat.APCore.load(dir, {
    approvalHandler: new compat.AutoApproveHandler(),
    logger: quietLogger(),
  });
  onTestFinished(() => app.close());
  const auditStore = new compat.InMemoryAuditStore();
  compat.registerSysModules(app.registry, app.executor, app.config, null, { auditStore });
  const control = (action, inputs, actor) =>
    app.call(`system.control.${action}`, { ...inputs, reason: 'test' }, as(actor));
  await control('reload_module', { module_id: 'desk.open' }, 'ops-1');
  await control('toggle_feature', { module_id: 'desk.open', enabled: false }, 'ops-1');
  await control('update_config', { key: 'executor.max_call_depth', value: 5 }, 'ops-2');
  await failure(control('toggle_feature', { module_id: 'desk.lost', enabled: false }, 'ops-2'));
  expect(auditStore.query({ moduleId: 'desk.open' })).toMatchObject([
    { action: 'reload_module', actorId: 'ops-1', actorType: 'user', change: { before: '1.2.0', after: '1.2.0' } },
    { action: 'toggle_feature', change: { before: true, after: false } },
  ]);
  expect(auditStore.query({ actorId: 'ops-2' })).toMatchObject([{ change: { before: 32, after: 5 } }]);
  expect(auditStore.query({ since: new Date(Date.now() + 60_000) })).toEqual([]);
});

it('serves metrics, usage and readiness to Prometheus until it is stopped', async () => {
  const collector = new compat.MetricsCollector();
  const usageCollector = new compat.UsageCollector();
  const middlewares = [new compat.MetricsMiddleware(collector), new compat.UsageMiddleware(usageCollector)];
  await appWith({ 'desk.open': {} }, { middlewares }).call('desk.open');
  const exporter = new compat.PrometheusExporter({ collector, usageCollector });
  onTestFinished(() => exporter.stop());
  const port = await exporter.start({ port: 0, path: '/numbers' });
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  const text = await (await get('/numbers?x=1')).text();
  expect(text).toContain('apcore_module_calls_total{module_id="desk.open",status="success"} 1\n');
  expect(text).toContain('apcore_usage_calls_24h{module_id="desk.open",status="success"} 1\n');
  const statuses = () => Promise.all(['/healthz', '/readyz', '/metrics'].map(async (path) => (await get(path)).status));
  expect(await statuses()).toEqual([200, 503, 404]);
  exporter.markReady();
  expect(await statuses()).toEqual([200, 200, 404]);

  const second = new compat.PrometheusExporter({ collector });
  onTestFinished(() => second.stop());
  await expect(second.start({ port })).rejects.toThrow('EADDRINUSE');
  await exporter.stop();
  expect(await second.start({ port })).toBe(port);
});

it('pushes usage at an interval, past a failure, and shuts the exporter down once', async () => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const usage = new compat.UsageCollector();
  usage.record('desk.open', null, 3, true);
  const exporter = new compat.NoopUsageExporter();
  const sent = vi.spyOn(exporter, 'export').mockRejectedValueOnce(new Error('unreachable'));
  const shutdown = vi.spyOn(exporter, 'shutdown');
  const periodic = new compat.PeriodicUsageExporter(usage, exporter, 2);
  periodic.start();
  await expect.poll(() => sent.mock.calls.length).toBeGreaterThan(1);
  await Promise.all([periodic.stop(), periodic.stop()]);
  expect(sent.mock.lastCall).toMatchObject([{ modules: [{ moduleId: 'desk.open', callCount: 1 }] }]);
  expect(shutdown).toHaveBeenCalledOnce();
});
