import { APCore, CancelToken, createIdentity } from '@apcore/core';
import { expect, onTestFinished, test } from 'vitest';
import { HeldRuns } from '../asking/held-runs.js';
import { LongCalls } from './long-calls.js';

const { executor } = new APCore();
const never = new Promise(() => {});
const lineOf = (id) => ({
  request: { sender: { identity: createIdentity(id) } },
  cancelToken: new CancelToken(),
  hangUp() {},
});

test('a caller with many long calls leaves handles for the others', async () => {
  const calls = new LongCalls(executor, 1);
  onTestFinished(() => calls.close());
  for (let count = 0; count < 1000; count++) void calls.watch(never, lineOf('greedy'), () => `tool${count} greedy`);
  const answer = await calls.watch(never, lineOf('quiet'), () => 'tool quiet');
  expect(JSON.stringify(answer)).toContain('wait_');
}, 5000);

test("a caller with many unanswered questions loses their own runs, and nobody else's", async () => {
  const runs = new HeldRuns();
  onTestFinished(() => runs.close());
  const hold = async (caller) => {
    const line = lineOf(caller);
    const asker = { untilHeld: async () => undefined, heldResult: async () => ({ id: crypto.randomUUID() }) };
    await runs.follow({ outcome: never, asker, line, caller });
    return line.cancelToken;
  };
  const [quiet, first] = [await hold('quiet'), await hold('greedy')];
  for (let count = 0; count < 1000; count++) await hold('greedy');
  expect([quiet.isCancelled, first.isCancelled]).toEqual([false, true]);
});
