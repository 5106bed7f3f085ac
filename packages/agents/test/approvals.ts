import { AlwaysDenyHandler, AutoApproveHandler } from '@apcore/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { as, manager, shop } from './shop.js';

/** What every framework must do with a call that needs approval. Each turn gets new tools, as in a server. */
export function describeApprovals({ tools, call }) {
  async function pausedRefund(setUp, options) {
    const made = shop(setUp);
    const onHold = vi.fn();
    const clerk = (id = 'clerk', app = made.app) => tools(app, { context: as(id), onHold, ...options });
    const turn = await call(clerk(), 'order-refund', { amount: '4242' });
    expect([turn.paused, made.refunds.mock.calls]).toEqual([true, []]);
    return { ...made, clerk, turn, onHold, held: onHold.mock.calls[0][0] };
  }

  describe('a call that needs approval', () => {
    it.each([[{}], [{ store: null }]])('pauses, is held, and runs once after a yes, given %j', async (setUp) => {
      const { app, clerk, turn, held, onHold, refunds } = await pausedRefund(setUp);
      expect(held).toMatchObject({
        toolCallId: 'call-1',
        moduleId: 'order.refund',
        arguments: { amount: 4242 },
        preview: [{ summary: 'Pay back 4242' }],
      });
      expect((await turn.resume(clerk(), true)).told).toBe('{"refunded":4242}');
      expect(await app.executor.approvals.get(held.approvalId)).toMatchObject({ status: 'used', decidedBy: 'clerk' });
      expect((await turn.resume(clerk(), true)).told).toContain('already used');
      expect([refunds.mock.calls.length, onHold.mock.calls.length]).toEqual([1, 1]);
    });

    it('resumes in another app on the same store', async () => {
      const { app, clerk, turn } = await pausedRefund();
      const replica = shop({ store: app.executor.store });
      expect((await turn.resume(clerk('clerk', replica.app), true)).told).toBe('{"refunded":4242}');
    });

    it('does not run after a no, or after a rejection in the store', async () => {
      const { clerk, turn, refunds } = await pausedRefund();
      expect((await turn.resume(clerk(), false)).told).toMatch(/denied|not approved|refused/);
      const other = await pausedRefund();
      await other.app.executor.approvals.decide(other.held.approvalId, { approve: false, by: manager });
      expect((await other.turn.resume(other.clerk(), true)).told).toContain('APPROVAL_DENIED');
      expect([...refunds.mock.calls, ...other.refunds.mock.calls]).toEqual([]);
    });

    it.each([
      ['arguments', 'clerk', (saved) => saved.replaceAll(/(?<=")4242(?=\\*")/g, '9999')],
      ['call ID', 'clerk', (saved) => saved.replaceAll('call-1', 'call-2')],
      ['caller', 'other', undefined],
    ])('is not approved by a history with another %s, however often it is sent', async (_, id, edit) => {
      const { clerk, turn, refunds } = await pausedRefund();
      for (let sent = 0; sent < 2; sent++) {
        // A framework may notice the edit itself, and throw.
        const { told } = await turn.resume(clerk(id), true, edit).catch((error) => ({ told: error.name }));
        expect(told).toMatch(/APPROVAL_PENDING|^UserError|^ModelBehaviorError/);
      }
      expect(refunds).not.toHaveBeenCalled();
    });

    it.each([[{ separate_approver: true }], [{ ask_caller: false }]])(
      'waits for the store under %j',
      async (approval) => {
        const { app, clerk, turn, held, refunds } = await pausedRefund({ approval });
        expect((await turn.resume(clerk(), true)).told).toContain('APPROVAL_PENDING');
        expect(refunds).not.toHaveBeenCalled();
        await app.executor.approvals.decide(held.approvalId, { approve: true, by: manager });
        expect((await turn.resume(clerk(), true)).told).toBe('{"refunded":4242}');
      },
    );

    it('does not run once its hold has expired', async () => {
      const { clerk, turn, held } = await pausedRefund();
      const clock = vi.spyOn(Date, 'now').mockReturnValue(held.expiresAt + 1);
      onTestFinished(() => clock.mockRestore());
      expect((await turn.resume(clerk(), true)).told).toContain('has expired');
    });

    it('does not run, and tells the model nothing of the cause, while the store is down', async () => {
      const { app, clerk, turn, refunds, logged } = await pausedRefund();
      const down = () => Promise.reject(new Error('no route to db-7'));
      Object.assign(app.executor.store.documents, { get: down, put: down });
      for (const { told } of [await turn.resume(clerk(), true), await call(clerk(), 'order-refund', { amount: 1 })]) {
        expect(told).toMatch(/^(?!.*db-7).*GENERAL_INTERNAL_ERROR/s);
      }
      expect([refunds.mock.calls.length, logged.length]).toEqual([0, 2]);
    });

    it('is told apart from the other calls of its module, and from an invalid one', async () => {
      const made = tools(shop().app);
      expect((await call(made, 'price-set', { everywhere: true })).paused).toBe(true);
      expect((await call(made, 'price-set', { shop: 1 })).told).toBe('{"set":{"shop":1}}');
      expect((await call(made, 'order-refund', {})).told).toContain('SCHEMA_VALIDATION_ERROR');
    });

    it('pauses in search mode', async () => {
      const made = tools(shop().app, { search: true });
      const turn = await call(made, 'call_tool', { name: 'order.refund', arguments: { amount: 5 } });
      expect(turn.paused).toBe(true);
      expect((await turn.resume(made, true)).told).toBe('{"refunded":5}');
    });

    it('pauses when a nested call is held, at the latest when the model repeats it with the token', async () => {
      const { app, add, refunds } = shop();
      add('order.cancel', 'Cancel', (_, context) => context.executor.call('order.refund', { amount: 5 }, context));
      const made = tools(app, { search: true });
      let turn = await call(made, 'call_tool', { name: 'order.cancel' });
      if (!turn.paused) {
        const [_approval_token] = /apr_\w+/.exec(turn.told);
        turn = await call(made, 'call_tool', { name: 'order.cancel', _approval_token });
      }
      expect([turn.paused, refunds.mock.calls]).toEqual([true, []]);
      expect((await turn.resume(made, true)).told).toBe('{"refunded":5}');
    });

    it.each([
      [{ approvalHandler: new AutoApproveHandler() }, 1],
      [{ approvalHandler: new AlwaysDenyHandler() }, 0],
      [{ approval: { ask_caller: false, when_unavailable: 'allow' } }, 1],
    ])('does not pause when %j decides at once', async (setUp, runs) => {
      const { app, refunds } = shop(setUp);
      const { told } = await call(tools(app), 'order-refund', { amount: 5 });
      expect(told).toContain(runs ? '{"refunded":5}' : 'APPROVAL_DENIED');
      expect(refunds).toHaveBeenCalledTimes(runs);
    });
  });
}
