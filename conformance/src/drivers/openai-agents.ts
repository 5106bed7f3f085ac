import { openAiAgentsTools } from '@apcore/agents/openai-agents';
import { Agent, Runner, setTracingDisabled } from '@openai/agents';
import { assistantMessage, functionCall, ScriptedModel } from '@openai/agents/testing';
import { agents } from './agents.js';

setTracingDisabled(true);

export const openAiAgents = agents({
  names: (app, options) => openAiAgentsTools(app, options).map(({ name }) => name),
  async call(app, options, name, args) {
    const model = new ScriptedModel([[functionCall(name, args, { callId: 'call-1' })], [assistantMessage('Done.')]]);
    const agent = new Agent({ name: 'Conformance', model, tools: openAiAgentsTools(app, options) });
    const runner = new Runner({ tracingDisabled: true });
    const { interruptions, state } = await runner.run(agent, 'Go.');
    for (const interruption of interruptions) state.approve(interruption);
    if (interruptions.length > 0) await runner.run(agent, state);
    const last = model.lastCall?.request.input.at(-1);
    const output = typeof last === 'object' && last.type === 'function_call_result' ? last.output : undefined;
    if (typeof output === 'object' && 'text' in output) return output.text;
    throw new Error(`The model got no tool result, but ${JSON.stringify(last)}`);
  },
});
