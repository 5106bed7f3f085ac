import { type CallerChannel, Context, type JsonObject } from '@apcore/core';
import { isRecord, publicPreflight, stringifyJson } from '@apcore/core/kit';
import type { CallEvent, CallResult, Preview } from '@apcore/explorer/wire';
import { HttpError } from '../exchange/http-error.js';
import { servedModule } from './modules.js';
import { badRequest, disclose, readBody, type Visit } from './visit.js';

export async function previewModule(visit: Visit, id: string): Promise<Preview> {
  const report = await visit.executor.validate(id, await readInputs(visit, id), visit.context);
  const denial = report.checks.find(({ check, passed }) => check === 'acl' && !passed)?.error;
  if (denial) throw denial;
  return publicPreflight(report);
}

export async function callModule(visit: Visit, id: string): Promise<CallResult> {
  requireExecution(visit);
  const inputs = await readInputs(visit, id);
  const context = callContext(visit);
  return timed(visit, id, context, () => visit.executor.call(id, inputs, context));
}

/** Like a call, but progress and chunks are sent as they come, and the outcome is the last event. */
export async function streamModule(visit: Visit, id: string): Promise<undefined> {
  requireExecution(visit);
  const { executor, exchange } = visit;
  const inputs = await readInputs(visit, id);
  const stream = exchange.stream();
  const send = (event: CallEvent): Promise<void> => stream.send(stringifyJson(event));
  const context = callContext(visit, {
    progress: (progress, total, message) => send({ type: 'progress', progress, total, message }),
  });
  const sendChunk = (chunk: JsonObject) => send({ type: 'chunk', chunk: executor.redactOutput(id, chunk) });
  try {
    const streams = executor.registry.get(id)?.stream !== undefined;
    const result = await timed(visit, id, context, () =>
      executor.collect(id, inputs, context, streams ? sendChunk : undefined),
    );
    await send({ type: 'result', ...result });
  } catch (error) {
    await send({ type: 'error', error: disclose({ ...visit, context }, error) });
  }
  stream.end();
}

function requireExecution({ settings }: Visit): void {
  if (settings.allowExecute) return;
  throw new HttpError(
    403,
    'execution_disabled',
    'This Explorer only previews. Start it with --allow-execute to run modules.',
  );
}

async function readInputs(visit: Visit, id: string): Promise<JsonObject> {
  servedModule(visit, id);
  const { inputs = {} } = await readBody(visit, ['inputs']);
  if (!isRecord(inputs)) throw badRequest('inputs must be a JSON object.');
  return inputs;
}

/** It has no way to ask for approval: the caller's own click is not an approver's decision. */
function callContext({ exchange, context, settings }: Visit, more?: CallerChannel): Context {
  const channel = { ...more, header: (name: string) => exchange.headers[name]?.toString() };
  const { identity, traceParent } = context;
  const { data, services } = settings.contextFor?.(exchange) ?? {};
  const added = { data: data && { ...data }, services };
  const made = Context.from({ identity, traceParent, signal: exchange.signal, surface: 'explorer', channel, ...added });
  exchange.traceId = made.traceId;
  return made;
}

async function timed(
  { executor }: Visit,
  id: string,
  context: Context,
  run: () => Promise<JsonObject>,
): Promise<CallResult> {
  const started = performance.now();
  const output = executor.redactOutput(id, await run());
  return { output, trace_id: context.traceId, duration_ms: Math.round((performance.now() - started) * 100) / 100 };
}
