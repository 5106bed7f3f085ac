/**
 * apcore modules as tools of LangChain and LangGraph.
 *
 * @packageDocumentation
 */

import type { Servable } from '@apcore/core';
import { errorText, stringifyJson } from '@apcore/core/kit';
import { type ContentBlock, ToolMessage } from '@langchain/core/messages';
import { DynamicStructuredTool, type StructuredTool, type ToolRunnableConfig } from '@langchain/core/tools';
import { Interrupts, type NodeConfig } from './interrupts.js';
import type { AgentToolsOptions } from './options.js';
import type { Part } from './tools/parts.js';
import type { Outcome } from './tools/results.js';
import { Toolbox } from './tools/toolbox.js';

export type { AgentToolsOptions, HeldToolCall } from './options.js';

/** Shows the model its schema and leaves the check to the executor, which repairs the arguments first. */
class ModuleTool extends DynamicStructuredTool {
  override call(...args: Parameters<DynamicStructuredTool['call']>): ReturnType<DynamicStructuredTool['call']> {
    const unchecked: this = Object.create(this, { schema: { value: {} } });
    return super.call.apply(unchecked, args);
  }
}

/**
 * The modules that the caller may use, as the `tools` of `createAgent`, a `ToolNode` or `bindTools`. In a graph with a
 * checkpointer, a call that needs approval is an interrupt.
 *
 * @example
 * ```ts
 * const agent = createAgent({ model, tools: langChainTools(app, { context }), checkpointer });
 * ```
 */
export function langChainTools(target: Servable, options: AgentToolsOptions = {}): StructuredTool[] {
  const toolbox = new Toolbox(target, 'langchain', options);
  const interrupts = new Interrupts(toolbox);
  const toBlock = options.client === 'openai' ? toOpenAiBlock : toStandardBlock;
  const contentOf = (outcome: Outcome): string | ContentBlock[] =>
    outcome.error ? errorText(outcome.error) : (outcome.parts?.map(toBlock) ?? stringifyJson(outcome.output));
  return toolbox.list().map(({ name, description, inputSchema: schema }) => {
    async function func(args: unknown, _: unknown, config: ToolRunnableConfig & NodeConfig = {}) {
      const id = config.toolCall?.id;
      const outcome = await interrupts.run({ id: id ?? '', name, args, signal: config.signal }, config);
      if (id === undefined) return contentOf(outcome);
      const [status, artifact] = outcome.error
        ? (['error', outcome.error] as const)
        : (['success', outcome.output] as const);
      return new ToolMessage({ name, tool_call_id: id, content: contentOf(outcome), status, artifact });
    }
    return new ModuleTool({ name, description, schema, func });
  });
}

function toStandardBlock(part: Part): ContentBlock {
  if (part.type === 'text') return part;
  const { type, data, mediaType: mimeType } = part;
  return { type, data, mimeType, ...(part.type === 'file' && { metadata: { filename: part.filename } }) };
}

/** `ChatOpenAI` sends a tool's standard blocks as JSON text. It passes on only those of the Responses API. */
function toOpenAiBlock(part: Part): ContentBlock {
  if (part.type === 'text') return { type: 'input_text', text: part.text };
  const url = `data:${part.mediaType};base64,${part.data}`;
  if (part.type === 'image') return { type: 'input_image', image_url: url };
  return { type: 'input_file', file_data: url, filename: part.filename };
}
