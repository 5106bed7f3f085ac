import { ModuleError } from '../../base/errors/module-error.js';
import { parseJson } from '../../base/values/json.js';
import type { JsonObject } from '../../base/values/record.js';
import { SchemaValidator } from '../../schema/validator.js';
import type { ToolClient } from '../../views/clients.js';

/** A tool that a surface adds to those of the modules, such as `search_tools`. */
export interface BuiltinTool {
  name: string;
  description: string;
  readOnly: boolean;
  properties: Record<string, { type: string; description: string } & JsonObject>;
  required: string[];
}

const ARGUMENTS_AS_TEXT = { type: 'string', description: "The tool's arguments, as a JSON object." };
let validator: SchemaValidator | undefined;

/** The input schema of a built-in tool, as a client can read it. */
export function builtinSchema({ properties, required }: BuiltinTool, client?: ToolClient): JsonObject {
  // Gemini has no object whose properties are left open.
  const asText = client === 'gemini' && 'arguments' in properties;
  return {
    type: 'object',
    properties: asText ? { ...properties, arguments: ARGUMENTS_AS_TEXT } : properties,
    required,
  };
}

/** The arguments of a built-in tool, repaired and checked. */
export function builtinArguments({ name, properties, required }: BuiltinTool, sent: JsonObject): JsonObject {
  const given = Object.entries(sent).filter(([, value]) => value !== null && value !== '');
  const args = Object.fromEntries(given.map(([key, value]) => [key, unquoted(value, properties[key]?.type)]));
  validator ??= new SchemaValidator();
  const { valid, errors } = validator.validate(args, { type: 'object', properties, required });
  if (!valid) throw new ModuleError('SCHEMA_VALIDATION_ERROR', `The arguments of ${name} are not valid.`, { errors });
  return args;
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
