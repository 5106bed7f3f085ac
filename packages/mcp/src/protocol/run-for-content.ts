import type { JsonObject, ModuleDescriptor } from '@apcore/core';
import { errorText, type PublicError, repairArguments, stringifyJson } from '@apcore/core/kit';
import { type InputRequiredResult, ProtocolError, ProtocolErrorCode } from '@modelcontextprotocol/server';
import { withinLimit } from '../calls/content.js';
import { Line } from '../calls/line.js';
import type { ClientRequest } from '../calls/request.js';
import { runModule } from '../calls/run.js';
import { shown } from '../calls/tool-call.js';
import type { Service } from '../service.js';

/** Resources and prompts have no `isError`: a failure is a protocol error, with the public error as its data. */
function protocolError(error: PublicError): ProtocolError {
  const refused = error.user_fixable || error.code.startsWith('ACL_') || error.code.startsWith('APPROVAL_');
  return new ProtocolError(
    refused ? ProtocolErrorCode.InvalidParams : ProtocolErrorCode.InternalError,
    errorText(error),
    error,
  );
}

/** Runs the module behind a resource or a prompt, whose arguments all arrive as text, and shapes its output. */
export async function runForContent<Result>(
  service: Service,
  request: ClientRequest,
  descriptor: ModuleDescriptor,
  args: JsonObject,
  shape: (output: JsonObject) => Result,
): Promise<Result | InputRequiredResult> {
  const line = new Line(request);
  try {
    const outcome = await runModule(service, line, descriptor, repairArguments(descriptor, args));
    if (outcome.kind === 'questions') return outcome.result;
    if (outcome.kind === 'error') throw protocolError(outcome.error);
    const result = shape(JSON.parse(stringifyJson(outcome.output)));
    return {
      ...withinLimit(result, service.settings.maxContentBytes, descriptor.moduleId),
      ...(outcome.trace && { _meta: outcome.trace }),
    };
  } catch (error) {
    throw error instanceof ProtocolError ? error : protocolError(shown(service, error));
  } finally {
    line.hangUp();
  }
}
