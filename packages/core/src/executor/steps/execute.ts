import { fail } from '../../base/errors/module-error.js';
import { isRecord, isThenable } from '../../base/values/record.js';
import type { Checked } from '../../registry/contract.js';
import type { Call } from '../call.js';
import { invalidInput, invalidOutput } from '../failure.js';
import { timedOut, withinDeadline, withinLimits } from '../limits.js';
import { observed, reportBegin } from '../report.js';

function acceptInputs(call: Call, checked: Checked): void {
  if (Array.isArray(checked)) throw invalidInput(call.moduleId, checked);
  call.validatedInputs = checked;
}

export function validateInputs(call: Call): Promise<void> | undefined {
  const checked = call.entry.input.checkInputs(call.inputs);
  if (checked instanceof Promise) return withinDeadline(checked, call).then((late) => acceptInputs(call, late));
  acceptInputs(call, checked);
  return undefined;
}

function takeOutput(call: Call, given: unknown): void {
  const output = call.entry.output.wrapsResult && !isRecord(given) ? { result: given } : given;
  if (!isRecord(output)) {
    const kind = output == null ? 'nothing' : Array.isArray(output) ? 'an array' : `a ${typeof output}`;
    throw fail('MODULE_EXECUTE_ERROR', `"${call.moduleId}" returned ${kind}, but a module must return an object.`);
  }
  call.output = output;
}

function invoke(call: Call): Promise<void> | undefined {
  const { context, executor } = call;
  const { module } = call.entry;
  const inputs = call.validatedInputs ?? call.inputs;
  context.cancelToken.check();
  if (call.mode === 'stream' && module.stream) {
    const chunks = module.stream(inputs, context);
    if (typeof chunks?.[Symbol.asyncIterator] !== 'function') {
      throw fail(
        'MODULE_EXECUTE_ERROR',
        `stream() of "${call.moduleId}" must give an async iterable. Write it as async *stream().`,
      );
    }
    call.chunks = chunks[Symbol.asyncIterator]();
    return undefined;
  }
  const output =
    executor.observers.length === 0
      ? module.execute(inputs, context)
      : observed(call, () => module.execute(inputs, context));
  if (isThenable(output)) return withinLimits(output, call).then((late) => takeOutput(call, late));
  takeOutput(call, output);
  return undefined;
}

export function execute(call: Call): Promise<void> | undefined {
  if (call.answered) return undefined;
  const deadline = call.context.globalDeadline;
  if (deadline !== null && (call.waited ? Date.now() : call.startedAt) >= deadline) {
    throw timedOut(call.moduleId, call.executor.settings.globalTimeout, `The call tree of "${call.moduleId}"`);
  }
  const recording = reportBegin(call);
  return recording ? recording.then(() => invoke(call)) : invoke(call);
}

function acceptOutput(call: Call, checked: Checked): void {
  if (Array.isArray(checked)) throw invalidOutput(call.moduleId, checked);
  call.output = checked;
}

export function validateOutput(call: Call): Promise<void> | undefined {
  if (call.output === null) return undefined;
  const checked = call.entry.output.checkOutput(call.output);
  if (checked instanceof Promise) return withinDeadline(checked, call).then((late) => acceptOutput(call, late));
  acceptOutput(call, checked);
  return undefined;
}

export function returnResult(call: Call): void {
  call.output ??= {};
}
