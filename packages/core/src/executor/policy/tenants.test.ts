import { describe, expect, it } from 'vitest';
import { agent, person, shop, verdict } from '../../../test/policy.js';
import { Context } from '../../index.js';
import { forgetLabels, policyUsage } from '../../services/policy/state.js';

const namesake = () => Context.from({ identity: person('a1', [], 'beta') });

describe('the same ID in two tenants', () => {
  it('has a budget in each', async () => {
    const { app, refund } = shop();
    for (let count = 0; count < 5; count++) await refund(100);
    expect(await policyUsage(app.executor)).toMatchObject([{ per: 'a1', spent: 500 }]);
    expect(await verdict(refund(1))).toBe('POLICY_DENIED');
    expect(await verdict(refund(1, namesake(), { tenant: 'beta' }))).toBe('allow');
    expect(await policyUsage(app.executor)).toMatchObject([
      { per: 'a1 (acme)', spent: 500 },
      { per: 'a1 (beta)', spent: 1 },
    ]);
  });

  it('has a history in each, and the operator clears both', async () => {
    const { app } = shop();
    const sends = () => Promise.all([agent(), namesake()].map((who) => verdict(app.call('mail.send', {}, who))));
    await app.call('mail.read', {}, agent());
    expect(await sends()).toEqual(['APPROVAL_DENIED', 'allow']);
    await app.call('mail.read', {}, namesake());
    await app.call('mail.read', {}, agent('a11'));
    expect(await forgetLabels(app.executor, 'a1', agent('operator'))).toBe(2);
    expect(await sends()).toEqual(['allow', 'allow']);
  });
});
