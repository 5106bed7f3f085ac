import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../../../test-support/extras.js';
import {
  ACL,
  APCore,
  AutoApproveHandler,
  ErrorCodeRegistry,
  ErrorFormatterRegistry,
  ExtensionManager,
  InMemoryExporter,
  ModuleError,
} from '../../index.js';

const fixture = sharedData('apcore-fixtures', 'error_codes.json');

needs('the apcore fixtures', fixture)('error codes', () => {
  const cases = fixture ? JSON.parse(readFileSync(fixture, 'utf8')).test_cases : [{ id: 'every case' }];
  it.each(cases)('$id', (example) => {
    const codes = new ErrorCodeRegistry();
    let outcome = 'ok';
    try {
      for (const { action, module_id, error_code } of example.steps ?? [example]) {
        if (action === 'unregister') codes.unregister(module_id);
        else codes.register(module_id, new Set([error_code]));
      }
    } catch (error) {
      outcome = error.code;
    }
    expect(outcome).toBe(example.expected ?? example.expected_error);
  });
});

it('a refused set of codes claims none', () => {
  const codes = new ErrorCodeRegistry();
  expect(() => codes.register('shop.pay', ['CARD_DECLINED', 'RELOAD_FAILED'])).toThrow('reserved by the standard');
  expect(codes.allCodes.has('CARD_DECLINED')).toBe(false);
});

it('a surface has one formatter, and the wire form without one', () => {
  const error = new ModuleError('CARD_DECLINED', 'Declined.');
  ErrorFormatterRegistry.register('queue', { format: ({ code }) => ({ reason: code }) });
  expect(ErrorFormatterRegistry.format('queue', error)).toEqual({ reason: 'CARD_DECLINED' });
  expect(() => ErrorFormatterRegistry.register('queue', { format: () => ({}) })).toThrow(
    expect.objectContaining({ code: 'ERROR_FORMATTER_DUPLICATE' }),
  );
  ErrorFormatterRegistry.unregister('queue');
  expect(ErrorFormatterRegistry.format('queue', error)).toEqual(error.toJSON());
});

it('all six extension points take effect, once', async () => {
  const module = (description) => ({
    description,
    inputSchema: {},
    outputSchema: {},
    annotations: { requiresApproval: true },
    execute: () => ({ n: 1 }),
  });
  const found = [
    ['shop.pay', 'Pays.'],
    ['shop.void', 'Voids.'],
    ['shop.bad', 'no stop'],
  ].map(([moduleId, text]) => ({ moduleId, module: module(text) }));
  const spans = new InMemoryExporter();
  const extensions = new ExtensionManager();
  extensions.register('discoverer', { discover: () => found });
  extensions.register('module_validator', {
    validate: ({ description }) => (description.endsWith('.') ? [] : ['needs a full stop']),
  });
  extensions.register('acl', new ACL([], 'allow'));
  extensions.register('acl', new ACL([{ callers: ['*'], targets: ['shop.pay'], effect: 'allow' }]));
  extensions.register('approval_handler', new AutoApproveHandler());
  extensions.register('middleware', { after: (_id, _inputs, { n }) => ({ n: n + 1 }) });
  extensions.register('span_exporter', spans);
  const app = new APCore({ logger: { ...console, warn() {} } });
  extensions.apply(app.registry, app.executor);
  extensions.apply(app.registry, app.executor);

  expect(await app.discover()).toBe(2);
  expect(await app.call('shop.pay')).toEqual({ n: 2 });
  await expect(app.call('shop.void')).rejects.toMatchObject({ code: 'ACL_DENIED' });
  expect(spans.getSpans()).toHaveLength(2);
  expect([extensions.unregister('span_exporter', spans), extensions.get('span_exporter')]).toEqual([true, null]);
});

it('an unknown point or a wrong shape is refused', () => {
  expect(() => new ExtensionManager().register('midleware', {})).toThrow('Did you mean "middleware"?');
  expect(() => new ExtensionManager().register('span_exporter', {})).toThrow('must be an object with export');
});
