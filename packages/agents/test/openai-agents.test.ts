import { expect, it } from 'vitest';
import { describeApprovals } from './approvals.js';
import { contentFor, describeCalls } from './calls.js';
import { openAiAgents } from './loops/openai-agents.js';
import { describePolicy } from './policy.js';
import { PNG, shop } from './shop.js';

const { tools, call, callWithText } = openAiAgents;

describeCalls(openAiAgents);
describeApprovals(openAiAgents);
describePolicy(openAiAgents);

it.each([false, true])('sends images and files as such, with search %s', async (search) => {
  expect(await contentFor(openAiAgents, search)).toEqual([
    { type: 'input_image', image: `data:image/png;base64,${PNG}` },
    { type: 'input_file', file: 'data:application/pdf;base64,JVBERg==', filename: 'sales.pdf' },
    { type: 'input_text', text: '{"week":7}' },
  ]);
});

it('lists strict schemas wherever strict mode can express them', async () => {
  const [add, , open] = (await call(tools(shop().app), 'price-set', {})).listed;
  expect(add).toMatchObject({ strict: true, schema: { required: ['_approval_token', '_continue', 'a', 'b'] } });
  expect(open.strict).toBe(false);
});

it('does not pause an ordinary tool over arguments that are not JSON', async () => {
  expect(await callWithText(tools(shop().app), 'math-add', '{"a": ')).toMatchObject({
    paused: false,
    told: expect.stringContaining('JSON'),
  });
});

it('holds a call whose arguments were encoded twice', async () => {
  const made = tools(shop().app);
  const turn = await call(made, 'order-refund', '{"amount": 5}');
  expect((await turn.resume(made, true)).told).toBe('{"refunded":5}');
});
