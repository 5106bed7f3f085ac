import { createIdentity, MemoryStore } from '@apcore/core';
import { describe, expect, test, vi } from 'vitest';
import { CLIENTS, connect, ERA_CLIENTS, errorOf } from '../../test/clients.js';
import { apiKeys, fields, moduleOf, NUMBER, STRING, start } from '../../test/servers.js';
import { MODERN, post } from '../../test/wire.js';

const YES = { action: 'accept', content: { approve: true } };
const manager = createIdentity('manager-1', 'user', ['manager']);

async function shop({ options, config, execute = ({ amount }) => ({ refunded: amount }), stored = true } = {}) {
  const run = vi.fn(execute);
  const refund = moduleOf(run, {
    inputSchema: fields({ amount: NUMBER, pin: { ...STRING, 'x-sensitive': true } }, ['amount']),
    annotations: { requiresApproval: true },
    preview: ({ amount }) => ({ changes: [{ action: 'pay', target: 'card', summary: `Pay back ${amount}` }] }),
  });
  const outer = moduleOf((inputs, context) => context.executor.call('refund', inputs, context));
  return {
    run,
    ...(await start({ refund, outer }, options, { config, store: stored ? new MemoryStore() : undefined })),
  };
}

describe.each(CLIENTS)('the client %s', (kind) => {
  test.each([true, false])(
    'asks its user, showing the arguments and changes but no secret (with a store: %s)',
    async (stored) => {
      const { url, run } = await shop({ stored });
      const elicitation = vi.fn(() => YES);
      const client = await connect(kind, url, { elicitation });
      expect((await client.call('refund', { amount: 20, pin: '4242' })).structuredContent).toEqual({ refunded: 20 });
      expect(run).toHaveBeenCalledOnce();
      expect(elicitation).toHaveBeenCalledOnce();
      expect(elicitation.mock.calls[0][0].message).toMatch(/refund.*amount: 20.*REDACTED.*Pay back 20/s);
    },
  );
});

describe.each(ERA_CLIENTS)('with the client %s', (kind) => {
  test('a yes to a nested call counts when the outer call passed by a grant', async () => {
    const { app, url, run } = await shop({
      config: { approval: { policy: { rules: [{ pattern: 'outer', requires_approval: true }] } } },
    });
    const { approvalId } = await app.call('outer', { amount: 1 }).catch((error) => error);
    await app.executor.approvals.decide(approvalId, { approve: true, by: manager, grant: { uses: 1 } });
    const elicitation = vi.fn(() => YES);
    const client = await connect(kind, url, { elicitation });
    expect((await client.call('outer', { amount: 20 })).structuredContent).toEqual({ refunded: 20 });
    expect(elicitation).toHaveBeenCalledOnce();
    expect(run).toHaveBeenCalledOnce();
  });

  test.each([
    { action: 'decline' },
    { action: 'cancel' },
    { action: 'accept', content: {} },
    { action: 'accept', content: { approve: false } },
  ])('the answer %j is not a yes', async (answer) => {
    const { url, run } = await shop();
    const client = await connect(kind, url, { elicitation: () => answer });
    expect(errorOf(await client.call('refund', { amount: 20 })).code).toBe('APPROVAL_DENIED');
    expect(run).not.toHaveBeenCalled();
  });

  test('nobody is asked to approve invalid input', async () => {
    const elicitation = vi.fn(() => YES);
    const client = await connect(kind, (await shop()).url, { elicitation });
    expect(errorOf(await client.call('refund', {})).code).toBe('SCHEMA_VALIDATION_ERROR');
    expect(elicitation).not.toHaveBeenCalled();
  });

  test('a client that cannot prompt is told how a person approves; the token fits one caller and one call, once', async () => {
    const { app, url, run } = await shop({ options: { apiKeys } });
    const client = await connect(kind, url, { as: 'clerk-1' });
    const other = await connect(kind, url, { as: 'clerk-2' });
    expect((await client.listTools()).tools[1].inputSchema.properties).toHaveProperty('_approval_token');
    const held = await client.call('refund', { amount: 20, confirm: true });
    const { approval_id } = errorOf(held).details;
    const resume = { amount: 20, confirm: true, _approval_token: approval_id };
    const status = async () => (await client.call('__apcore_approval_check', { approval_id })).structuredContent.status;
    expect(held.content[0].text).toMatch(/approvals approve.*_approval_token/s);
    expect(errorOf(await client.call('refund', resume)).code).toBe('APPROVAL_PENDING');
    expect(await status()).toBe('pending');
    expect((await other.call('__apcore_approval_check', { approval_id })).isError).toBe(true);

    await app.executor.approvals.decide(approval_id, { approve: true, by: manager });
    expect(await status()).toBe('approved');
    expect((await other.call('refund', resume)).isError).toBe(true);
    expect((await client.call('refund', { ...resume, amount: 2000 })).isError).toBe(true);
    expect(run).not.toHaveBeenCalled();
    expect((await client.call('refund', resume)).structuredContent).toEqual({ refunded: 20 });
    expect((await client.call('refund', resume)).isError).toBe(true);
    expect(run).toHaveBeenCalledOnce();
  });

  test('with nobody to ask and nowhere to hold the call, it is refused', async () => {
    const { url, run } = await shop({ stored: false });
    expect(errorOf(await (await connect(kind, url)).call('refund', { amount: 20 })).code).toBe('APPROVAL_DENIED');
    expect(run).not.toHaveBeenCalled();
  });

  test("a separate approver means that the caller's own yes is never sought", async () => {
    const { url, run } = await shop({ config: { approval: { separate_approver: true } } });
    const elicitation = vi.fn(() => YES);
    const client = await connect(kind, url, { elicitation });
    const { approval_id } = errorOf(await client.call('refund', { amount: 20 })).details;
    expect(errorOf(await client.call('refund', { amount: 20, _approval_token: approval_id })).code).toBe(
      'APPROVAL_PENDING',
    );
    expect(elicitation).not.toHaveBeenCalled();
    expect(run).not.toHaveBeenCalled();
  });

  test('an approved module may ask questions of its own, and still runs once', async () => {
    const execute = async (_inputs, context) => ({
      reason: (await context.elicit('Why?', fields({ text: STRING }))).content.text,
      note: (await context.elicit('A note?', fields({ text: STRING }))).content.text,
    });
    const { url, run } = await shop({ execute });
    const elicitation = vi.fn(({ message }) =>
      message.startsWith('Approve') ? YES : { action: 'accept', content: { text: message } },
    );
    const client = await connect(kind, url, { elicitation });
    expect((await client.call('refund', { amount: 20 })).structuredContent).toEqual({
      reason: 'Why?',
      note: 'A note?',
    });
    expect(run).toHaveBeenCalledOnce();
    expect(elicitation).toHaveBeenCalledTimes(3);
  });

  test('a call made by another module is approved in the same way', async () => {
    const { url, run } = await shop();
    const elicitation = vi.fn(() => YES);
    expect((await (await connect(kind, url, { elicitation })).call('outer', { amount: 20 })).structuredContent).toEqual(
      { refunded: 20 },
    );
    expect(run).toHaveBeenCalledOnce();
    expect(elicitation).toHaveBeenCalledOnce();
  });
});

test('a 2025 user who is slow to answer leaves a held call to resume', async () => {
  const { app, url } = await shop({ options: { maxWaitMs: 1500 } });
  const client = await connect('v1', url, { elicitation: () => new Promise(() => {}) });
  let error = errorOf(await client.call('refund', { amount: 20 }));
  while (error.code === 'CALL_STILL_RUNNING')
    error = errorOf(await client.call('refund', { _continue: error.details.continue }));
  await app.executor.approvals.decide(error.details.approval_id, { approve: true, by: manager });
  expect(
    (await client.call('refund', { amount: 20, _approval_token: error.details.approval_id })).isError,
  ).toBeUndefined();
});

test.each(['refund', 'outer'])('a 2026 yes for %s counts only after the question, and only once', async (name) => {
  const { url, run } = await shop();
  const call = async (more) =>
    (
      await post(
        url,
        MODERN,
        'tools/call',
        { name, arguments: { amount: 20 }, ...more },
        { capabilities: { elicitation: {} } },
      )
    ).result;
  const inputResponses = { apcore_approval: YES };
  const { resultType, requestState } = await call({ inputResponses });
  expect(resultType).toBe('input_required');
  expect((await call({ inputResponses, requestState })).structuredContent).toEqual({ refunded: 20 });
  expect((await call({ inputResponses, requestState })).structuredContent).toBeUndefined();
  expect(run).toHaveBeenCalledOnce();
});
