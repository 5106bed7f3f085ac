import { APCore, Context, createIdentity, MemoryStore } from '@apcore/core';
import { describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { as } from './shop.js';

const POLICY = `version: 1
labels:
  untrusted: [mail.read]
rules:
  - name: large-refund
    modules: [order.refund]
    when: inputs.amount > 100
    effect: require_approval
    approver: '"manager" in approver.roles'
  - name: mail-after-reading
    modules: [mail.send]
    when: '"untrusted" in seen'
    effect: require_approval
budgets:
  - { name: daily-refunds, modules: [order.refund], amount: inputs.amount, limit: 500, window: 24h, effect: deny }
  - { name: daily-texts, modules: [sms.send], limit: 1, window: 24h, effect: require_approval }
`;

/** What every framework must do with holds that depend on a call's inputs, history and budgets. */
export function describePolicy({ tools, call }) {
  async function governed() {
    const app = await APCore.load(tempProject({ 'policy.yaml': POLICY }), { store: new MemoryStore() });
    const execute = vi.fn(() => ({ done: true }));
    for (const id of ['order.refund', 'mail.read', 'mail.send', 'sms.send']) {
      const inputSchema = { type: 'object', properties: { amount: { type: 'number' } } };
      app.register(id, { description: id, inputSchema, outputSchema: {}, execute });
    }
    const onHold = vi.fn();
    const made = tools(app, { context: as('clerk'), onHold });
    const approve = (grant) => {
      const by = createIdentity('boss', 'user', ['manager']);
      return app.executor.approvals.decide(onHold.mock.lastCall[0].approvalId, { approve: true, by, grant });
    };
    return { made, execute, approve };
  }
  const DONE = '{"done":true}';

  describe('under a policy', () => {
    it("pauses by amount, and takes only the approver's yes", async () => {
      const { made, execute, approve } = await governed();
      expect((await call(made, 'order-refund', { amount: '100' })).told).toBe(DONE);
      const turn = await call(made, 'order-refund', { amount: '101' });
      expect(turn.paused).toBe(true);
      expect((await turn.resume(made, true)).told).toContain('APPROVAL_PENDING');
      await approve();
      expect((await turn.resume(made, true)).told).toBe(DONE);
      expect((await call(made, 'order-refund', { amount: 300 })).told).toContain('POLICY_DENIED');
      expect(execute).toHaveBeenCalledTimes(2);
    });

    it.each([
      ['history', 'mail-read', 'mail-send'],
      ['budget', 'sms-send', 'sms-send'],
    ])('pauses by %s', async (_, first, second) => {
      const { made } = await governed();
      expect((await call(made, first, {})).told).toBe(DONE);
      const turn = await call(made, second, {});
      expect(turn.paused).toBe(true);
      expect((await turn.resume(made, true)).told).toBe(DONE);
    });

    it('does not show a held call to the same ID in another tenant', async () => {
      const policy = `${POLICY}tenant: identity.attrs.tenant\n`;
      const app = await APCore.load(tempProject({ 'policy.yaml': policy }), { store: new MemoryStore() });
      app.register('order.refund', {
        description: 'Refund',
        inputSchema: { type: 'object' },
        outputSchema: {},
        execute: () => ({}),
      });
      const of = (tenant) => Context.from({ identity: createIdentity('clerk', 'user', [], { tenant }) });
      const { approvalId } = await app.call('order.refund', { amount: 101 }, of('acme')).catch((error) => error);
      const onHold = vi.fn();
      const made = tools(app, { context: of('beta'), onHold });
      expect((await call(made, 'order-refund', { amount: 1, _approval_token: approvalId })).told).toContain(
        'APPROVAL_DENIED',
      );
      expect(onHold).not.toHaveBeenCalled();
    });

    it('runs a call that a grant covers once, without a pause', async () => {
      const { made, execute, approve } = await governed();
      await call(made, 'order-refund', { amount: 101 });
      await approve({ uses: 1 });
      expect((await call(made, 'order-refund', { amount: 102 })).told).toBe(DONE);
      expect((await call(made, 'order-refund', { amount: 103 })).paused).toBe(true);
      expect(execute).toHaveBeenCalledOnce();
    });
  });
}
