import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { appWith, echo } from '../../test/modules.js';

const slow = () => echo({ onLoad: () => sleep(5), onUnload: vi.fn() });

it.each([
  ['unregistered', (app) => expect(app.registry.unregister('m')).toBe(true)],
  ['closed', (app) => app.close()],
])('unloads a module that is %s while it loads', async (_, leave) => {
  const app = appWith({});
  const module = slow();
  const loading = app.registry.register('m', module);
  await leave(app);
  await loading;
  expect(app.registry.has('m')).toBe(false);
  expect(module.onUnload).toHaveBeenCalledOnce();
});

it.each([
  ['loads', () => sleep(5), 1],
  ['fails to load', () => sleep(5).then(() => Promise.reject(new Error('no'))), 0],
])('keeps a module out that is unregistered while its next version %s', async (_, onLoad, unloads) => {
  const old = { onLoad: vi.fn(), onUnload: vi.fn() };
  const next = echo({ onLoad, onUnload: vi.fn() });
  const { registry } = appWith({ m: old });
  const replacing = registry.replace('m', next);
  registry.unregister('m');
  expect(registry.has('m')).toBe(false);
  await Promise.allSettled([replacing]);
  expect(registry.has('m')).toBe(false);
  expect(old.onUnload).toHaveBeenCalledTimes(old.onLoad.mock.calls.length);
  expect(next.onUnload).toHaveBeenCalledTimes(unloads);
});

it('puts a replacement before the validator', async () => {
  const { registry } = appWith({ m: { tags: ['ok'] } });
  registry.setValidator({ validate: ({ tags }) => (tags ? [] : ['it has no tags']) });
  await expect(registry.replace('m', echo())).rejects.toThrow(/no tags/);
  expect(registry.getDefinition('m').tags).toEqual(['ok']);
});
