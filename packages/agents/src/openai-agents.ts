/**
 * apcore modules as tools of the OpenAI Agents SDK.
 *
 * @packageDocumentation
 */

import type { Servable } from '@apcore/core';
import { errorText, messageOf, readArguments, stringifyJson } from '@apcore/core/kit';
import { type FunctionTool, type RunContext, type Tool, tool } from '@openai/agents';
import type { AgentToolsOptions } from './options.js';
import type { Part } from './tools/parts.js';
import { Pauses } from './tools/pauses.js';
import { type Listing, Toolbox } from './tools/toolbox.js';

export type { AgentToolsOptions, HeldToolCall } from './options.js';

const NO_PROPERTIES = () => ({ type: 'object', properties: {}, required: [], additionalProperties: false });

/** The SDK's parser of arguments. The executor checks them after repair, so they only have to be an object. */
const ANY_ARGUMENTS = {
  '~standard': {
    version: 1 as const,
    vendor: 'apcore',
    jsonSchema: { input: NO_PROPERTIES, output: NO_PROPERTIES },
    validate(sent: unknown) {
      try {
        return { value: readArguments(sent) };
      } catch (error) {
        return { issues: [{ message: messageOf(error) }] };
      }
    },
  },
};

/**
 * The modules that the caller may use, as the `tools` of an `Agent`. A call that needs approval becomes one of the
 * run's `interruptions`. `client` is `openai` by default, so the schemas are strict wherever they can be.
 *
 * @example
 * ```ts
 * await run(new Agent({ name: 'Clerk', tools: openAiAgentsTools(app, { context }) }), prompt);
 * ```
 */
export function openAiAgentsTools<RunData = unknown>(
  target: Servable,
  options: AgentToolsOptions = {},
): Tool<RunData>[] {
  const toolbox = new Toolbox(target, 'openai-agents', { ...options, client: options.client ?? 'openai' });
  const pauses = new Pauses(toolbox);
  return toolbox.list().map((listing) => functionTool(listing, toolbox, pauses));
}

function functionTool<RunData>(listing: Listing, toolbox: Toolbox, pauses: Pauses): Tool<RunData> {
  const { name, description, inputSchema, strict, mayPause } = listing;
  const isApproved = (run: RunContext | undefined, callId: string): boolean =>
    run?.isToolApproved({ toolName: name, callId }) === true;
  // The SDK asks again when it resumes. Holding the call then would make a forged approval look real.
  const needsApproval = async (run: RunContext, args: unknown, id = ''): Promise<boolean> =>
    isApproved(run, id) || pauses.before({ id, name, args });
  const made = tool({
    name,
    description,
    parameters: ANY_ARGUMENTS,
    // Given a function here, the SDK also pauses for arguments that are not JSON, so only tools that need one get it.
    needsApproval: mayPause && needsApproval,
    async execute(args, run, details) {
      const call = { id: details?.toolCall?.callId ?? '', name, args, signal: details?.signal };
      const outcome = await (mayPause ? pauses.run(call, isApproved(run, call.id)) : toolbox.run(call));
      if (outcome.error) return errorText(outcome.error);
      return outcome.parts?.map(toOutput) ?? stringifyJson(outcome.output);
    },
  });
  // `tool` writes `_` for the `-` of a name, which could give two modules the same one.
  return { ...made, name, strict, parameters: inputSchema as FunctionTool['parameters'] };
}

function toOutput(part: Part): object {
  if (part.type === 'text') return part;
  const { type, ...file } = part;
  return type === 'image' ? { type, image: file } : { type: 'file', file };
}
