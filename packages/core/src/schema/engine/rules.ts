import type { RuleMatcher, RulePatterns } from '@apcore/native';
import { compileFallbackRules } from './fallback-rules.js';
import { nativeEngine } from './select.js';

export type { RuleMatcher, RulePatterns };

/** Compiles the pattern lists of ACL rules, already checked for form, on the engine in use. */
export function compileRules(rules: readonly RulePatterns[]): RuleMatcher {
  return nativeEngine()?.compileRules(rules) ?? compileFallbackRules(rules);
}
