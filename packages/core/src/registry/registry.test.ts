import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { appWith, as, echo, eventsOf, failure } from '../../test/modules.js';
import { Registry, ToggleState } from '../index.js';

describe('registering', () => {
  it.each(['', 'Math.add', 'a..b', 'a-b', '1a', 'a'.repeat(193), 'system.x', 'acl'])(
    'refuses the ID %j at once',
    (id) => {
      expect(() => new Registry().register(id, echo())).toThrow(expect.objectContaining({ code: 'INVALID_MODULE_ID' }));
    },
  );

  it.each([
    ['DUPLICATE_MODULE_ID', 'taken', {}, /already registered/],
    [
      'MODULE_LOAD_ERROR',
      'a',
      { execute: undefined, outputSchema: undefined },
      /no outputSchema, and it has no execute/,
    ],
    ['STREAMING_INTERFACE_MISMATCH', 'a', { annotations: { streaming: true } }, /stream\(\)/],
    ['SCHEMA_PARSE_ERROR', 'a', { inputSchema: { type: 'text' } }, /"a", inputSchema/],
    ['GENERAL_INVALID_INPUT', 'a', { annotations: { requiresApproval: 'yes' } }, /must be a boolean/],
  ])('refuses with %s', (code, id, parts, message) => {
    const { registry } = appWith({ taken: {} });
    expect(() => registry.register(id, echo(parts))).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });

  it('takes a class, reads annotations in either spelling, and warns of a faulty example', () => {
    const { registry, logger } = appWith({});
    registry.register(
      'shop.system',
      class {
        description = 'A class';
        inputSchema = {
          type: 'object',
          required: ['id'],
          properties: { id: { type: 'string', description: 'The order' } },
        };
        outputSchema = {};
        annotations = { requires_approval: true, cost: 3, extra: { tier: 1 } };
        examples = [{ title: 'Empty', inputs: {} }];
        execute = () => ({});
      },
    );
    expect(registry.getDefinition('shop.system').annotations).toMatchObject({
      requiresApproval: true,
      openWorld: true,
      extra: { cost: 3, tier: 1 },
    });
    expect(logger.warn).toHaveBeenCalledWith(expect.stringMatching(/example "Empty", inputs: .*"id"/));
    expect(registry.describe('shop.system')).toContain('- `id` (string, required): The order');
    expect(Object.keys(registry.exportSchema('shop.system'))).toEqual([
      'module_id',
      'description',
      'input_schema',
      'output_schema',
    ]);
    expect(registry.exportSchema('shop.system', 'yaml')).toContain('module_id: shop.system');
  });

  it('lists by tags, prefix and visibility', () => {
    const { registry } = appWith({
      'b.x': { tags: ['p', 'q'] },
      'a.x': { tags: ['p'] },
      'a.y': { annotations: { discoverable: false } },
    });
    expect([
      registry.list(),
      registry.list({ tags: ['p', 'q'] }),
      registry.list({ prefix: 'a.', visibility: ['hidden'] }),
    ]).toEqual([['a.x', 'b.x'], ['b.x'], ['a.y']]);
    expect([registry.count, [...registry.iter()].length]).toEqual([3, 3]);
  });

  it('announces an ephemeral module once, with who added it', async () => {
    const app = appWith({});
    const events = eventsOf(app, 'apcore.registry.*');
    await app.registry.register('ephemeral.sum', echo(), null, null, { context: as('agent-1') });
    app.registry.unregister('ephemeral.sum');
    expect((await events()).map(({ data }) => [data.namespace_class, data.caller_id, data.identity?.id])).toEqual([
      ['ephemeral', '@external', 'agent-1'],
      ['ephemeral', '@external', undefined],
    ]);
    expect(app.logger.warn).toHaveBeenCalledWith(expect.stringContaining('does not require approval'));
    expect(() => app.registry.registerInternal('ephemeral.x', echo())).toThrow(/register\(\)/);
  });

  it('uses a custom discoverer and validator', async () => {
    const { registry } = appWith({});
    registry.setValidator({ validate: async ({ tags }) => (tags ? [] : ['needs a tag']) });
    registry.setDiscoverer({
      discover: () => [
        { moduleId: 'good', module: echo({ tags: ['x'] }) },
        { moduleId: 'bad', module: echo() },
      ],
    });
    expect([await registry.discover(), registry.moduleIds]).toEqual([1, ['good']]);
    expect((await failure(registry.register('worse', echo()))).message).toMatch(/needs a tag/);
  });
});

describe('lifecycle', () => {
  it('hides a module until onLoad is done, and lets calls wait for it', async () => {
    const app = appWith({ slow: { onLoad: () => sleep(5) } });
    expect(app.registry.has('slow')).toBe(false);
    expect(await app.call('slow')).toEqual({});
    const error = await failure(
      app.registry.register('broken', echo({ onLoad: () => Promise.reject(new Error('no pool')) })),
    );
    expect([error.code, app.registry.has('broken')]).toEqual(['MODULE_LOAD_ERROR', false]);
  });

  it('hands state to a new version, and restarts the old one if the new one fails', async () => {
    const log = [];
    const version = (name, more) =>
      echo({
        execute: () => ({ name }),
        onLoad: () => log.push(`${name} load`),
        onUnload: () => log.push(`${name} unload`),
        onSuspend: () => name,
        onResume: (state) => log.push(`${name} resume ${state}`),
        ...more,
      });
    const app = appWith({ a: version('v1') });
    await app.registry.replace('a', version('v2'));
    await failure(app.registry.replace('a', version('v3', { onLoad: () => Promise.reject(new Error('no')) })));
    expect(await app.call('a')).toEqual({ name: 'v2' });
    await app.close();
    expect(log).toEqual([
      'v1 load',
      'v1 unload',
      'v2 load',
      'v2 resume v1',
      'v2 unload',
      'v2 load',
      'v2 resume v2',
      'v2 unload',
    ]);
  });

  it('drains before it unloads, and refuses new calls meanwhile', async () => {
    let finish;
    const onUnload = vi.fn();
    const app = appWith({ a: { onUnload, execute: () => new Promise((resolve) => (finish = resolve)) } });
    const running = app.call('a');
    const removing = app.registry.safeUnregister('a');
    expect((await failure(app.call('a'))).code).toBe('MODULE_NOT_FOUND');
    expect(onUnload).not.toHaveBeenCalled();
    finish({ done: true });
    expect([await running, await removing, onUnload.mock.calls.length]).toEqual([{ done: true }, true, 1]);
  });

  it('disables without a handler, across apps that share the state', async () => {
    const toggleState = new ToggleState();
    const [one, two] = [appWith({ a: {} }, { toggleState }), appWith({ a: {} }, { toggleState })];
    expect(await one.disable('a', 'incident')).toEqual({ success: true, module_id: 'a', enabled: false });
    expect((await failure(two.call('a'))).code).toBe('MODULE_DISABLED');
    await two.enable('a');
    expect(await one.call('a')).toEqual({});
  });

  it('warns once of deprecation and of an ignored version hint', async () => {
    const app = appWith({ old: { deprecated: 'Use new.', sunsetDate: '2030-01-01' } });
    for (let count = 0; count < 2; count++) await app.call('old', {}, null, '2.0.0');
    expect(app.logger.warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/2030-01-01\. Use new/),
      expect.stringMatching(/hint "2.0.0" is ignored/),
    ]);
  });
});
