import type { JsonObject } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import { compileConditions, type Facts, isPlainCondition, type Verdict } from './conditions.js';
import type { ACLRule } from './rule.js';
import { type ACLDecision, byTarget, mayGrant, type RuleSet } from './rule-set.js';

/** What one rule made of a call. */
export interface ACLRuleVerdict {
  readonly index: number;
  readonly rule: ACLRule;
  /** `file:line`, or the rule's number if it came from code. */
  readonly where: string;
  readonly result: 'matched' | 'other_target' | 'other_caller' | 'conditions_false' | 'unevaluable';
  readonly why: string;
}

/** A decision with every rule that was tried, the deciding one last. */
export interface ACLExplanation {
  readonly decision: ACLDecision;
  readonly rules: readonly ACLRuleVerdict[];
}

/** Names the failed conditions. Custom ones are not run a second time, so they are named only as a last resort. */
function failedConditions(conditions: Readonly<JsonObject>, facts: Facts | undefined): string {
  if (!facts) return 'it has conditions, and there is no context to judge them on';
  const all = Object.entries(conditions);
  const failed = all.filter(
    ([key, value]) => isPlainCondition(key) && compileConditions({ [key]: value }, [], [])(facts) === false,
  );
  const named = (failed.length > 0 ? failed : all).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return `it needs ${named.join(' and ')}`;
}

export async function explainDecision(
  set: RuleSet,
  caller: string | null,
  target: string,
  context: Context | null,
  inputs: JsonObject | undefined,
): Promise<ACLExplanation> {
  const verdicts = new Map<number, Verdict>();
  const question = set.ask(caller, target, context, inputs, 'async');
  const decision = await set.decide({ ...question, witness: (index, verdict) => verdicts.set(index, verdict) });
  const onTarget = new Set(byTarget(set.rules)(target));

  const outcome = (rule: ACLRule, index: number): Pick<ACLRuleVerdict, 'result' | 'why'> => {
    const verdict = verdicts.get(index);
    if (verdict === true && rule.effect === 'allow' && !mayGrant(rule, question.facts))
      return { result: 'matched', why: 'it matches, but names no scopes, so it refuses a delegated identity' };
    if (verdict === true) return { result: 'matched', why: 'it matches' };
    if (verdict === false)
      return { result: 'conditions_false', why: failedConditions(rule.conditions ?? {}, question.facts) };
    if (verdict) return { result: 'unevaluable', why: `it cannot be evaluated: ${verdict.why}` };
    return onTarget.has(index)
      ? { result: 'other_caller', why: `the caller ${caller ?? '@external'} is not in [${rule.callers.join(', ')}]` }
      : { result: 'other_target', why: `${target} is not in [${rule.targets.join(', ')}]` };
  };
  const tried = set.rules.slice(0, (decision.matchedRuleIndex ?? set.rules.length) + 1);
  return {
    decision,
    rules: tried.map(({ rule, locate }, index) => ({ index, rule, where: locate([]), ...outcome(rule, index) })),
  };
}
