import { fail } from '../base/errors/module-error.js';
import { matchesId } from '../base/text/pattern.js';
import { isThenable } from '../base/values/record.js';
import type { PolicySetup } from '../governance/policy/setup.js';
import type { Step, StepMiddleware, StepResult, StepTrace } from '../model/pipeline.js';
import type { Call } from './call.js';
import { type Eventually, MAX_ERROR_HOOK_MS, timedOut, withinDeadline, withinGrace } from './limits.js';
import { GATES, POLICY_STEP, STANDARD_NAMES } from './step-names.js';

type Outcome = ReturnType<Step['execute']>;
type Runner = (call: Call) => Outcome;

const CONTINUE: StepResult = Object.freeze({ action: 'continue' });

const inTime = <T>(given: T, call: Call): T => (isThenable(given) ? (withinDeadline(given, call) as T) : given);

/** The standard's steps set their own limits. */
const runnerOf = (step: Step): Runner =>
  STANDARD_NAMES.includes(step.name) || step.name === POLICY_STEP
    ? step.execute.bind(step)
    : (call) => inTime(step.execute(call), call);

async function timed(step: Step, call: Call): Promise<Awaited<Outcome>> {
  const { timeoutMs } = step;
  const run = runnerOf(step);
  if (!timeoutMs) return run(call);
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const error = timedOut(call.moduleId, timeoutMs, `The step "${step.name}"`);
      reject(error);
      if (!step.ignoreErrors) call.context.cancelToken.cancelWith(error);
    }, timeoutMs);
  });
  try {
    return await Promise.race([run(call), expiry]);
  } finally {
    clearTimeout(timer);
  }
}

/** Runs a step with its settings, the step middleware and the trace. Plain steps of plain calls do not come here. */
async function runInFull(step: Step, hooks: readonly StepMiddleware[], call: Call): Promise<StepResult> {
  const { name } = step;
  const since = performance.now();
  const note = (result: StepResult, skipReason?: StepTrace['skipReason']): StepResult => {
    const skipped = skipReason === 'no_match';
    call.request.trace?.push({
      name,
      durationMs: performance.now() - since,
      result,
      skipped,
      ...(skipReason && { skipReason }),
    });
    return result;
  };
  if (step.matchModules?.some((pattern) => matchesId(pattern, call.moduleId)) === false)
    return note(CONTINUE, 'no_match');
  const involved = call.dryRun ? [] : hooks;
  for (const each of involved) await inTime(each.beforeStep?.(name, call), call);
  let result: StepResult;
  try {
    result = (await timed(step, call)) || CONTINUE;
  } catch (error) {
    const tell = async (each: StepMiddleware) =>
      withinGrace(each.onStepError?.(name, call, error), call, MAX_ERROR_HOOK_MS, 'onStepError');
    await Promise.allSettled(involved.toReversed().map(tell));
    if (!step.ignoreErrors) throw error;
    const why = call.safeMessage(error);
    call.executor.logger.warn(`The step "${name}" failed and is ignored: ${why}`, { trace_id: call.context.traceId });
    return note(CONTINUE, 'error_ignored');
  }
  for (const each of involved.toReversed()) await inTime(each.afterStep?.(name, call, result), call);
  return note(result);
}

/** A strategy's steps, made ready to run. It is built again whenever the steps or their middleware change. */
export class Plan {
  readonly runsMiddleware: boolean;
  /** Whether it cannot be known, at the approval gate, which inputs will be validated. */
  readonly opaque: boolean;
  private readonly runners: Runner[];

  constructor(
    readonly steps: readonly Step[],
    readonly hooks: readonly StepMiddleware[],
    /** Set if `steps` has the policy's step. */
    readonly policy?: PolicySetup,
  ) {
    this.runners = steps.map((step) => {
      if (hooks.length > 0 || step.matchModules || step.ignoreErrors || step.timeoutMs)
        return (call) => runInFull(step, hooks, call);
      return runnerOf(step);
    });
    const names = steps.map((step) => step.name);
    const validation = steps.find((step) => step.name === 'input_validation');
    const between = names.slice(names.indexOf('approval_gate') + 1, names.indexOf('input_validation'));
    this.runsMiddleware = names.includes('middleware_before');
    this.opaque =
      !validation ||
      Boolean(validation.ignoreErrors ?? validation.matchModules) ||
      between.some((name) => name !== 'middleware_before');
  }

  /** Runs the steps from an index on. It gives the index of the next step: the end, unless a step opened a stream. */
  run(call: Call, from = 0): Eventually<number> {
    const { runners } = this;
    let next = from;
    while (next < runners.length && call.chunks === undefined) {
      const index = next++;
      const outcome = call.request.trace === undefined ? (runners[index] as Runner)(call) : this.runStep(index, call);
      if (outcome !== undefined) return this.follow(call, index, outcome);
    }
    return next;
  }

  runStep(index: number, call: Call): Promise<StepResult> {
    return runInFull(this.steps[index] as Step, this.hooks, call);
  }

  /** Goes on after a step that has to be waited for, or that said what comes next. */
  private async follow(call: Call, index: number, outcome: Outcome): Promise<number> {
    const result = await outcome;
    if (result?.action === 'abort') throw aborted(this.steps[index] as Step, result);
    const next = result?.action === 'skip_to' ? await this.skip(call, index + 1, result.skipTo) : index + 1;
    return this.run(call, next);
  }

  /**
   * Passes over the steps before the one that is named, and gives its index. No step can skip the lookup, the ACL, the
   * approval gate or the policy: an answer from a cache is still an answer.
   */
  private async skip(call: Call, from: number, name: string | undefined): Promise<number> {
    const target = this.steps.findIndex((step, index) => index >= from && step.name === name);
    if (target < 0) throw fail('STEP_NOT_FOUND', `There is no later step "${name}" to skip to.`);
    for (let index = from; index < target; index++) {
      const step = this.steps[index] as Step;
      if (['context_creation', 'module_lookup', ...GATES, POLICY_STEP].includes(step.name)) {
        const result = await this.runStep(index, call);
        if (result.action === 'abort') throw aborted(step, result);
      } else {
        const skipped = { durationMs: 0, result: CONTINUE, skipped: true, skipReason: 'skip_to' } as const;
        call.request.trace?.push({ name: step.name, ...skipped });
      }
    }
    return target;
  }
}

export function aborted({ name }: Step, { explanation }: StepResult): Error {
  return fail('PIPELINE_ABORT', `The step "${name}" stopped the call${explanation ? `: ${explanation}` : '.'}`, {
    details: { step: name },
  });
}
