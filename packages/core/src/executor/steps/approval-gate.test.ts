import { afterEach, describe, expect, it, vi } from 'vitest';
import { appWith, as, eventsOf, failure } from '../../../test/modules.js';
import { MemoryApprovalStore } from '../../governance/approval/memory-store.js';
import {
  ACL,
  AlwaysDenyHandler,
  ApprovalPendingError,
  AutoApproveHandler,
  CallbackApprovalHandler,
  CancelToken,
  Config,
  createIdentity,
  RetryMiddleware,
} from '../../index.js';
import { CallSuspended, ToolCatalog } from '../../kit.js';

const manager = createIdentity('manager-1');
const clerk = as('clerk-1');

function shop({ approval = {}, parts = {}, ...options } = {}) {
  const execute = vi.fn((inputs) => inputs);
  const refund = {
    annotations: { requiresApproval: true },
    inputSchema: {
      type: 'object',
      properties: { amount: { type: 'number' }, card: { type: 'string', 'x-sensitive': true } },
    },
    preview: ({ amount, card }) => ({
      changes: [{ action: 'refund', target: 'order', summary: `${amount} to ${card}` }],
    }),
    execute,
    ...parts,
  };
  return { app: appWith({ refund, plain: {} }, { config: new Config({ approval }), ...options }), execute };
}

const store = () => ({ approvals: new MemoryApprovalStore(), audit: { write() {} }, close: async () => {} });

async function approved(app, inputs = { amount: 5 }) {
  const { approvalId } = await failure(app.call('refund', inputs, clerk));
  await app.executor.approvals.decide(approvalId, { approve: true, by: manager });
  return { ...inputs, _approval_token: approvalId };
}

afterEach(() => vi.useRealTimers());

describe('with nobody to ask', () => {
  it('refuses with guidance', async () => {
    const { app, execute } = shop();
    expect(await failure(app.call('refund', {}))).toMatchObject({
      code: 'APPROVAL_DENIED',
      aiGuidance: expect.stringMatching(/handler/),
    });
    expect(execute).not.toHaveBeenCalled();
  });

  it('runs with a warning only if the project says so and is not strict', async () => {
    const { app } = shop({ approval: { when_unavailable: 'allow' } });
    expect(await app.call('refund', {})).toEqual({});
    expect(app.logger.warn).toHaveBeenCalledOnce();
    const strict = shop({ approval: { when_unavailable: 'allow', policy: { strict: true } } });
    expect((await failure(strict.app.call('refund', {}))).code).toBe('APPROVAL_DENIED');
  });
});

describe('handlers', () => {
  it.each([
    [{ status: 'rejected' }, 'APPROVAL_DENIED'],
    [{ status: 'timeout' }, 'APPROVAL_TIMEOUT'],
    [{ status: 'pending' }, 'APPROVAL_PENDING'],
    [{ status: 'yes' }, 'APPROVAL_DENIED'],
    [undefined, 'APPROVAL_DENIED'],
  ])('%j gives %s', async (result, code) => {
    const { app, execute } = shop({ approvalHandler: new CallbackApprovalHandler(() => result) });
    expect(await failure(app.call('refund', {}))).toMatchObject({ code, result: expect.any(Object) });
    expect(execute).not.toHaveBeenCalled();
  });

  it('has ready-made ones, and fails closed when one throws', async () => {
    expect(await shop({ approvalHandler: new AutoApproveHandler() }).app.call('refund', {})).toEqual({});
    expect((await failure(shop({ approvalHandler: new AlwaysDenyHandler() }).app.call('refund', {}))).code).toBe(
      'APPROVAL_DENIED',
    );
    const broken = new CallbackApprovalHandler(() => Promise.reject(new Error('down')));
    expect((await failure(shop({ approvalHandler: broken }).app.call('refund', {}))).code).toBe(
      'GENERAL_INTERNAL_ERROR',
    );
  });

  it('is not asked about input that is known to be invalid', async () => {
    const ask = vi.fn(() => ({ status: 'approved' }));
    const { app } = shop({ approvalHandler: new CallbackApprovalHandler(ask), middlewares: [new RetryMiddleware()] });
    expect((await failure(app.call('refund', { amount: 'x' }))).code).toBe('SCHEMA_VALIDATION_ERROR');
    expect(ask).not.toHaveBeenCalled();
    app.useBefore(() => ({ amount: 1 }));
    expect(await app.call('refund', { amount: 'x' })).toEqual({ amount: 1 });
  });

  it("binds an old handler's token to the call, though the handler would say yes to anything", async () => {
    const requestApproval = vi.fn(async () => ({ status: 'pending', approvalId: 'ticket-1' }));
    const { app, execute } = shop({
      approvalHandler: { requestApproval, checkApproval: async () => ({ status: 'approved' }) },
    });
    expect((await failure(app.call('refund', { amount: 5 }, clerk))).details.approval_id).toBe('ticket-1');
    const resume = (amount, _approval_token = 'ticket-1') => app.call('refund', { amount, _approval_token }, clerk);
    expect((await failure(resume(500))).code).toBe('APPROVAL_DENIED');
    expect((await failure(resume(5, 'made-up'))).code).toBe('APPROVAL_DENIED');
    expect(await resume(5)).toEqual({ amount: 5 });
    expect((await failure(resume(5))).message).toMatch(/already used/);
    expect(execute).toHaveBeenCalledOnce();
  });

  it('stops waiting when the call is cancelled', async () => {
    const cancelToken = new CancelToken();
    const never = new CallbackApprovalHandler(() => new Promise(() => setTimeout(() => cancelToken.cancel())));
    expect(
      (await failure(shop({ approvalHandler: never }).app.call('refund', {}, as('a', [], { cancelToken })))).code,
    ).toBe('EXECUTION_CANCELLED');
  });
});

describe('held calls', () => {
  it('shows the approver who asked, redacted arguments and the preview, once', async () => {
    const { app } = shop({ store: store() });
    const requests = eventsOf(app, 'apcore.approval.requested');
    const first = await failure(app.call('refund', { amount: 5, card: '4111-1111' }, clerk));
    const second = await failure(app.call('refund', { card: '4111-1111', amount: 5 }, clerk));
    expect(first).toBeInstanceOf(ApprovalPendingError);
    expect(second.approvalId).toBe(first.approvalId);
    const held = await app.executor.approvals.list();
    expect(held).toMatchObject([
      { requester: { id: 'clerk-1' }, arguments: { amount: 5 }, preview: [{ summary: '5 to ***REDACTED***' }] },
    ]);
    expect(await requests()).toHaveLength(1);
    expect(JSON.stringify([held, await requests(), first])).not.toContain('4111');
  });

  it('runs once among concurrent resumes', async () => {
    const { app, execute } = shop({ store: store() });
    const inputs = await approved(app);
    const results = await Promise.allSettled(Array.from({ length: 20 }, () => app.call('refund', inputs, clerk)));
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    expect(execute.mock.calls.map(([given]) => given)).toEqual([{ amount: 5 }]);
  });

  it('refuses other arguments, another identity and an expired approval', async () => {
    const { app, execute } = shop({ store: store(), approval: { ttl_seconds: 60 } });
    const inputs = await approved(app);
    expect((await failure(app.call('refund', { ...inputs, amount: 6 }, clerk))).code).toBe('APPROVAL_DENIED');
    expect((await failure(app.call('refund', inputs, as('clerk-2')))).code).toBe('APPROVAL_DENIED');
    vi.setSystemTime(Date.now() + 61_000);
    expect((await failure(app.call('refund', inputs, clerk))).message).toMatch(/expired/);
    expect(execute).not.toHaveBeenCalled();
  });

  it('passes on a rejection with its reason, and takes no second decision', async () => {
    const { app } = shop({ store: store() });
    const { approvalId } = await failure(app.call('refund', {}, clerk));
    await app.executor.approvals.decide(approvalId, { approve: false, by: manager, reason: 'too late' });
    expect((await failure(app.call('refund', { _approval_token: approvalId }, clerk))).message).toMatch(/too late/);
    expect((await failure(app.executor.approvals.decide(approvalId, { approve: true, by: manager }))).message).toMatch(
      /already rejected/,
    );
  });

  it('hands the token down to a nested call', async () => {
    const { app, execute } = shop({ store: store() });
    app.module({
      id: 'cancel',
      inputSchema: {},
      outputSchema: {},
      execute: (_, context) => context.executor.call('refund', { amount: 1 }, context),
    });
    const { approvalId } = await failure(app.call('cancel', {}, clerk));
    await app.executor.approvals.decide(approvalId, { approve: true, by: manager });
    expect(await app.call('cancel', { _approval_token: approvalId }, clerk)).toEqual({ amount: 1 });
    expect(execute).toHaveBeenCalledOnce();
  });

  it.each([
    [true, 'approved'],
    [false, 'used'],
  ])('after a suspension, with idempotent %s, the approval is %s', async (idempotent, status) => {
    const parts = {
      annotations: { requiresApproval: true, idempotent },
      execute: () => Promise.reject(new CallSuspended()),
    };
    const { app } = shop({ store: store(), parts });
    const inputs = await approved(app);
    expect(await failure(app.call('refund', inputs, clerk))).toBeInstanceOf(CallSuspended);
    expect((await app.executor.approvals.get(inputs._approval_token)).status).toBe(status);
  });

  it('lets a model resume a closed schema that only an access rule holds', () => {
    const app = appWith({ closed: { inputSchema: { type: 'object', properties: {}, additionalProperties: false } } });
    const catalog = new ToolCatalog(app.executor);
    const fields = () => Object.keys(catalog.find('closed').inputSchema.properties);
    expect(fields()).toEqual([]);
    app.executor.setAcl(new ACL([{ callers: ['*'], targets: ['clo*'], effect: 'allow', approval: 'required' }]));
    expect(fields()).toEqual(['_approval_token']);
  });

  it('always strips the token, and wants it as text', async () => {
    const { app } = shop();
    expect(await app.call('plain', { a: 1, _approval_token: 'x' })).toEqual({ a: 1 });
    expect((await failure(app.call('plain', { _approval_token: 1 }))).code).toBe('GENERAL_INVALID_INPUT');
  });
});

describe('who may say yes', () => {
  const yes = () =>
    as('clerk-1', [], { channel: { approve: async () => ({ status: 'approved', approvedBy: 'clerk-1' }) } });

  it("takes the caller's answer unless the approver must be separate", async () => {
    expect(await shop().app.call('refund', {}, yes())).toEqual({});
    const { app } = shop({ store: store(), approval: { separate_approver: true } });
    const { code, approvalId } = await failure(app.call('refund', {}, yes()));
    expect(code).toBe('APPROVAL_PENDING');
    expect((await failure(app.call('refund', { _approval_token: approvalId }, yes()))).code).toBe('APPROVAL_PENDING');
    const own = app.executor.approvals.decide(approvalId, { approve: true, by: clerk.identity });
    expect((await failure(own)).message).toMatch(/someone else/);
  });

  it('follows the most specific policy rule, the stricter on a tie, and never overrides the ACL', async () => {
    const rules = [
      { pattern: '*', requires_approval: false },
      { pattern: 'pl*', requires_approval: false },
      { pattern: '*in', requires_approval: true, reason: 'audit week' },
    ];
    const { app } = shop({ approval: { policy: { rules } } });
    const overrides = eventsOf(app, 'apcore.policy.override');
    expect(await app.call('refund', {})).toEqual({});
    expect((await failure(app.call('plain', {}))).code).toBe('APPROVAL_DENIED');
    expect((await overrides()).map(({ data }) => data.needs_approval)).toEqual([false, true]);
    app.executor.setAcl(new ACL([{ callers: ['*'], targets: ['*'], effect: 'allow', approval: 'required' }]));
    expect((await failure(app.call('refund', {}))).code).toBe('APPROVAL_DENIED');
  });

  it('gates destructive modules only on request, and refuses a misspelt policy', async () => {
    const parts = { annotations: { destructive: true } };
    expect(await shop({ parts }).app.call('refund', {})).toEqual({});
    expect(
      (await failure(shop({ parts, approval: { policy: { gate_destructive: true } } }).app.call('refund', {}))).code,
    ).toBe('APPROVAL_DENIED');
    expect(() => shop({ approval: { policy: { rules: [{ pattern: '*', require_approval: true }] } } })).toThrow(
      /requires_approval/,
    );
  });
});
