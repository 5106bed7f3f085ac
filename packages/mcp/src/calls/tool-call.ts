import { type JsonObject, ModuleError } from '@apcore/core';
import { type PublicError, publicError, ResumeArguments, type Tool } from '@apcore/core/kit';
import {
  type CallToolResult,
  type InputRequiredResult,
  ProtocolError,
  ProtocolErrorCode,
} from '@modelcontextprotocol/server';
import { callBuiltin } from '../builtins/builtin.js';
import { declarationOf } from '../catalog/metadata.js';
import { submitInBackground } from '../protocol/tasks.js';
import type { Service } from '../service.js';
import { contextOf } from './context.js';
import { Line } from './line.js';
import { type ClientRequest, resultOwner } from './request.js';
import { errorResult } from './results.js';
import { runModule } from './run.js';

export type ToolAnswer = CallToolResult | InputRequiredResult;

/** Answers `tools/call`. Every transport and both HTTP paths end here. */
export async function callTool(
  service: Service,
  request: ClientRequest,
  name: string,
  args: JsonObject = {},
): Promise<ToolAnswer> {
  const builtin = service.builtins.get(name);
  const tool = builtin ? undefined : service.tools.find(name);
  try {
    if (builtin !== undefined) return await callBuiltin(builtin, service, request, args);
    if (tool !== undefined) return await callModule(service, request, tool, args);
  } catch (error) {
    if (error instanceof ProtocolError) throw error;
    return errorResult(shown(service, error));
  }
  const { message, suggestion } = unknownTool(service, request, name);
  throw new ProtocolError(ProtocolErrorCode.InvalidParams, [message, suggestion].filter(Boolean).join(' '), {
    code: 'MODULE_NOT_FOUND',
  });
}

/** What a caller may see of a fault outside the executor, which logs its own. */
export function shown(service: Service, error: unknown): PublicError {
  if (!(error instanceof ModuleError)) service.executor.logger.error('An MCP request failed', { error });
  return publicError(error);
}

export function asProtocolError(service: Service, error: unknown): ProtocolError {
  return error instanceof ProtocolError
    ? error
    : new ProtocolError(ProtocolErrorCode.InternalError, shown(service, error).message);
}

export function unknownTool(service: Service, request: ClientRequest, name: string): ModuleError {
  const error = new ModuleError('MODULE_NOT_FOUND', `Unknown tool ${JSON.stringify(name.slice(0, 200))}.`);
  const meant = service.tools.suggest(name, contextOf(request));
  if (meant !== undefined) error.suggestion = `Did you mean ${meant}?`;
  return error;
}

export function callModule(
  service: Service,
  request: ClientRequest,
  tool: Tool,
  args: JsonObject,
): Promise<ToolAnswer> {
  const owner = (): string => resultOwner(service.executor, tool.moduleId, request);
  const { handle, args: sent } = ResumeArguments.split(args);
  if (handle !== undefined) return continueCall(service, request, tool, handle, owner());
  const inputs = tool.restore(sent);
  if (declarationOf(tool.descriptor).background) return submitInBackground(service, request, tool, inputs);
  const line = new Line(request);
  return service.longCalls.watch(answer(service, line, tool, inputs, owner), line, owner);
}

async function answer(
  service: Service,
  line: Line,
  tool: Tool,
  inputs: JsonObject,
  owner: () => string,
): Promise<ToolAnswer> {
  try {
    const outcome = await runModule(service, line, tool.descriptor, inputs);
    if (outcome.kind === 'questions') return outcome.result;
    if (outcome.kind === 'error') return errorResult(outcome.error, outcome.trace);
    const result = await service.results.of(tool, outcome.output, owner);
    return outcome.trace ? { ...result, _meta: { ...result._meta, ...outcome.trace } } : result;
  } finally {
    line.hangUp();
  }
}

async function continueCall(
  service: Service,
  request: ClientRequest,
  tool: Tool,
  handle: string,
  owner: string,
): Promise<ToolAnswer> {
  // The caller's rights may have been taken away since the call began.
  if (!service.executor.couldCall(tool.moduleId, contextOf(request)))
    throw new ModuleError('ACL_DENIED', 'Access denied');
  return service.longCalls.isHandle(handle)
    ? service.longCalls.resume(handle, owner, request)
    : service.results.next(tool, handle, owner);
}
