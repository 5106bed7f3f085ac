import { type Context, type JsonObject, type ModuleDescriptor, TraceContext } from '@apcore/core';
import { type PublicError, publicError } from '@apcore/core/kit';
import { type InputRequiredResult, MissingRequiredClientCapabilityError } from '@modelcontextprotocol/server';
import { canBeAsked, QUESTION_KINDS } from '../asking/kinds.js';
import { LiveAsker } from '../asking/live-asker.js';
import { ReplayAsker } from '../asking/replay-asker.js';
import { declarationOf } from '../catalog/metadata.js';
import type { Service } from '../service.js';
import { contextOf } from './context.js';
import type { Line } from './line.js';
import { type ClientRequest, ownerOf } from './request.js';

const SHUT_DOWN = 'The server shut down before the call finished.';

/** How a call ended. `trace` is for the result's `_meta`. */
export type Outcome =
  | { kind: 'output'; output: JsonObject; trace: JsonObject | undefined }
  | { kind: 'error'; error: PublicError; trace: JsonObject | undefined }
  | { kind: 'questions'; result: InputRequiredResult };

/** Runs a module for a tool call, a resource read or a prompt. It throws only faults of the protocol. */
export async function runModule(
  service: Service,
  line: Line,
  descriptor: ModuleDescriptor,
  given: JsonObject,
): Promise<Outcome> {
  const { request } = line;
  const { era, capabilities, requestState, askClient } = request;
  const replays =
    era === 'modern' && (requestState !== undefined || QUESTION_KINDS.some((kind) => canBeAsked(capabilities, kind)));
  const caller = replays ? ownerOf(service.executor, request.sender.identity) : '';
  const replay = replays ? new ReplayAsker(request, caller, service.seal, descriptor, given) : undefined;
  const asker = replay ?? (askClient && new LiveAsker(askClient, service.settings.maxWaitMs));
  const context = contextOf(request, line.cancelToken, line.channel(descriptor.moduleId, asker));
  requireCapabilities(service, request, descriptor, context);
  if (replay === undefined) return execute(service, line, descriptor, given, context);

  const earlier = requestState === undefined ? undefined : await replay.resume(requestState);
  if (earlier?.run !== undefined) return service.heldRuns.resume(earlier.run, line);
  const inputs = earlier?.asked === undefined ? given : { ...given, _approval_token: earlier.asked };
  const outcome = await service.heldRuns.follow({
    outcome: execute(service, line, descriptor, inputs, context),
    asker: replay,
    line,
    caller,
  });
  const result = outcome.kind === 'error' ? await replay.inputRequired(outcome.error) : undefined;
  return result ? { kind: 'questions', result } : outcome;
}

async function execute(
  service: Service,
  line: Line,
  descriptor: ModuleDescriptor,
  inputs: JsonObject,
  context: Context,
): Promise<Outcome> {
  const { executor, running } = service;
  const { moduleId, annotations } = descriptor;
  running.add(line.cancelToken);
  try {
    const output = await (line.wantsProgress && annotations.streaming
      ? executor.collect(moduleId, inputs, context, (chunk) => line.chunk(executor.redactOutput(moduleId, chunk)))
      : executor.call(moduleId, inputs, context));
    return { kind: 'output', output: executor.redactOutput(moduleId, output), trace: traceOf(context) };
  } catch (thrown) {
    const error = publicError(thrown, context.traceId);
    if (service.interrupted && error.code === 'EXECUTION_CANCELLED') error.message = SHUT_DOWN;
    return { kind: 'error', error, trace: traceOf(context) };
  } finally {
    running.delete(line.cancelToken);
    line.callEnded();
  }
}

const traceOf = (context: Context): JsonObject | undefined =>
  context.traceParent ? TraceContext.inject(context) : undefined;

function requireCapabilities(
  service: Service,
  request: ClientRequest,
  descriptor: ModuleDescriptor,
  context: Context,
): void {
  const missing = declarationOf(descriptor).requires?.filter((kind) => !canBeAsked(request.capabilities, kind));
  // A caller who may not run the module learns nothing about it: the executor refuses them, and records that.
  if (!missing?.length || !service.executor.couldCall(descriptor.moduleId, context)) return;
  throw new MissingRequiredClientCapabilityError(
    { requiredCapabilities: Object.fromEntries(missing.map((kind) => [kind, {}])) },
    `${descriptor.moduleId} needs a client that supports ${missing.join(' and ')}`,
  );
}
