import { generateText, stepCountIs } from 'ai';
import * as mocks from 'ai/test';
import { aiSdkTools } from '../../src/ai-sdk.js';

/** The scripted model of the newest model interface that this version of the SDK has. */
export const MockModel = mocks.MockLanguageModelV4 ?? mocks.MockLanguageModelV3;

const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };
const reply = (unified, ...content) => ({ content, finishReason: { unified }, usage, warnings: [] });
const done = reply('stop', { type: 'text', text: 'Done.' });

async function turn(tools, messages, script, abortSignal) {
  const model = new MockModel({ doGenerate: script });
  const result = await generateText({ model, tools, messages, abortSignal, stopWhen: stepCountIs(3) });
  const request = result.content.find(({ type }) => type === 'tool-approval-request');
  const output = request ? undefined : model.doGenerateCalls.at(-1).prompt.at(-1).content[0].output;
  const told = output?.value ?? output?.type;
  return {
    listed: model.doGenerateCalls[0].tools.map((tool) => ({ ...tool, schema: tool.inputSchema })),
    paused: request !== undefined,
    told: typeof told === 'string' ? told : JSON.stringify(told),
    resume(next, approved, edit = (saved) => saved) {
      const history = JSON.parse(edit(JSON.stringify([...messages, ...result.response.messages])));
      const content = [{ type: 'tool-approval-response', approvalId: request.approvalId, approved }];
      return turn(next, [...history, { role: 'tool', content }], [done]);
    },
  };
}

export const aiSdk = {
  surface: 'ai-sdk',
  tools: aiSdkTools,
  call(tools, toolName, args, signal) {
    const call = { type: 'tool-call', toolCallId: 'call-1', toolName, input: JSON.stringify(args) };
    return turn(tools, [{ role: 'user', content: 'Go.' }], [reply('tool-calls', call), done], signal);
  },
};
