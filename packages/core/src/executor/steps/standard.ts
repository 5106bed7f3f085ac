import type { Step } from '../../model/pipeline.js';
import type { Call } from '../call.js';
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

/** The standard's eleven steps. Each is synchronous until it really has to wait. */
export const standardSteps = (): Step[] => [
  step('context_creation', createContext, { pure: true, removable: false }),
  step('call_chain_guard', guardChain, { pure: true }),
  step('module_lookup', lookUp, { pure: true, removable: false }),
  step('acl_check', checkAccess, { pure: true }),
  step('approval_gate', passGate, {}),
  step('middleware_before', runBefore, {}),
  step('input_validation', validateInputs, { pure: true }),
  step('execute', execute, { removable: false }),
  step('output_validation', validateOutput, { pure: true }),
  step('middleware_after', runAfter, {}),
  step('return_result', returnResult, { pure: true, removable: false }),
];

export const STANDARD_NAMES: readonly string[] = standardSteps().map(({ name }) => name);

/** The steps that no setting may weaken and no other step may skip. */
export const GATES = ['acl_check', 'approval_gate'];

/** What each preset leaves out. */
export const PRESETS: Readonly<Record<string, readonly string[]>> = {
  standard: [],
  internal: GATES,
  testing: ['call_chain_guard', ...GATES],
  performance: ['middleware_before', 'middleware_after'],
  minimal: [
    'call_chain_guard',
    ...GATES,
    'middleware_before',
    'input_validation',
    'output_validation',
    'middleware_after',
  ],
};
