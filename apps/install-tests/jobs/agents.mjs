import assert from 'node:assert/strict';
import { loadProject } from './project.mjs';

const args = { a: '2', b: 3 };

async function withAiSdk(load, app) {
  const { aiSdkTools } = await load('@apcore/agents/ai-sdk');
  const { generateText } = await load('ai');
  const { MockLanguageModelV3 } = await load('ai/test');
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [{ type: 'tool-call', toolCallId: 'call-1', toolName: 'math-add', input: JSON.stringify(args) }],
      finishReason: { unified: 'tool-calls' },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });
  return (await generateText({ model, prompt: 'Add.', tools: aiSdkTools(app) })).toolResults[0].output;
}

async function withOpenAiAgents(load, app) {
  const { openAiAgentsTools } = await load('@apcore/agents/openai-agents');
  const { Agent, run, setTracingDisabled } = await load('@openai/agents');
  const { functionCall, ScriptedModel } = await load('@openai/agents/testing');
  setTracingDisabled(true);
  const model = new ScriptedModel([[functionCall('math-add', args, { callId: 'call-1' })]]);
  const tools = openAiAgentsTools(app);
  const agent = new Agent({ name: 'Adder', model, tools, toolUseBehavior: 'stop_on_first_tool' });
  return JSON.parse((await run(agent, 'Add.')).finalOutput);
}

async function withLangChain(load, app) {
  const [add] = (await load('@apcore/agents/langchain')).langChainTools(app);
  return (await add.invoke({ type: 'tool_call', id: 'call-1', name: 'math-add', args })).artifact;
}

const FRAMEWORKS = { ai: withAiSdk, '@openai/agents': withOpenAiAgents, '@langchain/core': withLangChain };

/** Uses each framework that the project depends on. */
export default async function agents(load) {
  const { dependencies } = JSON.parse((await load('node:fs')).readFileSync('package.json', 'utf8'));
  const installed = Object.entries(FRAMEWORKS).filter(([name]) => name in dependencies);
  assert.notEqual(installed.length, 0);
  const app = await loadProject(load);
  for (const [, add] of installed) assert.deepEqual(await add(load, app), { sum: 5 });
  await app.close();
}
