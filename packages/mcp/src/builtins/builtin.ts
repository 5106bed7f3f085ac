import { type JsonObject, ModuleError, SchemaValidator } from '@apcore/core';
import { parseJson, type Tool } from '@apcore/core/kit';
import type { Tool as ListedTool } from '@modelcontextprotocol/server';
import type { ClientRequest } from '../calls/request.js';
import { type ToolAnswer, unknownTool } from '../calls/tool-call.js';
import type { Service } from '../service.js';

/** A tool of the server itself. It decides nothing: whatever it does with a module goes through the executor. */
export interface Builtin {
  name: string;
  description: string;
  readOnly: boolean;
  properties: Record<string, { type: string; description: string } & JsonObject>;
  required: string[];
  run(service: Service, request: ClientRequest, args: JsonObject): ToolAnswer | Promise<ToolAnswer>;
}

export const MODULE_ID = { type: 'string', description: 'The name of a tool, or the ID of its module.' };
export const ARGUMENTS = { type: 'object', description: "The tool's arguments.", additionalProperties: true };

const ARGUMENTS_AS_TEXT = { type: 'string', description: "The tool's arguments, as a JSON object." };
const validator = new SchemaValidator();

export function listingOfBuiltin(builtin: Builtin, { settings }: Service): ListedTool {
  const { name, description, readOnly, required } = builtin;
  // Gemini has no object whose properties are left open.
  const asText = settings.client === 'gemini' && 'arguments' in builtin.properties;
  const properties = asText ? { ...builtin.properties, arguments: ARGUMENTS_AS_TEXT } : builtin.properties;
  const inputSchema = { type: 'object', properties, required } as ListedTool['inputSchema'];
  return { name, description, inputSchema, annotations: { readOnlyHint: readOnly } };
}

export function callBuiltin(
  builtin: Builtin,
  service: Service,
  request: ClientRequest,
  sent: JsonObject,
): ToolAnswer | Promise<ToolAnswer> {
  const { properties, required } = builtin;
  const given = Object.entries(sent).filter(([, value]) => value !== null && value !== '');
  const args = Object.fromEntries(given.map(([name, value]) => [name, unquoted(value, properties[name]?.type)]));
  const { valid, errors } = validator.validate(args, { type: 'object', properties, required });
  if (!valid)
    throw new ModuleError('SCHEMA_VALIDATION_ERROR', `The arguments of ${builtin.name} are not valid.`, { errors });
  return builtin.run(service, request, args);
}

/** Models often send an object or a number as JSON text. */
function unquoted(value: unknown, type = 'string'): unknown {
  if (typeof value !== 'string' || type === 'string') return value;
  try {
    return parseJson(value);
  } catch {
    return value;
  }
}

/** The tool that an argument names. What the server's filters hide is not found. */
export function namedTool(service: Service, request: ClientRequest, name: unknown): Tool {
  const tool = service.tools.find(String(name));
  if (tool === undefined) throw unknownTool(service, request, String(name));
  return tool;
}
