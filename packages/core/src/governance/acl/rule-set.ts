import type { JsonObject } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import { compileFallbackRules } from '../../schema/engine/fallback-rules.js';
import { compileRules, type RuleMatcher } from '../../schema/engine/rules.js';
import {
  type Condition,
  type ConditionFault,
  compileConditions,
  DEPENDS,
  type Facts,
  handlerRevision,
  Unevaluable,
  type Verdict,
} from './conditions.js';
import type { ACLEffect, ACLRule, Locate } from './rule.js';

/** The answer to one access question. */
export interface ACLDecision {
  readonly access: ACLEffect;
  readonly approvalRequired: boolean;
  /** Null when the default decided. */
  readonly matchedRuleIndex: number | null;
  /** That rule's description. */
  readonly matchedRule: string | null;
  readonly reason: 'rule_match' | 'default_effect' | 'no_rules';
  /** Why a condition on the way could not be evaluated. */
  readonly handlerError: string | null;
}

/** A rule with its place and its compiled conditions. */
export class PlacedRule {
  private revision = -1;
  private condition: Condition | undefined;
  private found: ConditionFault[] = [];

  constructor(
    readonly rule: ACLRule,
    readonly locate: Locate,
  ) {}

  get faults(): readonly ConditionFault[] {
    if (this.revision !== handlerRevision) {
      this.revision = handlerRevision;
      this.found = [];
      const { conditions } = this.rule;
      this.condition = conditions == null ? undefined : compileConditions(conditions, ['conditions'], this.found);
    }
    return this.found;
  }

  judge(facts: Facts | undefined): Verdict | Promise<Verdict> {
    const { faults, condition } = this;
    if (faults.length > 0) return new Unevaluable(faults.map(({ message }) => message).join(' '));
    return condition === undefined || (facts !== undefined && condition(facts));
  }
}

/** Finds the rules whose targets match, whoever the caller is. */
export function byTarget(rules: readonly PlacedRule[]): (target: string) => readonly number[] {
  const matcher = compileFallbackRules(rules.map(({ rule }) => ({ callers: ['*'], targets: rule.targets })));
  return (target) => matcher.match(null, target, false);
}

/** A delegated identity is granted only by a rule that names scopes itself: not under `$or`, and never by default. */
export function mayGrant(rule: ACLRule | undefined, facts: Facts | undefined): boolean {
  return !facts?.context.identity?.on_behalf_of || rule?.conditions?.scopes !== undefined;
}

/** What unevaluable rules leave behind for whatever decides later. */
interface Doubt {
  readonly why: string;
  readonly approval: boolean;
}

/** One question, and who wants to hear each verdict on the way. */
export interface Question {
  readonly facts: Facts | undefined;
  readonly matches: readonly number[];
  readonly witness?: (index: number, verdict: Verdict) => void;
}

/** An immutable list of rules. The engine finds those whose patterns match; their conditions are judged here. */
export class RuleSet {
  private matcher: RuleMatcher | undefined;
  private approvalTargets: ((target: string) => readonly number[]) | undefined;
  private readonly decisions: ACLDecision[] = [];

  constructor(
    readonly rules: readonly PlacedRule[],
    readonly defaultEffect: ACLEffect,
  ) {}

  ask(
    caller: string | null,
    target: string,
    context: Context | null,
    inputs: JsonObject | undefined,
    mode: Facts['mode'],
  ): Question {
    this.matcher ??= compileRules(this.rules.map(({ rule }) => rule));
    const matches = this.matcher.match(caller, target, context?.identity?.type === 'system');
    return { facts: context ? { context, inputs, mode } : undefined, matches };
  }

  /** Gives a promise only in `async` mode, and only once a handler does. */
  decide(question: Question, start = 0, doubt?: Doubt, late?: Verdict): ACLDecision | Promise<ACLDecision> {
    const { matches, facts } = question;
    let carried = doubt;
    for (let at = start; at < matches.length; at++) {
      const index = matches[at] as number;
      const placed = this.rules[index] as PlacedRule;
      const verdict = at === start && late !== undefined ? late : placed.judge(facts);
      if (verdict instanceof Promise) return verdict.then((answer) => this.decide(question, at, carried, answer));
      question.witness?.(index, verdict);
      if (verdict === true) return this.decisionFor(facts, index, carried);
      if (verdict === false) continue;
      const { effect, approval } = placed.rule;
      if (verdict === DEPENDS) {
        if (effect === 'allow' && mayGrant(placed.rule, facts)) return this.decision(index, carried);
        continue;
      }
      carried = { why: verdict.why, approval: approval === 'required' || carried?.approval === true };
      if (effect === 'deny') return this.decision(index, carried);
    }
    return this.decisionFor(facts, this.rules.length, carried);
  }

  /** Whether a rule with `approval: required` covers this target, for any caller. */
  asksApprovalFor(target: string): boolean {
    this.approvalTargets ??= byTarget(this.rules.filter(({ rule }) => rule.approval === 'required'));
    return this.approvalTargets(target).length > 0;
  }

  /** Frees the engine's copy of the patterns. Questions already asked can still be decided. */
  dispose(): void {
    this.matcher?.dispose();
    this.matcher = undefined;
  }

  private decisionFor(facts: Facts | undefined, index: number, doubt: Doubt | undefined): ACLDecision {
    const decision = this.decision(index, doubt);
    if (decision.access === 'deny' || mayGrant(this.rules[index]?.rule, facts)) return decision;
    return { ...decision, access: 'deny', approvalRequired: false };
  }

  private decision(index: number, doubt: Doubt | undefined): ACLDecision {
    let plain = this.decisions[index];
    if (plain === undefined) {
      const rule = this.rules[index]?.rule;
      plain = this.decisions[index] = Object.freeze({
        access: rule?.effect ?? this.defaultEffect,
        approvalRequired: rule?.approval === 'required',
        matchedRuleIndex: rule ? index : null,
        matchedRule: rule?.description ?? null,
        reason: rule ? 'rule_match' : index === 0 ? 'no_rules' : 'default_effect',
        handlerError: null,
      });
    }
    if (doubt === undefined) return plain;
    const approvalRequired = plain.approvalRequired || (doubt.approval && plain.access === 'allow');
    return { ...plain, approvalRequired, handlerError: doubt.why };
  }
}
