import { fail, ModuleError, messageOf } from '../../base/errors/module-error.js';
import { stringifyJson } from '../../base/values/json.js';
import { checkOptions } from '../../base/values/options.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import type { Executor } from '../../executor/executor.js';
import { Context } from '../../model/context/context.js';
import { matchesFilter } from '../../registry/descriptor.js';
import { checkBudget, describeCut, fitResult } from '../../services/surface/budget.js';
import { checkFilter, ToolCatalog } from '../../services/surface/catalog.js';
import { portableJson } from '../../services/surface/portable-json.js';
import { errorText, type PublicError, publicError } from '../../services/surface/public-error.js';
import { type Servable, toExecutor } from '../../services/surface/servable.js';
import type { ToolClient } from '../../views/clients.js';
import { TOOL_OPTIONS, type ToolOptions } from './tools.js';

/** The shape of a model's tool call in each API. */
export interface ToolCalls {
  /** An entry of a message's `tool_calls`. */
  openai: { id: string; function: { name: string; arguments: string } };
  'openai-responses': { type: 'function_call'; call_id: string; name: string; arguments: string };
  anthropic: { type: 'tool_use'; id: string; name: string; input: unknown };
  /** A part of a candidate's content, or the `functionCall` in it. */
  gemini:
    | { functionCall: { id?: string; name?: string; args?: JsonObject } }
    | { id?: string; name?: string; args?: JsonObject };
}

/** The shape of the answer to a tool call in each API. */
export interface ToolResults {
  openai: { role: 'tool'; tool_call_id: string; content: string };
  'openai-responses': { type: 'function_call_output'; call_id: string; output: string };
  anthropic: { type: 'tool_result'; tool_use_id: string; content: string; is_error?: true };
  gemini: {
    functionResponse: { id?: string; name: string; response: { output: JsonObject } | { error: PublicError } };
  };
}

/** Options of {@link runToolCall}. */
export interface ToolCallOptions extends ToolOptions {
  /** Cuts a larger result to whole items, and says so under `_truncated`. No limit by default. */
  maxResultBytes?: number;
}

type Outcome = { output: JsonObject } | { error: PublicError };

interface Request {
  client: ToolClient;
  name: unknown;
  args: unknown;
  answer(outcome: Outcome): ToolResults[keyof ToolResults];
}

const catalogs = new WeakMap<Executor, Map<string, ToolCatalog>>();

/**
 * Runs a Chat Completions tool call through the executor and returns the message to send back.
 * A call that fails resolves too, to a message that tells the model what it can do about it.
 */
export function runToolCall(
  target: Servable,
  call: ToolCalls['openai'],
  options?: ToolCallOptions,
): Promise<ToolResults['openai']>;
/** Runs a `function_call` item of OpenAI's Responses API. */
export function runToolCall(
  target: Servable,
  call: ToolCalls['openai-responses'],
  options?: ToolCallOptions,
): Promise<ToolResults['openai-responses']>;
/** Runs an Anthropic `tool_use` block. */
export function runToolCall(
  target: Servable,
  call: ToolCalls['anthropic'],
  options?: ToolCallOptions,
): Promise<ToolResults['anthropic']>;
/** Runs a Gemini function call. */
export function runToolCall(
  target: Servable,
  call: ToolCalls['gemini'],
  options?: ToolCallOptions,
): Promise<ToolResults['gemini']>;
export async function runToolCall(
  target: Servable,
  call: unknown,
  options: ToolCallOptions = {},
): Promise<ToolResults[keyof ToolResults]> {
  checkOptions('runToolCall', options, TOOL_OPTIONS);
  const request = readCall(call);
  checkFilter(options);
  if (options.maxResultBytes !== undefined) checkBudget(options.maxResultBytes);
  const executor = toExecutor(target);
  const context = options.context ?? Context.from({ surface: request.client });
  let output: JsonObject;
  try {
    output = await run(executor, request, { ...options, context });
  } catch (thrown) {
    const error = publicError(thrown, context.traceId);
    // The executor logs faults only for a remote surface, as other callers catch them. Here nobody would see them.
    const logged = thrown instanceof ModuleError && context.surface !== 'code' && context.surface !== 'cli';
    if (!logged && error.code !== 'ACL_DENIED' && error.message !== messageOf(thrown)) {
      executor.logger.error('A tool call failed.', { error: thrown, trace_id: error.trace_id });
    }
    return request.answer({ error });
  }
  if (options.maxResultBytes === undefined) return request.answer({ output });
  const { value, cut } = fitResult(output, { maxBytes: options.maxResultBytes });
  return request.answer({
    output: cut ? { ...value, _truncated: `${describeCut(cut)} For the rest, ask for less at a time.` } : value,
  });
}

async function run(executor: Executor, { client, name, args }: Request, options: ToolCallOptions): Promise<JsonObject> {
  const { tags, prefix, strict, context } = options;
  const known = catalogs.get(executor) ?? new Map<string, ToolCatalog>();
  const catalog = known.get(client + strict) ?? new ToolCatalog(executor, { client, strict });
  catalogs.set(executor, known.set(client + strict, catalog));

  const tool = catalog.find(String(name));
  if (!tool || !matchesFilter(tool.descriptor, options)) {
    const nearest = new ToolCatalog(executor, { client, tags, prefix }).suggest(String(name), context);
    const aiGuidance = nearest ? `Did you mean "${nearest}"?` : 'Call one of the listed tools.';
    throw fail('MODULE_NOT_FOUND', 'There is no tool of this name.', { aiGuidance });
  }
  const output = await executor.call(tool.moduleId, tool.restore(args), context);
  return JSON.parse(portableJson(stringifyJson(executor.redactOutput(tool.moduleId, output))));
}

function readCall(call: unknown): Request {
  const text = (outcome: Outcome) => ('error' in outcome ? errorText(outcome.error) : stringifyJson(outcome.output));
  const given = isRecord(call) ? call : {};
  if (isRecord(given.function)) {
    const { name, arguments: args } = given.function;
    return {
      client: 'openai',
      name,
      args,
      answer: (outcome) => ({ role: 'tool', tool_call_id: String(given.id), content: text(outcome) }),
    };
  }
  if (given.type === 'function_call') {
    const answer: Request['answer'] = (outcome) => ({
      type: 'function_call_output',
      call_id: String(given.call_id),
      output: text(outcome),
    });
    return { client: 'openai', name: given.name, args: given.arguments, answer };
  }
  if (given.type === 'tool_use') {
    const answer: Request['answer'] = (outcome) => ({
      type: 'tool_result',
      tool_use_id: String(given.id),
      content: text(outcome),
      ...('error' in outcome && { is_error: true }),
    });
    return { client: 'anthropic', name: given.name, args: given.input, answer };
  }
  const { id, name, args, ...rest } = isRecord(given.functionCall) ? given.functionCall : given;
  if (typeof name === 'string' && !('type' in rest || 'arguments' in rest || 'input' in rest)) {
    return {
      client: 'gemini',
      name,
      args,
      answer: (response) => ({ functionResponse: { ...(typeof id === 'string' && { id }), name, response } }),
    };
  }
  throw fail(
    'GENERAL_INVALID_INPUT',
    'This is not a tool call. Pass one entry of `tool_calls`, a `function_call` item, a `tool_use` block or a `functionCall` part.',
  );
}
