import { fail, type ModuleError } from '../../base/errors/module-error.js';
import type { Path } from '../../base/files/tree.js';
import { didYouMean } from '../../base/text/nearest.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';

/** What a rule does to a call that it matches. */
export type ACLEffect = 'allow' | 'deny';

/** One access rule. The first rule that matches a call decides it. */
export interface ACLRule {
  /** Patterns of calling modules. `@external` is a top-level call, and `@system` an identity of type `system`. */
  readonly callers: readonly string[];
  /** Patterns of called modules. */
  readonly targets: readonly string[];
  readonly effect: ACLEffect;
  readonly approval?: 'required' | 'not_required' | null;
  readonly description?: string | null;
  /** All must hold: built-in keys such as `roles`, `scopes` and `arguments`, `$or`, `$not`, and registered keys. */
  readonly conditions?: Readonly<JsonObject> | null;
}

/** Names a place below a rule: `file:line` for a file, and the rule's number otherwise. */
export type Locate = (path: Path) => string;

const KEYS = ['callers', 'targets', 'effect', 'approval', 'description', 'conditions'];

export function ruleError(where: string, problem: string): ModuleError {
  return fail('ACL_RULE_ERROR', `${where}: ${problem}`, { details: { where } });
}

export function checkedEffect(value: unknown, key: string, where: () => string): ACLEffect {
  if (value === 'allow' || value === 'deny') return value;
  throw ruleError(where(), `"${key}" must be allow or deny.${didYouMean(String(value), ['allow', 'deny'])}`);
}

function patternProblem(list: unknown): string | undefined {
  if (!Array.isArray(list)) return 'must be a list of patterns, such as ["shop.*"].';
  if (list.length === 0) return 'is empty, so the rule could never match.';
  if (!list.every((pattern) => typeof pattern === 'string' && pattern !== ''))
    return 'may hold only non-empty strings.';
  if (list.slice(1).some((pattern) => pattern === '$or' || pattern === '$not')) {
    return 'may have $or or $not only as its first item.';
  }
  if (list[0] === '$or' && list.length < 2) return 'needs a pattern after $or.';
  if (list[0] === '$not' && list.length !== 2) return 'needs exactly one pattern after $not.';
  return undefined;
}

/** Checks a rule's form and returns a frozen copy. Faulty conditions are judged when a call meets them. */
export function checkedRule(given: unknown, locate: Locate): ACLRule {
  if (!isRecord(given)) throw ruleError(locate([]), 'a rule must be a mapping with callers, targets and effect.');
  const unknown = Object.keys(given).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, KEYS) || ` A rule has ${KEYS.join(', ')}.`;
    throw ruleError(locate([unknown]), `unknown rule key "${unknown}".${hint}`);
  }
  const patterns = (key: 'callers' | 'targets'): readonly string[] => {
    const problem = patternProblem(given[key]);
    if (problem) throw ruleError(locate([key]), `"${key}" ${problem}`);
    return Object.freeze([...(given[key] as string[])]);
  };
  const callers = patterns('callers');
  const targets = patterns('targets');
  const effect = checkedEffect(given.effect, 'effect', () => locate(['effect']));
  const approval = given.approval ?? 'not_required';
  if (approval !== 'required' && approval !== 'not_required') {
    throw ruleError(locate(['approval']), '"approval" must be required or not_required.');
  }
  if (approval === 'required' && effect === 'deny') {
    throw ruleError(locate(['approval']), 'a deny rule cannot ask for approval. Use effect: allow.');
  }
  const description = given.description == null ? null : String(given.description);
  const conditions = (given.conditions ?? null) as JsonObject | null;
  return Object.freeze({ callers, targets, effect, approval, description, conditions });
}
