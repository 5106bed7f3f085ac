import { describe, expect, it, vi } from 'vitest';
import { appWith } from '../../../test/modules.js';
import { ACLDeniedError, Context, createIdentity, InternalError, ModuleError, TraceContext } from '../../index.js';

const TRACE = '4bf92f3577b34da6a3ce929d0e0e4736';

describe('a context', () => {
  it('takes the identity in either position', () => {
    const identity = createIdentity('a');
    expect([Context.create(identity).identity, Context.create(null, identity).identity]).toEqual([identity, identity]);
  });

  it('leaves private and unserialisable data out of its wire form, and refuses a malformed one', () => {
    const data = { kept: [1], _private: 1, run() {}, big: 1n };
    expect(Context.from({ data }).serialize().data).toEqual({ kept: [1] });
    expect(() => Context.deserialize({ identity: { id: 'a', roles: 'admin' } })).toThrow(/malformed "roles"/);
  });

  it('reaches the caller through its channel, from nested calls too, and gives null without one', async () => {
    const channel = { progress: vi.fn(), log: vi.fn(), elicit: async () => ({ action: 'accept' }) };
    const app = appWith({
      outer: { execute: (_, context) => context.executor.call('inner', {}, context) },
      inner: {
        async execute(_, context) {
          await context.reportProgress(1, 2);
          context.logger.info('half way', { token: 'abcd', error: new Error('internal') });
          return { asked: await context.elicit('Sure?'), sampled: await context.sample('Hello') };
        },
      },
    });
    expect(await app.call('outer', {}, Context.from({ channel }))).toEqual({
      asked: { action: 'accept' },
      sampled: null,
    });
    expect(channel.progress).toHaveBeenCalledWith(1, 2, undefined);
    expect(channel.log).toHaveBeenCalledWith('info', 'half way', { token: '***REDACTED***' });
  });
});

describe('trace context', () => {
  it('continues an inbound trace with its flags and state', () => {
    const parent = TraceContext.extract({
      TraceParent: `00-${TRACE.toUpperCase()}-00f067aa0ba902b7-00`,
      tracestate: 'a=1, bad, b=2',
    });
    expect(TraceContext.inject(Context.create(null, parent), '1'.repeat(16))).toEqual({
      traceparent: `00-${TRACE}-${'1'.repeat(16)}-00`,
      tracestate: 'a=1,b=2',
    });
  });

  it.each([
    `ff-${TRACE}-00f067aa0ba902b7-01`,
    `00-${'0'.repeat(32)}-00f067aa0ba902b7-01`,
    `00-${TRACE}-${'0'.repeat(16)}-01`,
    `00-${TRACE}-00f067aa0ba902b7-01-more`,
    'x',
  ])('ignores %s', (traceparent) => {
    expect(TraceContext.extract(new Headers({ traceparent }))).toBeNull();
  });

  it('continues a trace of a later version as version 00, with only the flags that it knows', () => {
    const parent = TraceContext.extract({ traceparent: `cc-${TRACE}-00f067aa0ba902b7-ff-more` });
    const { traceparent } = TraceContext.inject(Context.create(null, parent), '1'.repeat(16));
    expect(traceparent).toBe(`00-${TRACE}-${'1'.repeat(16)}-03`);
  });

  it('replaces an unusable trace ID', () => {
    expect(Context.create(null, { traceId: 'f'.repeat(32) }).traceId).toMatch(/^(?!f{32})[0-9a-f]{32}$/);
  });
});

describe('an error', () => {
  it('is an instance of the class of its code, and of no other', () => {
    class Narrow extends ACLDeniedError {}
    const error = new ModuleError('ACL_DENIED', 'no');
    expect([ModuleError, ACLDeniedError, InternalError, Narrow].map((type) => error instanceof type)).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(new Narrow() instanceof Narrow).toBe(true);
  });

  it('goes to the wire in snake case without nulls, and comes back', () => {
    const json = new ModuleError('MODULE_TIMEOUT', 'slow', { timeoutMs: 5 }, new Error('why')).toJSON();
    const { timestamp } = json;
    expect(json).toEqual({
      code: 'MODULE_TIMEOUT',
      message: 'slow',
      details: { timeout_ms: 5 },
      cause: { name: 'Error', message: 'why' },
      retryable: true,
      user_fixable: false,
      timestamp,
    });
    expect(ModuleError.fromJSON({ ...json, cause: 'why' }).toJSON()).toEqual(json);
  });
});

it('completes an identity that has only an ID', () => {
  expect(Context.create({ id: 'clerk-1' }).identity).toEqual({ id: 'clerk-1', type: 'user', roles: [], attrs: {} });
});

it('replaces a malformed trace ID in a serialised context', () => {
  expect(Context.deserialize({ trace_id: 'x\r\ny' }).traceId).toMatch(/^[0-9a-f]{32}$/);
});

it('keeps a UUID as the trace ID, and sends it on in W3C form', () => {
  const context = Context.deserialize({ trace_id: '550e8400-e29b-41d4-a716-446655440000' });
  expect(context.traceId).toBe('550e8400-e29b-41d4-a716-446655440000');
  expect(TraceContext.extract(TraceContext.inject(context)).traceId).toBe('550e8400e29b41d4a716446655440000');
});
