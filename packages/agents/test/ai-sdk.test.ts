import { simulateReadableStream, streamText } from 'ai';
import { expect, it } from 'vitest';
import { describeApprovals } from './approvals.js';
import { contentFor, describeCalls } from './calls.js';
import { aiSdk, MockModel } from './loops/ai-sdk.js';
import { describePolicy } from './policy.js';
import { PNG, shop } from './shop.js';

const warnings = [];
globalThis.AI_SDK_LOG_WARNINGS = (logged) => warnings.push(...logged.warnings);

describeCalls(aiSdk);
describeApprovals(aiSdk);
describePolicy(aiSdk);

it.for([false, true])(
  'sends images and files in the form of this version, with search %s',
  async (search, { task }) => {
    const [image, file, rest] = await contentFor(aiSdk, search);
    const form = (type, data) =>
      task.file.projectName === 'ai 7' ? { type: 'file', data: { type: 'data', data } } : { type, data };
    expect(image).toEqual({ ...form('image-data', PNG), mediaType: 'image/png' });
    expect(file).toEqual({ ...form('file-data', 'JVBERg=='), mediaType: 'application/pdf', filename: 'sales.pdf' });
    expect(rest).toEqual({ type: 'text', text: '{"week":7}' });
    expect(warnings).toEqual([]);
  },
);

it('marks a tool as strict only when asked to', async () => {
  const listed = async (options) => (await aiSdk.call(aiSdk.tools(shop().app, options), 'price-set', {})).listed;
  expect((await listed({})).map(({ strict }) => strict)).toEqual([undefined, undefined, undefined]);
  expect((await listed({ client: 'openai' })).map(({ strict }) => strict)).toEqual([true, true, false]);
});

it('runs one call and pauses for another in a stream', async () => {
  const chunks = [
    { type: 'tool-call', toolCallId: 'a', toolName: 'math-add', input: '{"a": "1"}' },
    { type: 'tool-call', toolCallId: 'b', toolName: 'order-refund', input: '{"amount": 5}' },
    { type: 'finish', finishReason: { unified: 'tool-calls' }, usage: { inputTokens: {}, outputTokens: {} } },
  ];
  const model = new MockModel({ doStream: { stream: simulateReadableStream({ chunks }) } });
  const { app, refunds } = shop();
  const content = await streamText({ model, prompt: 'Go.', tools: aiSdk.tools(app) }).content;
  expect(content.find(({ type }) => type === 'tool-result').output).toEqual({ sum: 2 });
  expect(content.find(({ type }) => type === 'tool-approval-request').toolCall.toolCallId).toBe('b');
  expect(refunds).not.toHaveBeenCalled();
});
