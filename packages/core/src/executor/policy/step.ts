import { fail } from '../../base/errors/module-error.js';
import { copyPlain } from '../../base/values/copy.js';
import type { JsonObject } from '../../base/values/record.js';
import type { PolicySetup } from '../../governance/policy/setup.js';
import type { Step } from '../../model/pipeline.js';
import type { Call } from '../call.js';
import { type Eventually, selfLimited, whenReady } from '../limits.js';
import { POLICY_STEP } from '../step-names.js';
import { validateInputs } from '../steps/execute.js';
import { Review } from './review.js';

/** What is judged must be what runs, whatever the caller does to its object meanwhile. */
function ownCopy(inputs: JsonObject): JsonObject {
  try {
    return copyPlain(inputs);
  } catch {
    const message = 'The policy cannot judge these inputs: they are circular or nested too deeply.';
    throw fail('POLICY_EVALUATION_ERROR', message, { retryable: false });
  }
}

function enforce(call: Call, setup: PolicySetup): Eventually<void> {
  const review = new Review(call, setup);
  if (!review.readsInputs) return review.run();
  const start = () => {
    call.validatedInputs = ownCopy(call.validatedInputs ?? call.inputs);
    return review.run();
  };
  // A preset or a step may have skipped validation, and rules are written for valid inputs.
  return call.validatedInputs ? start() : whenReady(call, validateInputs(call), start, selfLimited);
}

/**
 * A strategy's steps with the policy's just before `execute`. The step is no part of any strategy, so no preset or
 * setting can remove or weaken it.
 */
export function withPolicyStep(steps: readonly Step[], setup: PolicySetup): Step[] {
  const gate = steps.find(({ name }) => name === 'approval_gate');
  const step: Step = {
    name: POLICY_STEP,
    timeoutMs: gate?.timeoutMs,
    execute: (call) => enforce(call as Call, setup),
  };
  const index = steps.findIndex(({ name }) => name === 'execute');
  if (index < 0 || steps.some(({ name }) => name === POLICY_STEP)) {
    const message = `Under a policy, the pipeline needs a step named "execute" and none named "${POLICY_STEP}".`;
    throw fail('PIPELINE_CONFIGURATION_ERROR', message);
  }
  return steps.toSpliced(index, 0, step);
}
