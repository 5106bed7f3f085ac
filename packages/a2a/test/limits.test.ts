import { expect, it } from 'vitest';
import { bearer, connect, errorOf, KEYS, sampleAgent, stateOf } from './agents.js';

it('tells a waiting caller that the task which shutdown cut off may have taken effect', async () => {
  const { url, seen, close } = await sampleAgent();
  const sent = (await connect(url)).send({}, 'job.wait');
  await expect.poll(() => seen.started, { timeout: 20_000 }).toBe(1);
  await close();
  expect(errorOf(await sent)).toMatchObject({
    retryable: false,
    trace_id: expect.stringMatching(/^[0-9a-f]{32}$/),
    ai_guidance: expect.stringContaining('Check its effect'),
  });
});

it('keeps room for a second caller when the first runs as many tasks as it can', async () => {
  const { url } = await sampleAgent({ apiKeys: KEYS, maxRunningTasks: 10 });
  const [greedy, other] = await Promise.all([0, 1].map((index) => connect(url, 'JSONRPC', bearer(index))));
  for (let count = 0; count < 9; count++) await greedy.begin('job.wait');
  await expect(greedy.begin('job.wait')).rejects.toThrow('kept for others');
  expect(stateOf(await other.begin('job.wait'))).toBe('WORKING');
});
