/**
 * apcore modules as tools of the Vercel AI SDK, versions 6 and 7.
 *
 * @packageDocumentation
 */

import { type JsonObject, ModuleError, type Servable } from '@apcore/core';
import { errorText, readArguments } from '@apcore/core/kit';
import type { JSONValue, ModelMessage, Tool } from 'ai';
import * as ai from 'ai';
import type { AgentToolsOptions } from './options.js';
import { type Part, partsOf } from './tools/parts.js';
import { Pauses } from './tools/pauses.js';
import { Toolbox } from './tools/toolbox.js';

export type { AgentToolsOptions, HeldToolCall } from './options.js';

type ModelOutput = Awaited<ReturnType<NonNullable<Tool['toModelOutput']>>>;

/**
 * The modules that the caller may use, as the `tools` of `generateText`, `streamText` or an agent. A call that needs
 * approval ends the step with a tool approval request.
 *
 * @example
 * ```ts
 * await generateText({ model, prompt, tools: aiSdkTools(app, { context }) });
 * ```
 */
export function aiSdkTools(
  target: Servable,
  options: AgentToolsOptions = {},
): Record<string, Tool<JsonObject, JsonObject>> {
  const toolbox = new Toolbox(target, 'ai-sdk', options);
  const pauses = new Pauses(toolbox);
  const tools = toolbox
    .list()
    .map(({ name, description, inputSchema, strict }): [string, Tool<JsonObject, JsonObject>] => [
      name,
      {
        description,
        // Providers without a strict mode warn of the field, whatever its value.
        ...((strict || options.client === 'openai') && { strict }),
        inputSchema: ai.jsonSchema<JsonObject>(inputSchema, { validate: asArguments }),
        // The SDK asks again when it resumes. Holding the call then would make a forged approval look real.
        needsApproval: (args, { toolCallId: id, messages }) =>
          isApproved(id, messages) || pauses.before({ id, name, args }),
        async execute(args, { toolCallId: id, messages, abortSignal: signal }) {
          const outcome = await pauses.run({ id, name, args, signal }, isApproved(id, messages));
          if (!outcome.error) return outcome.output;
          throw new ModuleError(outcome.error.code, errorText(outcome.error), { details: outcome.error.details });
        },
        toModelOutput({ input, output }) {
          const parts = storedParts(toolbox, name, input, output);
          return (
            parts ? { type: 'content', value: parts.map(toModelPart) } : { type: 'json', value: output as JSONValue }
          ) as ModelOutput;
        },
      },
    ]);
  return Object.fromEntries(tools);
}

/** The executor checks the arguments, after repair. Here they only have to be an object, as providers require. */
function asArguments(sent: unknown): { success: true; value: JsonObject } | { success: false; error: Error } {
  try {
    return { success: true, value: readArguments(sent) };
  } catch (error) {
    return { success: false, error: error as Error };
  }
}

/** Whether the history ends with a yes to this tool call. The SDK reads approvals from the last message alone. */
function isApproved(toolCallId: string, messages: ModelMessage[] = []): boolean {
  const last = messages.at(-1);
  if (last?.role !== 'tool' || !last.content.some(({ type }) => type === 'tool-approval-response')) return false;
  if (last.content.some((part) => part.type === 'tool-result' && part.toolCallId === toolCallId)) return false;
  const asked = messages
    .flatMap(({ role, content }) => (role === 'assistant' && typeof content !== 'string' ? content : []))
    .flatMap((part) =>
      part.type === 'tool-approval-request' && part.toolCallId === toolCallId ? part.approvalId : [],
    );
  return last.content.some(
    (part) => part.type === 'tool-approval-response' && part.approved && asked.includes(part.approvalId),
  );
}

/** The SDK also converts results from stored chats, whose module may be gone. Those are sent as JSON. */
function storedParts(toolbox: Toolbox, name: string, args: JsonObject, output: JsonObject): Part[] | undefined {
  if (!Array.isArray(output?.content)) return undefined;
  try {
    const target = toolbox.target({ name, args });
    return target && partsOf(target.tool.descriptor, output);
  } catch {
    return undefined;
  }
}

/** Version 7, which added `uploadFile`, has one part for all files and warns of the parts of version 6. */
function toModelPart(part: Part): object {
  if (part.type === 'text') return part;
  if ('uploadFile' in ai) return { ...part, type: 'file', data: { type: 'data', data: part.data } };
  return { ...part, type: part.type === 'image' ? 'image-data' : 'file-data' };
}
