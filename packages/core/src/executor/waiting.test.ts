import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { appWith, echo, failure } from '../../test/modules.js';
import {
  ACL,
  CancelToken,
  Config,
  Context,
  createIdentity,
  ExecutionStrategy,
  InternalError,
  MemoryStore,
  RetryMiddleware,
} from '../index.js';

const never = () => new Promise(() => undefined);
const hurried = () => ({ config: new Config({ executor: { global_timeout: 20 } }) });

describe.each([
  ['a before hook', (app) => app.useBefore(never)],
  ['an after hook', (app) => app.useAfter(never)],
  ['an added step', (app) => app.executor.strategy.insertBefore('execute', { name: 'stuck', execute: never })],
  [
    "a schema's own parse",
    (app) => app.registry.unregister('m') && app.register('m', echo({ inputSchema: z.object({}).refine(never) })),
  ],
  ['onLoad', (app) => app.registry.unregister('m') && app.register('m', echo({ onLoad: never }))],
])('a call that hangs in %s', (_, hang) => {
  it('ends at the deadline', async () => {
    const app = appWith({ m: {} }, hurried());
    hang(app);
    expect((await failure(app.call('m'))).code).toBe('MODULE_TIMEOUT');
  });

  it('ends when it is cancelled', async () => {
    const app = appWith({ m: {} });
    hang(app);
    const context = Context.from({ signal: AbortSignal.timeout(20) });
    expect((await failure(app.call('m', {}, context))).code).toBe('EXECUTION_CANCELLED');
  });
});

it('does not start a module after the deadline has passed in an earlier step', async () => {
  const execute = vi.fn(() => ({}));
  const strategy = ExecutionStrategy.preset('standard').insertBefore('execute', {
    name: 'slow',
    execute: () => sleep(40),
  });
  expect((await failure(appWith({ m: { execute } }, { ...hurried(), strategy }).call('m'))).code).toBe(
    'MODULE_TIMEOUT',
  );
  expect(execute).not.toHaveBeenCalled();
});

it("aborts the signal when a step's own timeout ends the call", async () => {
  const execute = vi.fn(never);
  const strategy = ExecutionStrategy.preset('standard').configure('execute', { timeoutMs: 10 });
  await failure(appWith({ m: { execute } }, { strategy }).call('m'));
  expect(execute.mock.calls[0][1].signal.aborted).toBe(true);
});

it('leaves no listener on a long-lived signal after a retry', async () => {
  const { signal } = new AbortController();
  const execute = vi.fn().mockRejectedValueOnce(new InternalError()).mockResolvedValue({});
  const app = appWith({ m: { execute } }).use(new RetryMiddleware({ baseDelayMs: 1 }));
  await app.call('m', {}, Context.from({ signal }));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

it('lets a call that waits for its retry finish before the app closes', async () => {
  const execute = vi.fn().mockRejectedValueOnce(new InternalError()).mockResolvedValue({ done: true });
  const app = appWith({ m: { execute } }).use(new RetryMiddleware({ baseDelayMs: 5 }));
  const [output] = await Promise.all([app.call('m'), app.close()]);
  expect(output).toEqual({ done: true });
});

it('ends a stream that is cancelled while its reader holds a chunk', async () => {
  const closed = vi.fn();
  const end = vi.fn();
  async function* stream() {
    try {
      yield* [{ n: 1 }, { n: 2 }];
    } finally {
      closed();
    }
  }
  const app = appWith({ m: { stream } });
  app.executor.observe({ end });
  const context = Context.from();
  const chunks = app.stream('m', {}, context);
  await chunks.next();
  context.cancelToken.cancel();
  expect(await app.executor.drain()).toBe(true);
  await vi.waitFor(() => expect(closed).toHaveBeenCalled());
  expect((await failure(chunks.next())).code).toBe('EXECUTION_CANCELLED');
  expect(end).toHaveBeenCalledOnce();

  const hurry = Context.from({ signal: AbortSignal.timeout(20) });
  expect((await failure(app.executor.collect('m', {}, hurry, never))).code).toBe('EXECUTION_CANCELLED');
});

it('survives a logger and a progress channel that fail', async () => {
  const broken = () => {
    throw new Error('gone');
  };
  const execute = (_, context) => {
    context.reportProgress(1);
    throw new Error('own');
  };
  const app = appWith({ m: { execute } });
  app.logger.error.mockImplementation(broken);
  const error = await failure(app.call('m', {}, Context.from({ surface: 'mcp', channel: { progress: broken } })));
  expect(error.cause.message).toBe('own');
  expect(await app.executor.drain(0)).toBe(true);
});

it('says what is wrong with a stream that is not asynchronous', async () => {
  const app = appWith({ m: { stream: () => [{}] } });
  expect((await failure(app.stream('m').next())).message).toMatch('async *stream()');
});

it.each([
  [null, Number.POSITIVE_INFINITY],
  [new Set([1]), new Set([2])],
])('does not take an approval of %s for one of %s', async (asked, sent) => {
  const app = appWith({ pay: { annotations: { requiresApproval: true } } }, { store: new MemoryStore() });
  const { approvalId } = await failure(app.call('pay', { limit: asked }));
  await app.executor.approvals.decide(approvalId, { approve: true, by: createIdentity('manager-1') });
  expect((await failure(app.call('pay', { limit: sent, _approval_token: approvalId }))).code).toBe('APPROVAL_DENIED');
});

it('logs the failure of an asynchronous observer', async () => {
  const app = appWith({ m: {} });
  app.executor.observe({
    start: () => Promise.reject(new Error('away')),
    end: () => Promise.reject(new Error('away')),
  });
  await app.call('m');
  await vi.waitFor(() => expect(app.logger.error).toHaveBeenCalledTimes(2));
});

it('refuses a cancel token of the wrong kind where it is given', () => {
  expect(() => Context.from({ cancelToken: new AbortController().signal })).toThrow(/signal/);
  expect(Context.from({ cancelToken: new CancelToken() }).cancelToken.isCancelled).toBe(false);
});

describe('while an approver thinks', () => {
  function asking(meanwhile) {
    const execute = vi.fn((inputs) => inputs);
    const requestApproval = async () => {
      await meanwhile(app);
      return { status: 'approved' };
    };
    const app = appWith(
      { pay: { execute, annotations: { requiresApproval: true } } },
      { approvalHandler: { requestApproval } },
    );
    return { app, execute };
  }

  it("a change to the caller's object does not reach the module", async () => {
    const inputs = { to: { amount: 5 } };
    const { app } = asking(() => Object.assign(inputs.to, { amount: 5000 }));
    expect(await app.call('pay', inputs)).toEqual({ to: { amount: 5 } });
  });

  it.each([
    ['MODULE_DISABLED', (app) => app.disable('pay')],
    ['MODULE_NOT_FOUND', (app) => app.registry.unregister('pay')],
  ])('the module can still be taken away: %s', async (code, meanwhile) => {
    const { app, execute } = asking(meanwhile);
    expect((await failure(app.call('pay'))).code).toBe(code);
    expect(execute).not.toHaveBeenCalled();
  });
});

it('asks the ACL in a dry run even if its step is not marked pure', async () => {
  const preview = vi.fn();
  const strategy = ExecutionStrategy.preset('standard').configure('acl_check', { pure: false });
  const result = await appWith({ m: { preview } }, { strategy, acl: new ACL([]) }).validate('m');
  expect(result.errors).toMatchObject([{ code: 'ACL_DENIED' }]);
  expect(preview).not.toHaveBeenCalled();
});
