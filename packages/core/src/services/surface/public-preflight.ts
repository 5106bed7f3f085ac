import type { Change } from '../../model/module/types.js';
import type { PreflightResult } from '../../model/pipeline.js';
import { type PublicError, publicError } from './public-error.js';

/** A dry run's result as a remote caller gets it. */
export interface PublicPreflight {
  valid: boolean;
  requires_approval: boolean;
  policy?: PreflightResult['policy'];
  checks: { check: string; passed: boolean; warnings: string[]; error?: PublicError }[];
  predicted_changes: Change[];
}

/** The wire form of what `validate()` found, with each error in its public form. */
export function publicPreflight({
  valid,
  requiresApproval,
  policy,
  checks,
  predictedChanges,
}: PreflightResult): PublicPreflight {
  return {
    valid,
    requires_approval: requiresApproval,
    policy,
    checks: checks.map(({ check, passed, warnings, error }) => ({
      check,
      passed,
      warnings,
      error: error && publicError(error),
    })),
    predicted_changes: predictedChanges,
  };
}
