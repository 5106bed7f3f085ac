import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { onEachDatabase, open } from './backends.js';
import { cluster } from './replicas.js';
import { all, range } from './samples.js';

const POLICY = `labels: { untrusted: [order.get] }
rules: [{ name: after-reading, modules: [order.sync], when: '"untrusted" in seen', effect: deny }]
budgets: [{ name: orders, modules: [order.place], amount: 0.1, limit: 12, window: 1h }]`;

onEachDatabase('a policy over replicas', (newUrl) => {
  it('never overspends under 200 concurrent calls, though a replica is killed among them', async () => {
    const url = await newUrl();
    const { launch, effects } = cluster(url, {
      POLICY_FILE: join(tempProject({ 'policy.yaml': POLICY }), 'policy.yaml'),
    });
    const [doomed, survivor] = await Promise.all([launch(), launch()]);
    await doomed.call('order.get', {});
    // The calls of one replica never end, so the kill finds some running and others still on their way.
    const calls = range(200).map((n) =>
      (n % 2 ? doomed : survivor).call('order.place', { n, forever: n % 2 }).catch(() => 'lost'),
    );
    await vi.waitFor(
      () => expect(effects().filter(({ id, pid }) => id === 'order.place' && pid === doomed.pid)).not.toEqual([]),
      { timeout: 20_000, interval: 1 },
    );
    await doomed.kill();
    expect(await Promise.all(calls)).toContain('lost');

    const successor = await launch();
    const later = await Promise.all(range(130).map((n) => (n % 2 ? successor : survivor).call('order.place', { n })));
    expect(later.find(({ code }) => code)).toMatchObject({ code: 'POLICY_DENIED' });
    expect(await successor.call('order.sync', {})).toMatchObject({ code: 'POLICY_DENIED' });
    const { ledger, audit } = await open(url);
    expect(await ledger.usage('orders', 0)).toEqual([{ subject: 'agent-1', spent: 12n * 10n ** 18n }]);
    const begun = (await all(audit.list({ moduleId: 'order.place' }))).filter(({ outcome }) => outcome !== 'denied');
    expect(begun).toHaveLength(120);
    expect(effects().filter(({ id }) => id === 'order.place').length).toBeLessThanOrEqual(120);
    expect((await audit.verify()).fault).toBeNull();
  });
});
