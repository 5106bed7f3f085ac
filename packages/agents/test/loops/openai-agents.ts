import { Agent, Runner, RunState, setTracingDisabled } from '@openai/agents';
import { assistantMessage, functionCall, ScriptedModel } from '@openai/agents/testing';
import { openAiAgentsTools } from '../../src/openai-agents.js';

setTracingDisabled(true);

async function turn(tools, script, inputFor, signal) {
  const model = new ScriptedModel([...script, [assistantMessage('Done.')]]);
  const agent = new Agent({ name: 'Clerk', model, tools });
  const result = await new Runner({ tracingDisabled: true }).run(agent, await inputFor(agent), { signal });
  const output = model.lastCall?.request.input.at(-1).output;
  return {
    listed: model.firstCall?.request.tools.map((tool) => ({ ...tool, schema: tool.parameters })),
    paused: result.interruptions.length > 0,
    told: output?.text ?? JSON.stringify(output),
    resume: (next, approved, edit = (saved) => saved) =>
      turn(next, [], async (restarted) => {
        const state = await RunState.fromString(restarted, edit(result.state.toString()));
        state[approved ? 'approve' : 'reject'](state.getInterruptions()[0]);
        return state;
      }),
  };
}

export const openAiAgents = {
  surface: 'openai-agents',
  tools: openAiAgentsTools,
  callWithText: (tools, name, text, signal) =>
    turn(tools, [[functionCall(name, text, { callId: 'call-1' })]], () => 'Go.', signal),
  call: (tools, name, args, signal) => openAiAgents.callWithText(tools, name, JSON.stringify(args), signal),
};
