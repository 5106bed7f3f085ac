import manifest from '../package.json' with { type: 'json' };
import { loadAddon } from './addon.js';
import { NativeRules } from './rules.js';
import { prepareSchema } from './schema.js';
import type { NativeEngine } from './types.js';

export { type Plan, planFor } from './plan.js';
export type { NativeEngine, NativeSchema, RuleMatcher, RulePatterns, SchemaOptions } from './types.js';

/** Loads the addon for this platform, or throws an `Error` that says why it cannot. */
export function loadEngine(): NativeEngine {
  const addon = loadAddon(manifest.version);
  return {
    compileSchema: (schema, options) => prepareSchema(addon, schema, options)(),
    prepareSchema: (schema, options) => prepareSchema(addon, schema, options),
    compileRules: (rules) => new NativeRules(addon, rules),
  };
}
