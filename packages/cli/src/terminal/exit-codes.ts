import { ErrorCodes, ModuleError } from '@apcore/core';

/** Each exit code, what it means, and which of the standard's error codes give it. */
export const EXIT_CODES: readonly (readonly [code: number, meaning: string, errors?: RegExp])[] = [
  [0, 'Success'],
  [1, 'The module failed, or a check found faults'],
  [2, 'A mistake in the command line or in --input', /^(GENERAL_INVALID_INPUT|INVALID_MODULE_ID)$/],
  [
    44,
    'The module was not found, is disabled or did not load',
    /^(MODULE_(NOT_FOUND|DISABLED|LOAD_ERROR|ID_CONFLICT)|DUPLICATE_MODULE_ID|BINDING_|DEPENDENCY_|CIRCULAR_DEPENDENCY|SCHEMA_(NOT_FOUND|PARSE_ERROR))/,
  ],
  [45, 'The input or the output breaks its schema', /^SCHEMA_(VALIDATION_ERROR|UNION_)/],
  [46, 'Approval was refused, timed out or is still pending', /^APPROVAL_/],
  [
    47,
    'The configuration, the ACL or the policy is broken',
    /^(CONFIG_|ACL_RULE_ERROR|VERSION_INCOMPATIBLE|PIPELINE_CONFIGURATION)/,
  ],
  [48, 'A schema has a circular $ref', /^SCHEMA_(CIRCULAR_REF|MAX_DEPTH_EXCEEDED)$/],
  [77, 'The ACL or the policy denies the call', /^(ACL_DENIED$|POLICY_)/],
  [130, 'Cancelled, as by Ctrl-C', /^EXECUTION_CANCELLED$/],
];

export function exitCodeFor(code: string): number {
  if (code === 'REMOTE_UNAUTHORIZED') return 77;
  return (Object.hasOwn(ErrorCodes, code) && EXIT_CODES.find(([, , errors]) => errors?.test(code))?.[0]) || 1;
}

export function exitCodeOf(error: unknown): number {
  return error instanceof ModuleError ? exitCodeFor(error.code) : 1;
}
