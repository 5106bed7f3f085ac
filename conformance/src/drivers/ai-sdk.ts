import { aiSdkTools } from '@apcore/agents/ai-sdk';
import { generateText, type ModelMessage, stepCountIs } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { agents } from './agents.js';

type Reply = Awaited<ReturnType<MockLanguageModelV3['doGenerate']>>;

const reply = (unified: 'stop' | 'tool-calls', ...content: Reply['content']): Reply => ({
  content,
  finishReason: { unified, raw: undefined },
  usage: {
    inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 1, text: 1, reasoning: 0 },
  },
  warnings: [],
});

export const aiSdk = agents({
  names: (app, options) => Object.keys(aiSdkTools(app, options)),
  async call(app, options, toolName, args) {
    const input = JSON.stringify(args);
    const model = new MockLanguageModelV3({
      doGenerate: [reply('tool-calls', { type: 'tool-call', toolCallId: 'call-1', toolName, input }), reply('stop')],
    });
    const messages: ModelMessage[] = [{ role: 'user', content: 'Go.' }];
    const run = () => generateText({ model, messages, tools: aiSdkTools(app, options), stopWhen: stepCountIs(2) });
    const { content, response } = await run();
    const approvalId = content.find((part) => part.type === 'tool-approval-request')?.approvalId;
    if (approvalId !== undefined) {
      messages.push(...response.messages, {
        role: 'tool',
        content: [{ type: 'tool-approval-response', approvalId, approved: true }],
      });
      await run();
    }
    const last = model.doGenerateCalls.at(-1)?.prompt.at(-1);
    const output = last?.role === 'tool' ? last.content.find((part) => part.type === 'tool-result')?.output : undefined;
    if (output?.type === 'json') return JSON.stringify(output.value);
    if (output?.type === 'error-text') return output.value;
    throw new Error(`The model got no tool result, but ${JSON.stringify(last)}`);
  },
});
