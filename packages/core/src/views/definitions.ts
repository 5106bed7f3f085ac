import type { JsonObject } from '../base/values/record.js';
import type { JsonSchema } from '../model/module/types.js';
import type { ToolClient } from './clients.js';
import { type McpHints, mcpHints } from './describe.js';
import { isValid } from './repair.js';
import type { Tool } from './view.js';

/** The schema of a tool's arguments. */
export type ToolParameters = JsonSchema & { type: 'object' };

/** The shape of one tool definition in each API. */
export interface ToolDefinitions {
  /** Chat Completions. */
  openai: {
    type: 'function';
    function: { name: string; description: string; parameters: ToolParameters; strict: boolean };
  };
  'openai-responses': {
    type: 'function';
    name: string;
    description: string;
    parameters: ToolParameters;
    strict: boolean;
  };
  anthropic: { name: string; description: string; input_schema: ToolParameters; input_examples?: JsonObject[] };
  /** An entry of `functionDeclarations`. */
  gemini: { name: string; description: string; parameters: JsonSchema };
  mcp: { name: string; description: string; inputSchema: ToolParameters; outputSchema?: JsonSchema } & McpHints;
}

/** An API whose tool definitions and tool calls are understood. */
export type ToolFormat = keyof ToolDefinitions;

export const CLIENT_OF: Record<ToolFormat, ToolClient> = {
  openai: 'openai',
  'openai-responses': 'openai',
  anthropic: 'anthropic',
  gemini: 'gemini',
  mcp: 'mcp',
};

/** Schemas are cached, and callers hand definitions to SDKs that change them, so each gets its own copy. */
const parameters = (tool: Tool): ToolParameters => ({ ...structuredClone(tool.inputSchema), type: 'object' });
const head = ({ name, description }: Tool) => ({ name, description });

/** Anthropic refuses the whole request if an example does not match the advertised schema. */
function validExamples({ strict, aliases, inputSchema, descriptor }: Tool): JsonObject[] {
  if (strict || aliases.size > 0) return [];
  return descriptor.examples
    .map(({ inputs }) => structuredClone(inputs))
    .filter((inputs) => isValid(inputSchema, inputs) && isValid(descriptor.inputSchema, inputs));
}

export const DEFINE: { [Format in ToolFormat]: (tool: Tool) => ToolDefinitions[Format] } = {
  openai: (tool) => ({
    type: 'function',
    function: { ...head(tool), parameters: parameters(tool), strict: tool.strict },
  }),
  'openai-responses': (tool) => ({
    type: 'function',
    ...head(tool),
    parameters: parameters(tool),
    strict: tool.strict,
  }),
  anthropic: (tool) => {
    const examples = validExamples(tool);
    return { ...head(tool), input_schema: parameters(tool), ...(examples.length > 0 && { input_examples: examples }) };
  },
  gemini: (tool) => ({ ...head(tool), parameters: parameters(tool) }),
  mcp: (tool) => ({
    ...head(tool),
    inputSchema: parameters(tool),
    ...(tool.outputSchema && { outputSchema: structuredClone(tool.outputSchema) }),
    ...mcpHints(tool.descriptor),
  }),
};
