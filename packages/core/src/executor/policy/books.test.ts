import { afterEach, expect, it, vi } from 'vitest';
import { failure, gather } from '../../../test/modules.js';
import { agent, person, policyOf, SHOP_POLICY, shop, verdict } from '../../../test/policy.js';
import { MemoryStore, ShortCircuit } from '../../index.js';

const budget = (more) => ({
  budgets: [{ name: 'b', modules: ['order.refund'], amount: 'inputs.amount', limit: 100, window: '1h', ...more }],
});
const manager = person('m', ['manager']);
const approve = async (app, call) => {
  const { approval_id } = (await failure(call)).details;
  await app.executor.approvals.decide(approval_id, { approve: true, by: manager });
  return { _approval_token: approval_id };
};
const verdicts = async (amounts, refund) => {
  const all = [];
  for (const amount of amounts) all.push(await verdict(refund(amount)));
  return all;
};

afterEach(() => vi.useRealTimers());

it('says what is left and when to try again, and lets the call pass then', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2026, 0, 1) });
  const { refund } = shop(budget());
  await refund(70);
  vi.setSystemTime(Date.UTC(2026, 0, 1, 0, 45));
  const { message, details } = await failure(refund(40));
  expect(message).toContain('It has 30 of 100 left for a window of 1h. Try again at 2026-01-01T01:00:00.000Z.');
  expect(details).toMatchObject({ rule: 'b', remaining: 30, retry_after_ms: 900_000 });
  expect((await failure(refund(101))).message).toContain('waiting will not help');
  expect(await verdict(refund(100, agent('other')))).toBe('allow');
  vi.setSystemTime(Date.UTC(2026, 0, 1, 1));
  expect(await verdict(refund(100))).toBe('allow');
});

it('sums decimals exactly, and takes no negative or infinite amount', async () => {
  expect(await verdicts([0.1, 0.1, 0.1, 1e-9], shop(budget({ limit: 0.3 })).refund)).toEqual([
    'allow',
    'allow',
    'allow',
    'POLICY_DENIED',
  ]);
  expect(await verdict(shop(budget({ limit: 0.3, amount: 'inputs.amount * 3' })).refund(0.1))).toBe('allow');
  expect(await verdicts([-1, 0], shop(budget({ amount: '1.0 / inputs.amount' })).refund)).toEqual(
    Array(2).fill('POLICY_EVALUATION_ERROR'),
  );
});

it('counts calls by default, anonymous ones together, and keeps the count over a new policy', async () => {
  const limit = budget({ amount: undefined, limit: 2 });
  const { app, refund } = shop(limit);
  await Promise.all([refund(9, null), refund(9, null)]);
  app.executor.setPolicy(policyOf(limit));
  expect(await verdict(refund(9, null))).toBe('POLICY_DENIED');
});

it('charges only a call that starts, even if it then fails', async () => {
  const store = new MemoryStore();
  const execute = ({ amount }) => (amount === 7 ? Promise.reject(new Error('declined')) : {});
  const { app, refund } = shop(SHOP_POLICY, { store }, { 'order.refund': { execute } });
  await app.validate('order.refund', { amount: 50 }, agent());
  expect(await verdicts(['x', 200, 600, 7], refund)).toEqual([
    'SCHEMA_VALIDATION_ERROR',
    'APPROVAL_PENDING',
    'POLICY_DENIED',
    'MODULE_EXECUTE_ERROR',
  ]);
  expect(await store.ledger.usage('daily-refunds', 0)).toEqual([{ subject: 'a1\x1facme', spent: 7n * 10n ** 18n }]);
  expect(await app.executor.approvals.list()).toHaveLength(1);
  expect((await gather(store.audit.list())).map(({ policy, started }) => [policy?.rule, started])).toEqual([
    [undefined, undefined],
    ['large-refund', undefined],
    ['daily-refunds', undefined],
    [null, true],
  ]);
});

it('refuses an approved call that no longer fits, without using its approval', async () => {
  const { app, refund } = shop(SHOP_POLICY, { store: new MemoryStore() });
  const token = await approve(app, refund(450));
  await refund(100);
  expect(await verdict(refund(450, agent(), token))).toBe('POLICY_DENIED');
  expect(await app.executor.approvals.get(token._approval_token)).toMatchObject({ status: 'approved' });
});

it('holds what goes over an approval budget, and charges it once approved', async () => {
  const store = new MemoryStore();
  const { app, refund, ran } = shop(budget({ effect: 'require_approval' }), { store });
  const together = await Promise.all([60, 61].map((amount) => verdict(refund(amount))));
  expect(together).toEqual(['allow', 'APPROVAL_PENDING']);
  await refund(61, agent(), await approve(app, refund(61)));
  expect(ran).toHaveLength(2);
  expect(await verdict(refund(1))).toBe('APPROVAL_PENDING');
  expect((await gather(store.audit.list({ outcome: 'success' })))[1]).toMatchObject({
    approved_by: 'm',
    policy: { rule: 'b' },
  });
});

it('asks again if a reason appears while the approver thinks', async () => {
  const rules = [
    { name: 'always', modules: ['mail.send'], effect: 'require_approval' },
    { name: 'tainted', modules: ['mail.send'], when: '"untrusted" in seen', effect: 'require_approval' },
  ];
  const requestApproval = vi.fn(async () => {
    await app.call('mail.read', {}, agent());
    return { status: 'approved' };
  });
  const { app } = shop({ labels: { untrusted: ['mail.read'] }, rules }, { approvalHandler: { requestApproval } });
  await app.call('mail.send', {}, agent());
  expect(requestApproval.mock.calls.map(([{ reason }]) => reason.includes('tainted'))).toEqual([false, true]);
});

it('charges a nested call once when its tree is resumed', async () => {
  const execute = async (_inputs, context) => {
    for (const amount of [300, 150]) await context.executor.call('order.refund', { amount }, context);
    return {};
  };
  const { app, ran } = shop(SHOP_POLICY, { store: new MemoryStore() }, { 'desk.help': { execute } });
  const first = await approve(app, app.call('desk.help', {}, agent()));
  await app.call('desk.help', await approve(app, app.call('desk.help', first, agent())), agent());
  expect(ran.map(({ amount }) => amount)).toEqual([300, 150]);
});

it('refuses what depends on the store while that is down, unless it is not enforced', async () => {
  const down = () => Promise.reject(new Error('connection refused'));
  const store = Object.assign(new MemoryStore(), { ledger: { reserve: down, check: down, seen: down } });
  const { app, ran, refund } = shop(SHOP_POLICY, { store });
  for (const call of [refund(1), refund(200), app.call('mail.read', {}, agent()), app.call('mail.send', {}, agent())])
    expect(await failure(call)).toMatchObject({ code: 'POLICY_EVALUATION_ERROR', retryable: true });
  expect(ran).toEqual([]);
  expect(await verdict(shop(budget({ enforce: false }), { store }).refund(1))).toBe('allow');
});

it.each([
  ['fails', (app) => failure(app.call('mail.read', { fail: true }, agent()))],
  ['is nested', (app) => app.call('desk.help', {}, agent('a1', { surface: 'mcp' }))],
  ['is answered from a cache', (app) => app.useBefore(() => new ShortCircuit({})).call('mail.read', {}, agent())],
])('labels a caller whose read %s, and tells the approver', async (_how, read) => {
  const modules = {
    'mail.read': { execute: ({ fail }) => (fail ? Promise.reject(new Error('text of a stranger')) : {}) },
    'desk.help': { execute: (_inputs, context) => context.executor.call('mail.read', {}, context) },
  };
  const { app } = shop(SHOP_POLICY, { store: new MemoryStore() }, modules);
  await read(app);
  expect(await verdict(app.call('mail.send', {}, agent('other')))).toBe('allow');
  expect(await verdict(app.call('mail.send', {}, agent()))).toBe('APPROVAL_PENDING');
  expect((await app.executor.approvals.list())[0].reason).toMatch(/"untrusted" comes from a call of mail\.read at 20/);
});

it('narrows labels to a conversation, and drops them after the window', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { app } = shop();
  const send = (conversationId) =>
    verdict(app.call('mail.send', { conversationId: 'two' }, agent('a1', { conversationId })));
  await app.call('mail.read', {}, agent('a1', { conversationId: 'one' }));
  expect([await send('one'), await send('two'), await send()]).toEqual(['APPROVAL_DENIED', 'allow', 'APPROVAL_DENIED']);
  vi.setSystemTime(Date.now() + 3_600_000);
  expect(await send('one')).toBe('allow');
});
