import { describe, expect, it, vi } from 'vitest';
import { appWith, as, failure } from '../../../test/modules.js';
import { CallbackApprovalHandler, createIdentity, MemoryStore } from '../../index.js';

const clerk = as('clerk-1');
const gated = (execute) => ({ annotations: { requiresApproval: true }, execute: vi.fn(execute) });
const calling = (id) => (inputs, context) => context.executor.call(id, inputs, context);

function setUp(modules, options = {}) {
  const app = appWith(modules, { store: new MemoryStore(), ...options });
  const { approvals } = app.executor;
  const call = (token?: string, inputs = { n: 1 }) => app.call('outer', { ...inputs, _approval_token: token }, clerk);
  const heldAs = async (token?: string) => {
    const error = await failure(call(token));
    expect(error.code).toBe('APPROVAL_PENDING');
    return error.approvalId;
  };
  const decide = (id, approve = true) => approvals.decide(id, { approve, by: createIdentity('manager-1') });
  /** Calls, and approves what is held. */
  const step = async (token?: string) => (await decide(await heldAs(token))).id;
  return { app, approvals, call, heldAs, decide, step };
}

describe('a gated module that calls a gated module', () => {
  it.each(['inner', 'outer'])('finishes with the %s token, and then with neither', async (which) => {
    const inner = gated(() => ({ paid: true }));
    const { approvals, call, step } = setUp({ outer: gated(calling('inner')), inner });
    const first = await step();
    const second = await step(first);
    expect((await approvals.get(first)).run).toEqual({ state: 'held', nextId: second });
    expect(await call(which === 'inner' ? second : first)).toEqual({ paid: true });
    for (const token of [first, second]) {
      expect((await failure(call(token))).message).toMatch(/already used. The module ran and succeeded/);
    }
    expect(inner.execute).toHaveBeenCalledOnce();
  });

  it('does not start again while the inner call waits, after its rejection, or for other inputs', async () => {
    const outer = gated(calling('inner'));
    const { call, heldAs, decide, step } = setUp({ outer, inner: gated(() => ({})) });
    const first = await step();
    const second = await heldAs(first);
    expect([await heldAs(first), await heldAs(second)]).toEqual([second, second]);
    expect((await failure(call(second, { n: 2 }))).message).toMatch(/not for this caller/);
    await decide(second, false);
    expect((await failure(call(second))).message).toMatch(/refused/);
    expect(outer.execute).toHaveBeenCalledOnce();
  });

  it('starts again once among concurrent resumes', async () => {
    const outer = gated(calling('inner'));
    const { call, step } = setUp({ outer, inner: gated(() => ({})) });
    const token = await step(await step());
    const results = await Promise.allSettled(Array.from({ length: 10 }, () => call(token)));
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    expect(outer.execute).toHaveBeenCalledTimes(2);
  });

  it('finishes three levels deep, and audits each level under its own approval', async () => {
    const { app, call, step } = setUp({
      outer: gated(calling('mid')),
      mid: gated(calling('inner')),
      inner: gated(() => ({})),
    });
    const outer = await step();
    const mid = await step(outer);
    const inner = await step(mid);
    await call(inner);
    const ran = {};
    for await (const entry of app.executor.store.audit.list({ outcome: 'success' }))
      ran[entry.module_id] = entry.approval_id;
    expect(ran).toEqual({ outer, mid, inner });
  });

  it.each([true, false])('runs each of several gated calls once (outer gated: %s)', async (requiresApproval) => {
    let serial = 0;
    const charge = gated(() => ({ serial: ++serial }));
    const mail = gated((inputs) => inputs);
    const outer = {
      annotations: { requiresApproval },
      async execute(_, context) {
        const receipts = [await calling('charge')({}, context), await calling('charge')({}, context)];
        return calling('mail')({ receipts }, context);
      },
    };
    const { app, call, step } = setUp({ outer, charge, mail });
    app.useAfter((id, _inputs, output) => (id === 'charge' ? { wrapped: output } : undefined));
    let token = await step();
    for (let more = requiresApproval ? 3 : 2; more > 0; more--) token = await step(token);
    expect(await call(token)).toEqual({ receipts: [{ wrapped: { serial: 1 } }, { wrapped: { serial: 2 } }] });
    expect([charge.execute.mock.calls.length, mail.execute.mock.calls.length]).toEqual([2, 1]);
    const kept = await app.executor.store.documents.list('approval-trees');
    expect(JSON.stringify(kept)).not.toContain('serial');
  });

  it('does not run a module twice that caught the hold and finished', async () => {
    const outer = gated((inputs, context) =>
      calling('inner')(inputs, context).catch(({ approvalId }) => ({ approvalId })),
    );
    const { call, decide, step } = setUp({ outer, inner: gated(() => ({})) });
    const { approvalId } = await call(await step());
    await decide(approvalId);
    expect((await failure(call(approvalId))).code).toBe('APPROVAL_DENIED');
    expect(outer.execute).toHaveBeenCalledOnce();
  });

  it('asks a handler about the outer call once', async () => {
    const ask = vi.fn(({ moduleId }) => ({ status: moduleId === 'outer' ? 'approved' : 'pending' }));
    const modules = { outer: gated(calling('inner')), inner: gated(() => ({ ok: true })) };
    const { call, step } = setUp(modules, { approvalHandler: new CallbackApprovalHandler(ask) });
    expect(await call(await step())).toEqual({ ok: true });
    expect(ask).toHaveBeenCalledTimes(2);
  });
});

describe('a spent approval', () => {
  const never = () => new Promise(() => {});

  it.each([
    ['starting', { before: never }, () => ({}), /has not started/],
    ['not_started', { before: () => Promise.reject(new Error('no')) }, () => ({}), /nothing was done/],
    ['started', {}, never, /started and has not reported back/],
    ['failed', {}, () => Promise.reject(new Error('no')), /ran and failed/],
  ])('tells the approver and the caller that its call is %s', async (state, middleware, execute, message) => {
    const { app, approvals, call, step } = setUp({ outer: gated(execute) });
    const token = await step();
    app.use(middleware);
    call(token).catch(() => {});
    await vi.waitFor(async () => expect((await approvals.get(token)).run).toEqual({ state }));
    expect((await failure(call(token))).message).toMatch(message);
  });

  it('does not start its module unless the store has recorded that', async () => {
    const outer = gated(() => ({}));
    const { app, call, step } = setUp({ outer });
    const token = await step();
    app.executor.store.approvals.noteRun = () => Promise.reject(new Error('down'));
    expect((await failure(call(token))).message).toMatch(/could not record its start/);
    expect(outer.execute).not.toHaveBeenCalled();
  });

  it.each([
    [(inputs) => ({ ...inputs, n: 1000 }), true],
    [(inputs) => void Object.assign(inputs, { n: 1000 }), true],
    [(inputs) => ({ ...inputs }), undefined],
  ])('is audited as changed only if middleware changed the inputs (%#)', async (change, expected) => {
    const { app, call, step } = setUp({ outer: gated(() => ({})) });
    const write = vi.fn();
    app.useBefore((_id, inputs) => change(inputs)).executor.addAuditSink({ write });
    await call(await step());
    expect(write.mock.lastCall[0].inputs_changed).toBe(expected);
  });
});
