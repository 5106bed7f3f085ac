import { AIMessage } from '@langchain/core/messages';
import { fakeModel } from '@langchain/core/testing';
import { Command, MemorySaver, MessagesAnnotation, StateGraph } from '@langchain/langgraph';
import { ToolNode } from '@langchain/langgraph/prebuilt';
import { createAgent } from 'langchain';
import { expect, it } from 'vitest';
import { describeApprovals } from './approvals.js';
import { contentFor, describeCalls } from './calls.js';
import { langChain } from './loops/langchain.js';
import { describePolicy } from './policy.js';
import { PNG, shop } from './shop.js';

const { tools, call } = langChain;
const thread = { configurable: { thread_id: 'one' } };
const refund = (amount) => ({ id: `call-${amount}`, name: 'order-refund', args: { amount }, type: 'tool_call' });
const decide = (type) => ({ decisions: [{ type }] });

describeCalls(langChain);
describeApprovals(langChain);
describePolicy(langChain);

it.each([false, true])('sends images and files as standard blocks, with search %s', async (search) => {
  expect(await contentFor(langChain, search)).toEqual([
    { type: 'image', mimeType: 'image/png', data: PNG },
    { type: 'file', mimeType: 'application/pdf', data: 'JVBERg==', metadata: { filename: 'sales.pdf' } },
    { type: 'text', text: '{"week":7}' },
  ]);
});

it("sends them as blocks of the Responses API for the client 'openai'", async () => {
  expect(await contentFor(langChain, false, 'openai')).toEqual([
    { type: 'input_image', image_url: `data:image/png;base64,${PNG}` },
    { type: 'input_file', file_data: 'data:application/pdf;base64,JVBERg==', filename: 'sales.pdf' },
    { type: 'input_text', text: '{"week":7}' },
  ]);
});

it('gives the output or the error as the artifact, and marks an error', async () => {
  const made = tools(shop().app);
  expect((await call(made, 'math-add', { a: 1 })).message).toMatchObject({ status: 'success', artifact: { sum: 2 } });
  const { message } = await call(made, 'math-add', {});
  expect(message).toMatchObject({ status: 'error', artifact: { code: 'SCHEMA_VALIDATION_ERROR' } });
});

it('records a no in the store, takes true as a yes, and takes nothing else for one', async () => {
  const { app, refunds } = shop();
  const made = tools(app);
  const turn = await call(made, 'order-refund', { amount: 5 });
  expect(turn.request.actionRequests).toMatchObject([{ name: 'order.refund', args: { amount: 5 } }]);
  for (const odd of ['no', decide('edit')]) expect((await turn.answer(made, odd)).told).toContain('must be true, or');
  expect((await turn.answer(made, { decisions: [{ type: 'reject', message: 'Too late' }] })).told).toContain(
    'Too late',
  );
  expect((await app.executor.approvals.get(turn.request.held.approvalId)).status).toBe('rejected');
  expect(refunds).not.toHaveBeenCalled();
  expect((await (await call(made, 'order-refund', { amount: 6 })).answer(made, true)).told).toBe('{"refunded":6}');
});

it('tells the model of the hold where there is no graph or no checkpointer to pause in', async () => {
  const made = tools(shop().app, { prefix: 'order.' });
  expect(await made[0].invoke({ amount: '5' })).toContain('APPROVAL_PENDING');
  const model = fakeModel()
    .respondWithTools([refund(5)])
    .respond(new AIMessage('Done.'));
  const { messages } = await createAgent({ model, tools: made }).invoke({ messages: ['Go.'] });
  expect(messages.at(-2).content).toContain('APPROVAL_PENDING');
});

it('gives each of two parallel calls its own interrupt', async () => {
  const { app, refunds } = shop();
  const model = fakeModel()
    .respondWithTools([refund(1), refund(2)])
    .respond(new AIMessage('Done.'));
  const agent = createAgent({ model, tools: tools(app), checkpointer: new MemorySaver() });
  const { __interrupt__ } = await agent.invoke({ messages: ['Go.'] }, thread);
  const answers = __interrupt__.map(({ id, value }) => [
    id,
    decide(value.held.arguments.amount === 2 ? 'approve' : 'reject'),
  ]);
  await agent.invoke(new Command({ resume: Object.fromEntries(answers) }), thread);
  expect(refunds.mock.calls.map(([inputs]) => inputs)).toEqual([{ amount: 2 }]);
});

it('gives an answer to the call that was shown, when two calls race in one ToolNode', async () => {
  const { app, refunds } = shop();
  const { documents } = app.executor.store;
  const get = documents.get.bind(documents);
  let reads = 0;
  documents.get = async (...key) => {
    if (reads++ === 2) await new Promise((later) => setTimeout(later, 20));
    return get(...key);
  };
  const graph = new StateGraph(MessagesAnnotation)
    .addNode('tools', new ToolNode(tools(app)))
    .addEdge('__start__', 'tools')
    .compile({ checkpointer: new MemorySaver() });
  const shown = async (input) => (await graph.invoke(input, thread)).__interrupt__?.[0].value.held.arguments.amount;
  expect(await shown({ messages: [new AIMessage({ content: '', tool_calls: [refund(1), refund(2)] })] })).toBe(1);
  expect(await shown(new Command({ resume: decide('approve') }))).toBe(2);
  expect(await shown(new Command({ resume: decide('reject') }))).toBeUndefined();
  expect(refunds.mock.calls.map(([inputs]) => inputs)).toEqual([{ amount: 1 }]);
});
