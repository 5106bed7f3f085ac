import { APCore, AsyncTaskManager, Context, createIdentity } from '@apcore/core';
import { expect, it } from 'vitest';
import { onEachDatabase, open } from './backends.js';
import { cluster } from './replicas.js';
import { eventually, range } from './samples.js';

const context = Context.create(createIdentity('clerk-1'));

async function submitter(url) {
  const { executor } = new APCore({ store: await open(url) });
  return { executor, tasks: new AsyncTaskManager({ executor, work: false, pollMs: 25 }) };
}

onEachDatabase('workers', (newUrl) => {
  it('accounts for 1,000 tasks over two workers, one of them killed', { timeout: 180_000 }, async () => {
    const url = await newUrl();
    const { tasks } = await submitter(url);
    const ids = [];
    for (const n of range(1000)) ids.push(await tasks.submit(n % 2 ? 'order.sync' : 'order.place', { n }, { context }));
    const { launch, effects } = cluster(url);
    // The victim hangs in every task from the 100th on, so it dies with ten under way.
    const victim = await launch('worker', '100');
    await eventually(() => expect(effects()).toHaveLength(110));
    const caught = effects().flatMap(({ n }) => (n >= 100 ? n : []));
    await launch('worker');
    await eventually(() => expect(effects().length).toBeGreaterThan(150));
    await victim.kill();

    const ended = [];
    for (const id of ids) ended.push(await tasks.wait(id));
    const runs = range(1000).map(() => 0);
    for (const { n } of effects()) runs[n]++;
    expect(new Set(caught.map((n) => n % 2)).size).toBe(2);
    for (const [n, { status, result, error }] of ended.entries()) {
      const lost = caught.includes(n);
      expect(runs[n], `runs of task ${n}`).toBe(lost && n % 2 ? 2 : 1);
      if (lost && n % 2 === 0) expect([status, error]).toEqual(['failed', expect.stringContaining('not idempotent')]);
      else expect([status, result]).toEqual(['completed', { n }]);
    }
    expect(new Set(effects().map((effect) => effect.by))).toEqual(new Set(['clerk-1']));
  });

  it('cancels, retries and approves a task from another process', async () => {
    const url = await newUrl();
    const { tasks, executor } = await submitter(url);
    const { launch, effects } = cluster(url);
    await launch('worker');
    const slow = await tasks.submit('order.place', { n: 1, forever: true }, { context });
    await eventually(() => expect(effects()).toHaveLength(1));
    expect(await tasks.cancel(slow)).toBe(true);
    await eventually(() => expect(effects('aborted')).toHaveLength(1));
    expect((await tasks.getStatus(slow)).status).toBe('cancelled');
    expect(await tasks.retry(slow)).toBe(true);
    await eventually(() => expect(effects()).toHaveLength(2));

    const gated = await tasks.submit('order.refund', { n: 2 }, { context });
    await eventually(async () => expect((await tasks.getStatus(gated)).approvalId).toBeTruthy());
    const { approvalId } = await tasks.getStatus(gated);
    await executor.approvals.decide(approvalId, { approve: true, by: createIdentity('lead-1') });
    expect(await tasks.wait(gated)).toMatchObject({ status: 'completed', result: { n: 2 } });
  });
});
