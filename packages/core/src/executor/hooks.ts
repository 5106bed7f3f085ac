import { messageOf } from '../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { Change } from '../model/module/types.js';
import type { Call } from './call.js';
import { withinLimits } from './limits.js';

const REQUIRED = ['action', 'target', 'summary'];

/** Runs a hook that only advises: a failure becomes a warning, whose text stays in the log. */
async function advise(
  call: Call,
  hook: 'preflight' | 'preview',
  inputs: JsonObject,
): Promise<{ answer?: unknown; warnings: string[] }> {
  try {
    return {
      answer: await withinLimits(Promise.resolve(call.entry.module[hook]?.(inputs, call.context)), call),
      warnings: [],
    };
  } catch (error) {
    const { executor, context, moduleId } = call;
    const warning = executor.redactor.scrub(`${hook}() of "${moduleId}" failed: ${messageOf(error)}`, call.secrets());
    if (!call.remote) return { warnings: [warning] };
    executor.logger.warn(warning, { trace_id: context.traceId });
    return { warnings: [`${hook}() of "${moduleId}" failed.`] };
  }
}

/** The warnings of the module's `preflight`. */
export async function preflightWarnings(call: Call, inputs: JsonObject): Promise<string[]> {
  const { answer, warnings } = await advise(call, 'preflight', inputs);
  return Array.isArray(answer)
    ? answer.map((text) => call.executor.redactor.scrub(String(text), call.secrets()))
    : warnings;
}

function changeProblem(change: unknown): string | undefined {
  if (!isRecord(change) || REQUIRED.some((key) => typeof change[key] !== 'string'))
    return 'needs action, target and summary as text';
  const stray = Object.keys(change).find(
    (key) => ![...REQUIRED, 'before', 'after'].includes(key) && !key.startsWith('x-'),
  );
  return stray && `has the key "${stray}"; further keys must start with x-`;
}

/** The module's `preview`, redacted. `answered` is false if it has none or returned null. */
export async function predictChanges(
  call: Call,
  inputs: JsonObject,
): Promise<{ answered: boolean; changes: Change[]; warnings: string[] }> {
  const { answer, warnings } = await advise(call, 'preview', inputs);
  if (answer == null) return { answered: warnings.length > 0, changes: [], warnings };
  if (!isRecord(answer) || !Array.isArray(answer.changes)) {
    return { answered: true, changes: [], warnings: ['preview() must return { changes: [...] } or null.'] };
  }
  const changes = answer.changes.filter((change, index) => {
    const problem = changeProblem(change);
    if (problem) warnings.push(`Change ${index} of preview() ${problem}.`);
    return !problem;
  });
  return { answered: true, changes: call.executor.redactor.redact(changes, undefined, call.secrets()), warnings };
}
