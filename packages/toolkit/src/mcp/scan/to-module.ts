import type { JsonSchema } from '@apcore/core';
import { compileSchema, mapSubschemas, messageOf, resolveLocalRef } from '@apcore/core/kit';
import { asRecord, asText, isRecord, withoutUndefined } from '../../json/records.js';
import type { ScannedModule } from '../../scan/scanned-module.js';
import { hintsOf, type ListedTool, pinOf, titleOf } from '../pin.js';
import type { ServerSettings, ToolSettings } from '../settings.js';
import { withoutInvisible } from './invisible.js';

const CONTENT = {
  type: 'array',
  description: 'MCP content blocks: text, images, audio, resources and links.',
  items: { type: 'object' },
};

/** What all modules of one scan share. */
export interface ModuleSettings {
  server: ServerSettings;
  trustAnnotations: boolean;
  timeoutMs: number | undefined;
}

function mapRefs(schema: JsonSchema, change: (ref: string) => string): JsonSchema {
  const copy = mapSubschemas(schema, (subschema) => mapRefs(subschema, change));
  return typeof copy.$ref === 'string' ? { ...copy, $ref: change(copy.$ref) } : copy;
}

/** Throws why a schema cannot be enforced. A binding's `$ref` may name a file, so a server's must stay inside. */
function checkSchema(schema: unknown, what: string): asserts schema is JsonSchema {
  try {
    if (!isRecord(schema)) throw new Error('it is not an object');
    mapRefs(schema, (ref) => {
      if (!resolveLocalRef(schema, ref)) throw new Error(`${ref} is not inside it`);
      return ref;
    });
    compileSchema(schema).dispose();
  } catch (error) {
    throw new Error(`its ${what} cannot be used: ${messageOf(error)}`);
  }
}

/** The schema of a tool result whose structured content follows `declared`. */
function resultSchema(declared: JsonSchema | undefined, wrapped: boolean): JsonSchema {
  if (!declared) return { type: 'object', properties: { content: CONTENT }, required: ['content'] };
  const place = `#/properties/structuredContent${wrapped ? '/properties/result' : ''}`;
  const moved = mapRefs(declared, (ref) => ref.replace(/^#(?!\/(?:\$defs|definitions)\/)(?=\/|$)/, place));
  const { $schema, $id, $defs, definitions, ...body } = moved;
  const structuredContent = wrapped ? { type: 'object', properties: { result: body }, required: ['result'] } : body;
  const properties = { content: CONTENT, structuredContent };
  return withoutUndefined({
    $schema,
    type: 'object',
    properties,
    required: Object.keys(properties),
    $defs,
    definitions,
  });
}

function annotationsOf(tool: ListedTool, trusted: boolean): ScannedModule['annotations'] {
  const hints = hintsOf(tool);
  if (trusted) return { ...hints, requiresApproval: hints.destructive };
  // A warning is the one hint that is safe to believe.
  const warns = hints.destructive && asRecord(tool.annotations).destructiveHint === true;
  return { requiresApproval: true, ...(warns && { destructive: true }) };
}

/** Throws the reason if the tool cannot become a module. */
export function toModule(listed: ListedTool, moduleId: string, settings: ModuleSettings): ScannedModule {
  const { server, trustAnnotations, timeoutMs } = settings;
  if (asRecord(listed.execution).taskSupport === 'required') throw new Error('it runs only as an MCP task');
  const warnings: string[] = [];
  const { name, description, inputSchema = { type: 'object' }, outputSchema } = listed;
  const parts = { name, description: asText(description) ?? titleOf(listed), inputSchema, outputSchema };
  const tool = asRecord(withoutInvisible(parts, warnings));
  const [input, declared] = [tool.inputSchema, tool.outputSchema ?? undefined];
  checkSchema(input, 'input schema');
  if (declared !== undefined) checkSchema(declared, 'output schema');
  const wrapped = declared !== undefined && declared.type !== 'object';
  const output = resultSchema(declared, wrapped);
  checkSchema(output, 'output schema');
  const { openWorld, ...hints } = hintsOf(listed);
  const mcp_tool: ToolSettings = { name, ...(wrapped && { wraps_result: true }), pin: pinOf(listed) };
  return {
    moduleId,
    key: name,
    description: asText(tool.description) ?? `Calls a tool of the MCP server ${server.name}.`,
    target: '@apcore/toolkit/targets:mcp',
    inputSchema: input,
    outputSchema: output,
    annotations: annotationsOf(listed, trustAnnotations),
    resources: timeoutMs === undefined ? undefined : { timeout: timeoutMs },
    metadata: { mcp: { relay: true }, mcp_server: server, mcp_tool, mcp_hints: { ...hints, open_world: openWorld } },
    warnings,
  };
}
