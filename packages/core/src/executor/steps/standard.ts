import type { Step } from '../../model/pipeline.js';
import type { Call } from '../call.js';
import { whenReady } from '../limits.js';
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

/** One call, from top to bottom: the standard's eleven steps. A step refuses the call by throwing. */
export const standardSteps = (): Step[] => [
  step('context_creation', createContext, { pure: true, removable: false }),
  step('call_chain_guard', guardChain, { pure: true }),
  step('module_lookup', lookUp, { pure: true, removable: false }),
  step('acl_check', checkAccess, { pure: true }),
  step('approval_gate', (call) => whenReady(call, passGate(call), () => {}), {}),
  step('middleware_before', runBefore, {}),
  step('input_validation', validateInputs, { pure: true }),
  step('execute', execute, { removable: false }),
  step('output_validation', validateOutput, { pure: true }),
  step('middleware_after', runAfter, {}),
  step('return_result', returnResult, { pure: true, removable: false }),
];
