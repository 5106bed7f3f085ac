import type { Step } from '../../model/pipeline.js';
import type { Call } from '../call.js';
import { whenReady } from '../limits.js';
import { PolicyProgress } from '../policy/progress.js';
import { checkAccess, createContext, guardChain, lookUp } from './admit.js';
import { passGate } from './approval-gate.js';
import { execute, returnResult, validateInputs, validateOutput } from './execute.js';
import { runAfter, runBefore } from './middleware.js';

function step(name: string, run: (call: Call) => unknown, { pure = false, removable = true }): Step {
  return Object.freeze({
    name,
    pure,
    removable,
    replaceable: removable || name === 'execute',
    execute: run as Step['execute'],
  });
}

/** Under a policy, its own step asks once, for the inputs that the module will get. */
function askForApproval(call: Call): unknown {
  if (call.plan.policy === undefined) return whenReady(call, passGate(call), () => {});
  call.policy = new PolicyProgress();
  call.policy.gateDeferred = true;
  return undefined;
}

/**
 * One call, from top to bottom: the standard's eleven steps. A step refuses the call by throwing. A policy adds
 * `post_validation_policy` before `execute`.
 */
export const standardSteps = (): Step[] => [
  step('context_creation', createContext, { pure: true, removable: false }),
  step('call_chain_guard', guardChain, { pure: true }),
  step('module_lookup', lookUp, { pure: true, removable: false }),
  step('acl_check', checkAccess, { pure: true }),
  step('approval_gate', askForApproval, {}),
  step('middleware_before', runBefore, {}),
  step('input_validation', validateInputs, { pure: true }),
  step('execute', execute, { removable: false }),
  step('output_validation', validateOutput, { pure: true }),
  step('middleware_after', runAfter, {}),
  step('return_result', returnResult, { pure: true, removable: false }),
];
