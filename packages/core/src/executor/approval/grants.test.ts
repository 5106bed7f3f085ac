import { expect, it, onTestFinished, vi } from 'vitest';
import { appWith, as, failure } from '../../../test/modules.js';
import { agent, person, shop } from '../../../test/policy.js';
import { AsyncTaskManager, MemoryStore } from '../../index.js';

const by = person('m1', ['manager']);

async function grant({ executor }, call, terms) {
  await executor.approvals.decide((await failure(call)).approvalId, { approve: true, by, grant: terms });
}

it("gives a dry run the real call's verdict under a policy, and takes no use", async () => {
  const { app, refund } = shop(undefined, { store: new MemoryStore() });
  const asks = async (who = agent()) =>
    (await app.executor.validate('order.refund', { amount: 150 }, who)).requiresApproval;
  await grant(app, refund(200), { uses: 1 });
  expect([await asks(), await asks(), await asks(agent('a2'))]).toEqual([false, false, true]);
  await refund(150);
  expect(await asks()).toBe(true);
});

it('names the grant in a dry run, and runs a task that was waiting when it was given', async () => {
  const app = appWith({ pay: { annotations: { requiresApproval: true } } }, { store: new MemoryStore() });
  const tasks = new AsyncTaskManager({ executor: app.executor, pollMs: 10 });
  onTestFinished(() => tasks.shutdown());
  const id = await tasks.submit('pay', { n: 1 }, { context: as('clerk') });
  expect((await tasks.wait(id)).approvalId).not.toBeNull();
  await grant(app, app.call('pay', { n: 2 }, as('clerk')), { forMs: 60_000 });
  const { requiresApproval, checks } = await app.executor.validate('pay', {}, as('clerk'));
  expect(requiresApproval).toBe(false);
  expect(checks.find(({ check }) => check === 'approval').warnings.at(-1)).toMatch(/grant grt_/);
  await expect.poll(async () => (await tasks.getStatus(id)).status, { timeout: 15_000 }).toBe('completed');
});

it('asks the caller about a held inner call when the outer one passed by a grant', async () => {
  const annotations = { requiresApproval: true };
  const inner = { annotations, execute: vi.fn(() => ({ paid: true })) };
  const outer = { annotations, execute: (_inputs, context) => context.executor.call('inner', { n: 7 }, context) };
  const app = appWith({ outer, inner }, { store: new MemoryStore() });
  await grant(app, app.call('outer', { other: true }, as('clerk')), { uses: 1 });
  const { approvalId } = await failure(app.call('outer', {}, as('clerk')));
  const approve = vi.fn(async () => ({ status: 'approved' }));
  const resumed = app.call('outer', { _approval_token: approvalId }, as('clerk', [], { channel: { approve } }));
  expect(await resumed).toEqual({ paid: true });
  expect(approve.mock.calls).toMatchObject([[{ moduleId: 'inner', arguments: { n: 7 }, approvalId }]]);
  expect(inner.execute).toHaveBeenCalledOnce();
});

it('refuses a grant for a call that an older release held, since it would cover nothing', async () => {
  const store = new MemoryStore();
  const app = appWith({ pay: { annotations: { requiresApproval: true } } }, { store });
  const get = store.approvals.get.bind(store.approvals);
  vi.spyOn(store.approvals, 'get').mockImplementation(async (id) => ({ ...(await get(id)), reasons: undefined }));
  await expect(grant(app, app.call('pay', {}, as('clerk')), { uses: 1 })).rejects.toThrow('without a grant');
  expect(await app.executor.approvals.list()).toMatchObject([{ status: 'pending' }]);
});
