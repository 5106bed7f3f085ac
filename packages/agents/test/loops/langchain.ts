import { AIMessage } from '@langchain/core/messages';
import { fakeModel } from '@langchain/core/testing';
import { convertToOpenAITool } from '@langchain/core/utils/function_calling';
import { Command, MemorySaver } from '@langchain/langgraph';
import { createAgent } from 'langchain';
import { langChainTools } from '../../src/langchain.js';

for (const prefix of ['LANGSMITH', 'LANGCHAIN']) {
  process.env[`${prefix}_TRACING`] = 'false';
  process.env[`${prefix}_TRACING_V2`] = 'false';
}

/** A copy of a checkpointer in which each stored value has passed through `edit` as JSON text. */
function copyOf(saver, edit) {
  const copy = (value) => {
    if (value instanceof Uint8Array) return new TextEncoder().encode(edit(new TextDecoder().decode(value)));
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)]));
  };
  return Object.assign(new MemorySaver(), { storage: copy(saver.storage), writes: copy(saver.writes) });
}

async function turn(tools, model, checkpointer, input, signal) {
  const agent = createAgent({ model: model.respond(new AIMessage('Done.')), tools, checkpointer });
  const result = await agent.invoke(input, { configurable: { thread_id: 'one' }, signal });
  const message = model.calls.at(-1)?.messages.at(-1);
  const answer = (next, resume, edit = (saved) => saved) =>
    turn(next, fakeModel(), copyOf(checkpointer, edit), new Command({ resume }));
  return {
    listed: tools
      .map((tool) => convertToOpenAITool(tool).function)
      .map((tool) => ({ ...tool, schema: tool.parameters })),
    paused: result.__interrupt__ !== undefined,
    request: result.__interrupt__?.[0].value,
    message,
    told: typeof message?.content === 'string' ? message.content : JSON.stringify(message?.content),
    answer,
    resume: (next, approved, edit) => answer(next, { decisions: [{ type: approved ? 'approve' : 'reject' }] }, edit),
  };
}

export const langChain = {
  surface: 'langchain',
  tools: langChainTools,
  call(tools, name, args, signal) {
    const model = fakeModel().respondWithTools([{ name, args, id: 'call-1' }]);
    return turn(tools, model, new MemorySaver(), { messages: [{ role: 'user', content: 'Go.' }] }, signal);
  },
};
