import { langChainTools } from '@apcore/agents/langchain';
import { AIMessage } from '@langchain/core/messages';
import { fakeModel } from '@langchain/core/testing';
import { Command, MemorySaver } from '@langchain/langgraph';
import { createAgent } from 'langchain';
import { agents } from './agents.js';

for (const prefix of ['LANGSMITH', 'LANGCHAIN']) {
  process.env[`${prefix}_TRACING`] = 'false';
  process.env[`${prefix}_TRACING_V2`] = 'false';
}

export const langChain = agents({
  names: (app, options) => langChainTools(app, options).map(({ name }) => name),
  async call(app, options, name, args) {
    const model = fakeModel().respondWithTools([{ name, args }]).respond(new AIMessage('Done.'));
    const agent = createAgent({ model, tools: langChainTools(app, options), checkpointer: new MemorySaver() });
    const thread = { configurable: { thread_id: 'one' } };
    const { __interrupt__ } = await agent.invoke({ messages: [{ role: 'user', content: 'Go.' }] }, thread);
    if (__interrupt__) await agent.invoke(new Command({ resume: { decisions: [{ type: 'approve' }] } }), thread);
    return String(model.calls.at(-1)?.messages.at(-1)?.content);
  },
});
