import type { JsonObject } from '@apcore/core';
import { type BuiltinTool, builtinArguments, builtinSchema, type Tool } from '@apcore/core/kit';
import type { Tool as ListedTool } from '@modelcontextprotocol/server';
import type { ClientRequest } from '../calls/request.js';
import { type ToolAnswer, unknownTool } from '../calls/tool-call.js';
import type { Service } from '../service.js';

/** A tool of the server itself. It decides nothing: whatever it does with a module goes through the executor. */
export interface Builtin extends BuiltinTool {
  run(service: Service, request: ClientRequest, args: JsonObject): ToolAnswer | Promise<ToolAnswer>;
}

export const MODULE_ID = { type: 'string', description: 'The name of a tool, or the ID of its module.' };
export const ARGUMENTS = { type: 'object', description: "The tool's arguments.", additionalProperties: true };

export function listingOfBuiltin(builtin: Builtin, { settings }: Service): ListedTool {
  const { name, description, readOnly } = builtin;
  const inputSchema = builtinSchema(builtin, settings.client) as ListedTool['inputSchema'];
  return { name, description, inputSchema, annotations: { readOnlyHint: readOnly } };
}

export function callBuiltin(
  builtin: Builtin,
  service: Service,
  request: ClientRequest,
  sent: JsonObject,
): ToolAnswer | Promise<ToolAnswer> {
  return builtin.run(service, request, builtinArguments(builtin, sent));
}

/** The tool that an argument names. What the server's filters hide is not found. */
export function namedTool(service: Service, request: ClientRequest, name: unknown): Tool {
  const tool = service.tools.find(String(name));
  if (tool === undefined) throw unknownTool(service, request, String(name));
  return tool;
}
