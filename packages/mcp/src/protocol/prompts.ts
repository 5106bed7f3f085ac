import type { Context, JsonObject, ModuleDescriptor } from '@apcore/core';
import { displayOf, isRecord, resolveLocalRef } from '@apcore/core/kit';
import {
  type GetPromptResult,
  type InputRequiredResult,
  type ListPromptsResult,
  ProtocolError,
  ProtocolErrorCode,
} from '@modelcontextprotocol/server';
import { conform } from '../calls/content.js';
import type { ClientRequest } from '../calls/request.js';
import { textBlock } from '../calls/results.js';
import { pageOf } from '../catalog/paging.js';
import type { Service } from '../service.js';
import { isStrings } from '../strings.js';
import { runForContent } from './run-for-content.js';

/** The top-level inputs of a module, each with its schema. */
export function argumentsOf({
  inputSchema,
}: ModuleDescriptor): { name: string; schema: JsonObject; required: boolean }[] {
  const followed = (schema: unknown): JsonObject => {
    if (!isRecord(schema)) return {};
    const target = typeof schema.$ref === 'string' ? resolveLocalRef(inputSchema, schema.$ref) : undefined;
    return isRecord(target) ? { ...target, ...schema } : schema;
  };
  const { properties, required } = followed(inputSchema);
  return Object.entries(isRecord(properties) ? properties : {}).map(([name, schema]) => ({
    name,
    schema: followed(schema),
    required: isStrings(required) && required.includes(name),
  }));
}

export function listPrompts(service: Service, context: Context, cursor?: string): ListPromptsResult {
  const all = service.offerings.prompts(context).sort((a, b) => (a.name < b.name ? -1 : 1));
  const { items, ...next } = pageOf(all, ({ name }) => name, cursor, service.settings.pageSize);
  const prompts = items.map(({ descriptor, ...names }) => ({
    ...names,
    description: displayOf(descriptor, 'mcp').description,
    arguments: argumentsOf(descriptor).map(({ name, required, schema: { description } }) => ({
      name,
      required,
      ...(typeof description === 'string' && { description }),
    })),
  }));
  return { prompts, ...next };
}

export function unknownPrompt(name: string): ProtocolError {
  const message = `Unknown prompt ${JSON.stringify(name.slice(0, 200))}.`;
  return new ProtocolError(ProtocolErrorCode.InvalidParams, message, { code: 'MODULE_NOT_FOUND' });
}

export async function getPrompt(
  service: Service,
  request: ClientRequest,
  name: string,
  args: JsonObject = {},
): Promise<GetPromptResult | InputRequiredResult> {
  const descriptor = service.offerings.prompt(name)?.descriptor;
  if (descriptor === undefined) throw unknownPrompt(name);
  return runForContent(service, request, descriptor, args, (output) => {
    // `result` is where a function module's plain string ends up.
    const text = output.text ?? output.result;
    const given = output.messages ?? (typeof text === 'string' ? [{ content: text }] : undefined);
    const messages = Array.isArray(given) ? given.map(fullMessage) : given;
    const result = { description: output.description ?? displayOf(descriptor, 'mcp').description, messages };
    return conform('GetPromptResult', result, `The output of ${descriptor.moduleId}`) as GetPromptResult;
  });
}

function fullMessage(message: unknown): unknown {
  if (!isRecord(message)) return message;
  const { role = 'user', content } = message;
  return { role, content: typeof content === 'string' ? textBlock(content) : content };
}
