import manifest from '../package.json' with { type: 'json' };
import { loadAddon } from './addon.js';
import { NativeRules } from './rules.js';
import { TapeSchema } from './schema.js';
import type { NativeEngine } from './types.js';

export { type Plan, planFor } from './plan.js';
export type { NativeEngine, NativeSchema, RuleMatcher, RulePatterns, SchemaOptions } from './types.js';

/** Loads the addon for this platform, or throws an `Error` that says why it cannot. */
export function loadEngine(): NativeEngine {
  const addon = loadAddon(manifest.version);
  return {
    compileSchema: (schema, options) => new TapeSchema(addon, schema, options),
    compileRules: (rules) => new NativeRules(addon, rules),
  };
}
