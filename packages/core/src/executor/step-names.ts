/** The names of the standard's steps, in their order. */
export const STANDARD_NAMES: readonly string[] = [
  'context_creation',
  'call_chain_guard',
  'module_lookup',
  'acl_check',
  'approval_gate',
  'middleware_before',
  'input_validation',
  'execute',
  'output_validation',
  'middleware_after',
  'return_result',
];

/** The step that an executor with a policy adds to any strategy. */
export const POLICY_STEP = 'post_validation_policy';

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
