import { expect, it, onTestFinished, vi } from 'vitest';
import { all, range, start } from '../samples.js';

const HOUR = 3_600_000;
const units = (amount) => BigInt(Math.round(amount * 100)) * 10n ** 16n;
const charge = (amount, more = {}) => ({
  budget: 'refunds',
  subject: 'a1',
  amount: units(amount),
  limit: units(100),
  windowMs: HOUR,
  binding: true,
  ...more,
});
const NOTHING = { tenant: null, charges: [], sightings: [], identityId: 'a1', conversation: '', seenWindowMs: HOUR };

export function ledgerContract(newStore) {
  const T = Date.now();
  const open = async () => {
    const { ledger, audit } = await newStore();
    const spend = (at, ...charges) => ledger.reserve({ ...NOTHING, at: T + at, charges });
    return { ledger, audit, spend };
  };

  it('rolls the window, and says what is left and when enough is free', async () => {
    const { ledger, spend } = await open();
    for (const [at, amount] of [
      [0, 30],
      [1000, 30],
      [2000, 30],
    ])
      expect(await spend(at, charge(amount))).toEqual([]);
    expect(await spend(3000, charge(50))).toMatchObject([{ left: units(10), retryAt: T + 1000 + HOUR }]);
    expect(await ledger.check([charge(101)], T + 3000)).toMatchObject([{ left: units(10), retryAt: null }]);
    expect(await spend(HOUR + 999, charge(50))).toMatchObject([{ left: units(40) }]);
    expect(await spend(HOUR + 1000, charge(70))).toEqual([]);
    expect(await ledger.usage('refunds', T + 1000)).toEqual([{ subject: 'a1', spent: units(100) }]);
  });

  it('charges all budgets of a call or none, and lets one that is not binding go over', async () => {
    const { ledger, spend } = await open();
    expect(await spend(0, charge(60), charge(101, { budget: 'other' }))).toHaveLength(1);
    expect(await ledger.usage('refunds', 0)).toEqual([]);
    expect(await spend(0, charge(60), charge(101, { budget: 'other', binding: false }))).toHaveLength(1);
    expect(await ledger.usage('other', 0)).toEqual([{ subject: 'a1', spent: units(101) }]);
    expect(await ledger.check([charge(0, { budget: 'other' })], T)).toMatchObject([{ left: 0n }]);
  });

  it('admits exactly what fits of calls that arrive together, and begins only those', async () => {
    const { ledger, audit } = await open();
    const calls = Array.from({ length: 120 }, (_, n) => {
      const charges = [charge(0.1, { subject: `s'\0${n % 30}`, limit: units(0.3) })];
      return ledger.reserve({ ...NOTHING, at: T, charges, tenant: `t${n % 30}` }, () => start(n));
    });
    expect((await Promise.all(calls)).map(({ length }) => length)).toEqual(calls.map((_, n) => Number(n >= 90)));
    expect((await all(audit.list())).map(({ call_id }) => call_id)).toEqual(
      calls.slice(0, 90).map((_, n) => `call-${n}`),
    );
    expect(await ledger.usage('refunds', 0, 't7')).toEqual([{ subject: "s'\u00007", spent: units(0.3) }]);
  });

  it('keeps what is inside a window while it frees the rest', async () => {
    const { ledger, spend } = await open();
    await spend(-3 * HOUR, charge(70), charge(70, { subject: 'gone' }));
    await spend(-1000, charge(60));
    vi.spyOn(Math, 'random').mockReturnValue(0);
    onTestFinished(() => vi.restoreAllMocks());
    await Promise.all(range(1000).map(() => spend(0, charge(0.01))));
    expect(await ledger.usage('refunds', 0)).toEqual([{ subject: 'a1', spent: units(70) }]);
  });

  it('loses no charge when a clock goes back', async () => {
    const { spend } = await open();
    await spend(5000, charge(50));
    await spend(0, charge(50));
    expect(await spend(1, charge(1))).toMatchObject([{ left: 0n }]);
  });

  it('keeps labels by identity and conversation until they are too old or forgotten', async () => {
    const { ledger } = await open();
    const see = (label, conversation, at) => {
      const sightings = [{ label, moduleId: 'mail.read', at, traceId: `trace-${at - T}` }];
      return ledger.reserve({ ...NOTHING, at, conversation, sightings });
    };
    await Promise.all([see('any', '', T), see('any', '', T + 5), see('one', 'c1', T), see('two', 'c2', T)]);
    const labels = async (identityId, conversation, since = 0) =>
      (await ledger.seen({ identityId, conversation }, since)).map(({ label }) => label).sort();
    expect(await labels('a1', '')).toEqual(['any', 'one', 'two']);
    expect(await labels('a1', 'c1')).toEqual(['any', 'one']);
    expect(await labels('a2', '')).toEqual([]);
    expect(await ledger.seen({ identityId: 'a1', conversation: '' }, T)).toEqual([
      { label: 'any', moduleId: 'mail.read', at: T + 5, traceId: 'trace-5' },
    ]);
    const sighting = { label: 'untrusted', moduleId: 'mail.read', at: Date.now(), traceId: 't' };
    const more = {
      conversation: '',
      at: sighting.at,
      tenant: null,
      charges: [],
      sightings: [sighting],
      seenWindowMs: 60_000,
    };
    for (const identityId of ['a1\x1facme', 'a1\x1fcorp\\beta', 'a11\x1facme'])
      await ledger.reserve({ ...more, identityId });
    expect(await ledger.forget('a1')).toBe(5);
    expect(await labels('a1', '')).toEqual([]);
  });
}
