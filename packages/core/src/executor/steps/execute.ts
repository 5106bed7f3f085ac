import { fail } from '../../base/errors/module-error.js';
import { isRecord } from '../../base/values/record.js';
import type { Checked } from '../../registry/contract.js';
import type { Call } from '../call.js';
import { invalidInput, invalidOutput } from '../failure.js';
import { checkDeadline, type Eventually, eventually, selfLimited, whenReady, withinLimits } from '../limits.js';
import { observed, reportBegin } from '../report.js';

function acceptInputs(call: Call, checked: Checked): void {
  if (Array.isArray(checked)) throw invalidInput(call.moduleId, checked);
  call.validatedInputs = checked;
}

export function validateInputs(call: Call): Eventually<void> {
  return whenReady(call, call.entry.input.checkInputs(call.inputs), acceptInputs);
}

function takeOutput(call: Call, given: unknown): void {
  if (call.charge?.overrun) throw call.charge.overrun;
  const output = call.entry.output.wrapsResult && !isRecord(given) ? { result: given } : given;
  if (!isRecord(output)) {
    const kind = output == null ? 'nothing' : Array.isArray(output) ? 'an array' : `a ${typeof output}`;
    throw fail('MODULE_EXECUTE_ERROR', `"${call.moduleId}" returned ${kind}, but a module must return an object.`);
  }
  call.output = output;
  call.approval?.keep(output);
}

function openStream(call: Call, chunks: AsyncIterable<unknown> | undefined): void {
  if (typeof chunks?.[Symbol.asyncIterator] !== 'function') {
    throw fail(
      'MODULE_EXECUTE_ERROR',
      `stream() of "${call.moduleId}" must give an async iterable. Write it as async *stream().`,
    );
  }
  call.chunks = chunks[Symbol.asyncIterator]();
}

function invoke(call: Call): Eventually<void> {
  const { context, executor } = call;
  const { module } = call.entry;
  const inputs = call.validatedInputs ?? call.inputs;
  context.cancelToken.check();
  call.invoked = true;
  call.charge?.start();
  if (call.streaming && module.stream) return openStream(call, module.stream(inputs, context));
  const output =
    executor.observers.length === 0
      ? module.execute(inputs, context)
      : observed(call, () => module.execute(inputs, context));
  return whenReady<unknown, void>(call, eventually(output), takeOutput, withinLimits);
}

/** Records the start of a module that has effects, and then runs the module. */
export function execute(call: Call): Eventually<void> {
  if (call.middleware?.answered) return;
  if (call.approval?.replays) return takeOutput(call, call.approval.replayedOutput());
  checkDeadline(call);
  const recorded = call.approval ? call.approval.start(reportBegin) : reportBegin(call);
  return whenReady<unknown, void>(call, recorded, invoke, selfLimited);
}

function acceptOutput(call: Call, checked: Checked): void {
  if (Array.isArray(checked)) throw invalidOutput(call.moduleId, checked);
  call.output = checked;
}

export function validateOutput(call: Call): Eventually<void> {
  if (call.output === null) return;
  return whenReady(call, call.entry.output.checkOutput(call.output), acceptOutput);
}

export function returnResult(call: Call): void {
  call.output ??= {};
}
