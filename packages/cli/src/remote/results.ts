import { type ErrorJson, type JsonObject, ModuleError } from '@apcore/core';
import { isRecord, parseJson, setOwn } from '@apcore/core/kit';
import type { CallToolResult } from '@modelcontextprotocol/client';

/** Appends the list or text at `steps` in a later part to the one in the whole. */
function append(whole: unknown, part: unknown, [step, ...rest]: string[]): unknown {
  if (step === undefined) return Array.isArray(whole) ? whole.concat(part) : `${whole}${part}`;
  const [into, from] = [whole, part] as JsonObject[];
  if (into && from && Object.hasOwn(into, step)) setOwn(into, step, append(into[step], from[step], rest));
  return whole;
}

function outputOf(result: CallToolResult, isPart: boolean): JsonObject {
  if (isRecord(result.structuredContent)) {
    const { _truncated, ...part } = result.structuredContent;
    return isPart ? part : result.structuredContent;
  }
  const [first] = result.content;
  if (isPart && first?.type === 'text') return parseJson(first.text) as JsonObject;
  if (result.isError)
    throw ModuleError.of('MODULE_EXECUTE_ERROR', first?.type === 'text' ? first.text : 'The call failed.');
  return { content: result.content };
}

/** The whole output of a call. A server answers a long call or a large result in parts, each with a handle to go on. */
export async function collectResult(request: (handle?: string) => Promise<CallToolResult>): Promise<JsonObject> {
  let whole: JsonObject | undefined;
  let handle: unknown;
  do {
    const result = await request(handle === undefined ? undefined : String(handle));
    const { 'apcore/error': error, 'apcore/cut': cut } = result._meta ?? {};
    if (isRecord(error)) {
      if (error.code !== 'CALL_STILL_RUNNING' || !isRecord(error.details))
        throw ModuleError.fromJSON(error as unknown as ErrorJson);
      handle = error.details.continue;
      continue;
    }
    const part = outputOf(result, isRecord(cut));
    const steps = String(isRecord(cut) ? cut.path : '')
      .split('/')
      .slice(1)
      .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
    whole = whole ? (append(whole, part, steps) as JsonObject) : part;
    handle = isRecord(cut) ? cut.continue : undefined;
  } while (handle != null);
  return whole ?? {};
}
