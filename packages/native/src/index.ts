import type { NativeEngine } from './types.js';

export { type Plan, planFor } from './plan.js';
export type { NativeEngine, NativeSchema, RuleMatcher, RulePatterns, SchemaOptions } from './types.js';

/** Loads the addon for this platform, or throws an `Error` that says why it cannot. */
export function loadEngine(): NativeEngine {
  throw new Error('the addon is not built');
}
