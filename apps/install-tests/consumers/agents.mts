// Compiled under `strict`, with each version of the AI SDK. It must need no cast.
import { aiSdkTools, type HeldToolCall } from '@apcore/agents/ai-sdk';
import { APCore } from '@apcore/core';
import { convertToModelMessages, generateText, type LanguageModel, streamText, ToolLoopAgent, tool } from 'ai';
import { z } from 'zod';

declare const model: LanguageModel;

const held: HeldToolCall[] = [];
const tools = aiSdkTools(new APCore(), { onHold: (call) => held.push(call) });
const own = tool({ inputSchema: z.object({ city: z.string() }), execute: ({ city }) => city });

const { toolResults } = await generateText({ model, prompt: 'Go.', tools });
toolResults[0]?.output;
streamText({ model, messages: await convertToModelMessages([], { tools }), tools: { ...tools, own } });
new ToolLoopAgent({ model, tools });
// @ts-expect-error The options are typed.
aiSdkTools(new APCore(), { client: 'mistral' });
