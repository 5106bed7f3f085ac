import { afterEach, describe, expect, it, vi } from 'vitest';
import { failure, gather } from '../../test/modules.js';
import { agent, person, SHOP_POLICY, shop, verdict } from '../../test/policy.js';
import {
  ACL,
  AsyncTaskManager,
  CallbackApprovalHandler,
  Config,
  Context,
  createIdentity,
  MemoryStore,
} from '../index.js';

const NO_BUDGET = SHOP_POLICY.replace('limit: 500', 'limit: 1000000');
const manager = person('m1', ['manager']);
const betaAgent = (more = {}) => Context.from({ identity: person('a1', [], 'beta'), ...more });

function team(policy = NO_BUDGET, options = {}, modules = {}) {
  const made = shop(policy, { store: new MemoryStore(), ...options }, modules);
  const { approvals } = made.app.executor;
  const hold = async (...call) => (await failure(made.refund(...call))).approvalId;
  const grant = async (terms, by = manager) => approvals.decide(await hold(200), { approve: true, by, grant: terms });
  return { ...made, approvals, hold, grant };
}

afterEach(() => vi.useRealTimers());

describe('who decides', () => {
  it("hides a call from other tenants and from an identity without one, but not from the store's owner", async () => {
    const { approvals, hold } = team();
    const id = await hold(200);
    for (const by of [person('m2', ['manager'], 'beta'), createIdentity('m3', 'user', ['manager'])]) {
      expect([await approvals.list(undefined, { by }), await approvals.list({ tenant: 'acme' }, { by })]).toEqual([
        [],
        [],
      ]);
      expect(await approvals.get(id, { by })).toBeNull();
      const [theirs, unknown] = await Promise.all(
        [id, 'apr_0'].map((each) => failure(approvals.decide(each, { approve: true, by }))),
      );
      expect(theirs.message).toBe(unknown.message);
      expect(await approvals.rejectAll({}, { by })).toEqual({ rejected: 0, skipped: 0 });
      expect(await approvals.get(id, { by, allTenants: true })).toMatchObject({ tenant: 'acme', status: 'pending' });
    }
  });

  it('applies the approver expression to a yes, a no and a bulk rejection', async () => {
    const { approvals, hold } = team();
    const [id, by] = [await hold(200), person('clerk')];
    for (const approve of [true, false]) {
      expect((await failure(approvals.decide(id, { approve, by, allTenants: true }))).message).toMatch(
        /rule large-refund/,
      );
    }
    expect(await approvals.rejectAll({}, { by })).toEqual({ rejected: 0, skipped: 1 });
    expect(await approvals.rejectAll({}, { by: manager })).toEqual({ rejected: 1, skipped: 0 });
  });

  it("asks the caller's own client only if the caller meets the expression", async () => {
    const approve = vi.fn(async () => ({ status: 'approved' }));
    const { refund } = team();
    expect(await verdict(refund(200, agent('a1', { channel: { approve } })))).toBe('APPROVAL_PENDING');
    expect(approve).not.toHaveBeenCalled();
    expect(await verdict(refund(200, Context.from({ identity: manager, channel: { approve } })))).toBe('allow');
  });

  it.each([
    [{ approvedBy: 'm1' }, 'APPROVAL_DENIED'],
    [{ approver: person('clerk') }, 'APPROVAL_DENIED'],
    [{ approver: person('m2', ['manager'], 'beta') }, 'APPROVAL_DENIED'],
    [{ approver: manager }, 'allow'],
  ])("judges a handler's yes by the identity that it names (%#)", async (answer, expected) => {
    const approvalHandler = new CallbackApprovalHandler(() => ({ status: 'approved', ...answer }));
    expect(await verdict(team(NO_BUDGET, { approvalHandler }).refund(200))).toBe(expected);
  });

  it('keeps apart two tenants whose callers have the same ID', async () => {
    const { app, approvals, grant } = team(NO_BUDGET.replace(/when: inputs.tenant .*/, 'when: "false"'));
    const { id } = await grant({ uses: 5 });
    const refund = (more) => app.call('order.refund', { amount: 200, ...more }, betaAgent());
    expect(await verdict(refund({ _approval_token: id }))).toBe('APPROVAL_DENIED');
    expect((await approvals.get((await failure(refund({}))).approvalId)).tenant).toBe('beta');

    const tasks = new AsyncTaskManager({ executor: app.executor });
    const taskId = await tasks.for(agent()).submit('mail.read');
    expect(await tasks.for(agent()).wait(taskId)).toMatchObject({ status: 'completed' });
    expect([await tasks.for(betaAgent()).getStatus(taskId), await tasks.for(betaAgent()).listTasks()]).toEqual([
      null,
      [],
    ]);
    await tasks.shutdown();
  });

  it("reports to a remote caller only their own tenant's usage and health", async () => {
    const { app, refund } = team(NO_BUDGET, { config: new Config({ sys_modules: { enabled: true } }) });
    await refund(5);
    const counts = async (context) => [
      (await app.call('system.usage.module', { module_id: 'order.refund' }, context)).call_count,
      (await app.call('system.health.module', { module_id: 'order.refund' }, context)).total_calls,
    ];
    const surface = 'mcp';
    const viewers = [
      agent('a2', { surface }),
      betaAgent({ surface }),
      Context.from({ surface }),
      betaAgent({ surface: 'cli' }),
    ];
    expect(await Promise.all(viewers.map(counts))).toEqual([
      [1, 1],
      [0, 0],
      [0, 0],
      [1, 1],
    ]);
  });
});

describe('a grant', () => {
  it('allows exactly its uses beside the approved call, however many arrive at once, and audits each', async () => {
    const { app, approvals, refund, grant } = team();
    const { id, grant: given } = await grant({ uses: 3 });
    expect(await verdict(refund(200, agent(), { _approval_token: id }))).toBe('allow');
    const verdicts = await Promise.all(Array.from({ length: 10 }, (_, n) => verdict(refund(300 + n))));
    expect(verdicts.filter((each) => each === 'allow')).toHaveLength(3);
    expect(await approvals.listGrants()).toEqual([]);
    const records = await gather(app.executor.store.audit.list({ outcome: 'success' }));
    expect(records.map((record) => [record.approved_by, record.grant_id])).toEqual([
      ['m1', undefined],
      ...Array(3).fill(['m1', given.id]),
    ]);
  });

  it('ends with its time, or when someone of its tenant revokes it', async () => {
    const { approvals, refund, grant } = team();
    await grant({ forMs: 60_000 });
    expect(await verdict(refund(300))).toBe('allow');
    vi.setSystemTime(Date.now() + 3_700_000);
    const { grant: second } = await grant({ forMs: 60_000 });
    const stranger = { by: person('m2', ['manager'], 'beta') };
    expect(await approvals.listGrants(stranger)).toEqual([]);
    expect((await failure(approvals.revokeGrant(second.id, stranger))).message).toMatch(/No grant/);
    await approvals.revokeGrant(second.id, { by: manager });
    expect(await verdict(refund(300))).toBe('APPROVAL_PENDING');
  });

  it('covers no other caller, no other reason and no denial', async () => {
    const { app, refund, grant } = team(SHOP_POLICY);
    await grant({ forMs: 60_000 });
    expect(await verdict(refund(300, agent('a2')))).toBe('APPROVAL_PENDING');
    expect(await verdict(refund(300, agent(), { tenant: 'beta' }))).toBe('POLICY_DENIED');
    expect([await verdict(refund(300)), await verdict(refund(300))]).toEqual(['allow', 'POLICY_DENIED']);
    app.executor.setAcl(new ACL([{ callers: ['*'], targets: ['*'], effect: 'allow', approval: 'required' }]));
    expect(await verdict(refund(150))).toBe('APPROVAL_PENDING');
  });

  it('reaches no further than its giver could approve by hand', async () => {
    const { refund, grant } = team(
      NO_BUDGET.replace('"manager" in approver.roles', 'inputs.amount <= approver.attrs.limit'),
    );
    await grant({ forMs: 60_000 }, createIdentity('junior', 'user', [], { tenant: 'acme', limit: 250 }));
    expect([await verdict(refund(250)), await verdict(refund(251))]).toEqual(['allow', 'APPROVAL_PENDING']);
  });

  it('settles an equal call that was waiting, so that its token cannot run it again', async () => {
    const { refund, hold, grant, ran } = team();
    const [first, second] = [await hold(301), await hold(302)];
    const { id } = await grant({ forMs: 60_000 });
    await refund(301, agent(), { _approval_token: first });
    await refund(302);
    await refund(200);
    for (const [amount, _approval_token] of [
      [301, first],
      [302, second],
      [200, id],
    ]) {
      expect((await failure(refund(amount, agent(), { _approval_token }))).message).toMatch(/already used/);
    }
    expect(ran.map(({ amount }) => amount)).toEqual([301, 302, 200]);
  });
});

it('charges a budget once for each approved call of a tree that is resumed', async () => {
  const split = {
    annotations: { requiresApproval: true },
    async execute(_, context) {
      for (const amount of [300, 200]) await context.executor.call('order.refund', { amount }, context);
      return {};
    },
  };
  const { app, approvals, ran, refund } = team(SHOP_POLICY, {}, { split });
  let _approval_token: string | undefined;
  for (let held = 0; held < 3; held++) {
    _approval_token = (await failure(app.call('split', { _approval_token }, agent()))).approvalId;
    await approvals.decide(_approval_token, { approve: true, by: manager });
  }
  await app.call('split', { _approval_token }, agent());
  expect(ran.map(({ amount }) => amount)).toEqual([300, 200]);
  expect(await verdict(refund(1))).toBe('POLICY_DENIED');
});

it('limits the held calls of one caller by name, logs that, and lets the others and a bulk rejection through', async () => {
  const config = new Config({ approval: { max_pending_per_caller: 2 } });
  const { app, approvals, refund } = team(NO_BUDGET, { config });
  const verdicts = [];
  for (const amount of [201, 202, 203, 201]) verdicts.push(await verdict(refund(amount)));
  expect(verdicts).toEqual(['APPROVAL_PENDING', 'APPROVAL_PENDING', 'APPROVAL_LIMIT_EXCEEDED', 'APPROVAL_PENDING']);
  expect(app.logger.warn.mock.lastCall[0]).toMatch(/"a1" already has 2 calls waiting/);
  expect(await verdict(refund(203, agent('a2')))).toBe('APPROVAL_PENDING');
  expect(await approvals.rejectAll({ requesterId: 'a1' }, { by: manager })).toEqual({ rejected: 2, skipped: 0 });
  expect(await verdict(refund(203))).toBe('APPROVAL_PENDING');
});
