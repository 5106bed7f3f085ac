import { expect, it, vi } from 'vitest';
import { appWith, as, failure } from '../../../test/modules.js';
import { createIdentity, MemoryStore } from '../../index.js';

/** Runs a call up to the hold of its second gated call, and gives the way to resume it. */
async function heldAfter(output, { encrypts }) {
  const store = new MemoryStore();
  const put = store.documents.put.bind(store.documents);
  const inClear = [];
  store.documents.put = async (draft, options) => {
    if (draft.secret && !encrypts) throw new Error('There is no key.');
    if (!draft.secret) inClear.push(draft.value);
    return put(draft, options);
  };
  const first = { annotations: { requiresApproval: true }, execute: vi.fn(() => output) };
  const second = { annotations: { requiresApproval: true }, execute: vi.fn(() => ({})) };
  const execute = async (_inputs, context) =>
    context.executor.call('second', await context.executor.call('first', {}, context), context);
  const app = appWith({ outer: { execute }, first, second }, { store });
  const call = (token?: string) => app.call('outer', { _approval_token: token }, as('clerk'));
  const step = async (token?: string) => {
    const { approvalId } = await failure(call(token));
    return (await app.executor.approvals.decide(approvalId, { approve: true, by: createIdentity('manager') })).id;
  };
  const token = await step(await step());
  return { resume: () => call(token), first, second, inClear: JSON.stringify(inClear) };
}

it('keeps an output that holds a secret as a secret document, and gives it again whole', async () => {
  const { resume, second, inClear } = await heldAfter({ password: 'hunter2' }, { encrypts: true });
  expect(inClear).not.toContain('hunter2');
  await resume();
  expect(second.execute.mock.calls[0][0]).toEqual({ password: 'hunter2' });
});

it('neither stores the secret nor runs its module again if the store cannot encrypt', async () => {
  const { resume, first, inClear } = await heldAfter({ password: 'hunter2' }, { encrypts: false });
  expect(inClear).not.toContain('hunter2');
  expect((await failure(resume())).message).toMatch(/"first" has already run/);
  expect(first.execute).toHaveBeenCalledOnce();
});

it('needs no key for an output without secrets', async () => {
  const { resume } = await heldAfter({ paid: true }, { encrypts: false });
  expect(await resume()).toEqual({});
});
