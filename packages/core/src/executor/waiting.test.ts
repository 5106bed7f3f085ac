import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { appWith, echo, failure } from '../../test/modules.js';
import { ACL, CancelToken, Config, Context, ExecutionStrategy, InternalError, RetryMiddleware } from '../index.js';

const never = () => new Promise(() => undefined);
const hurried = () => ({ config: new Config({ executor: { global_timeout: 20 } }) });

describe.each([
  ['a before hook', (app) => app.useBefore(never)],
  ['an after hook', (app) => app.useAfter(never)],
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
