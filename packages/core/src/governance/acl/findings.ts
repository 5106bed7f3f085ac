import { didYouMean } from '../../base/text/nearest.js';
import { matchesId } from '../../base/text/pattern.js';
import { isDeepStrictEqual } from '../../base/values/equal.js';
import type { ACLRule } from './rule.js';
import type { PlacedRule, RuleSet } from './rule-set.js';

/** A rule that cannot do what it says. */
export interface ACLFinding {
  readonly index: number;
  /** `file:line`, or the rule's number if it came from code. */
  readonly where: string;
  readonly kind: 'unevaluable' | 'bad_pattern' | 'never_matches' | 'shadowed';
  readonly message: string;
}

/** The conditions that hold if the identity has any of the values listed. */
const ANY_OF = ['roles', 'identity_types', 'subject_roles', 'subject_types'];

/** A list as the alternatives that it accepts. `$not` stays whole, since it cannot be split. */
function alternatives(list: readonly string[]): (readonly string[])[] {
  if (list[0] === '$not') return [list];
  return list.filter((pattern) => pattern !== '$or').map((pattern) => [pattern]);
}

/** Whether `wide` surely accepts all that `narrow` does. A `*` in `narrow` can only be matched by a `*` in `wide`. */
function covers([wide = '', excluded]: readonly string[], [narrow = '', narrowExcluded]: readonly string[]): boolean {
  if (/^\*+$/.test(wide)) return true;
  if (excluded === undefined) {
    return narrowExcluded === undefined && (narrow === '@system' ? wide === narrow : matchesId(wide, narrow));
  }
  if (narrowExcluded !== undefined) return covers([narrowExcluded], [excluded]);
  return ![narrow, excluded].includes('@system') && !narrow.includes('*') && !matchesId(excluded, narrow);
}

/** Whether `earlier`'s conditions hold whenever `later`'s do. */
function implied(earlier: ACLRule, later: ACLRule): boolean {
  return Object.entries(earlier.conditions ?? {}).every(([key, wide]) => {
    const narrow = later.conditions?.[key];
    const anyOf = ANY_OF.includes(key) && Array.isArray(wide) && Array.isArray(narrow);
    return anyOf ? narrow.every((item) => wide.includes(item)) : isDeepStrictEqual(wide, narrow);
  });
}

/** The earlier rules that between them take every call of this one, if there are such. */
function shadowing(set: RuleSet, index: number, rule: ACLRule): number[] | undefined {
  const takers = new Set<number>();
  const accepts = (list: readonly string[], narrow: readonly string[]) =>
    alternatives(list).some((wide) => covers(wide, narrow));
  for (const caller of alternatives(rule.callers)) {
    for (const target of alternatives(rule.targets)) {
      const taker = set.rules.findIndex(
        (earlier, at) =>
          at < index &&
          accepts(earlier.rule.targets, target) &&
          accepts(earlier.rule.callers, caller) &&
          earlier.faults.length === 0 &&
          implied(earlier.rule, rule),
      );
      if (taker < 0) return undefined;
      takers.add(taker);
    }
  }
  return [...takers];
}

function neverMatches(rule: ACLRule, moduleIds: readonly string[] | undefined): string | undefined {
  for (const key of ANY_OF) {
    if (isDeepStrictEqual(rule.conditions?.[key], [])) return `"${key}" is empty.`;
  }
  for (const key of ['callers', 'targets'] as const) {
    const list = rule[key];
    if (list[0] === '$not' && covers(list.slice(1), ['*'])) return `"${key}" excludes everything.`;
    // `system.` names are also rights, which no module stands behind.
    const open = (pattern: string) => /^(\$not$|@|system\.|ephemeral\.|\*+$)/.test(pattern);
    if (moduleIds && !list.some((pattern) => open(pattern) || moduleIds.some((id) => matchesId(pattern, id)))) {
      const hint = key === 'callers' ? ' Callers are modules; for people use "@external" with conditions.roles.' : '';
      return `no module matches "${key}".${hint}`;
    }
  }
  return undefined;
}

const SPECIAL_CALLERS = ['@external', '@system'];

/** Why a pattern can match no caller or module at all. */
function patternFault(pattern: string, key: 'callers' | 'targets'): string | undefined {
  if (pattern === '$or' || pattern === '$not') return undefined;
  if (pattern.startsWith('@')) {
    if (key === 'targets') return 'it can only stand for a caller.';
    if (pattern === '@system' || matchesId(pattern, '@external')) return undefined;
    return `the special callers are ${SPECIAL_CALLERS.join(' and ')}.${didYouMean(pattern, SPECIAL_CALLERS)}`;
  }
  if (/[?[\]{}|^$\\+()!]/.test(pattern)) return 'only * is a wildcard.';
  if (/^[a-z0-9_.*]+$/.test(pattern) && !/^\.|\.\.|\.$/.test(pattern)) return undefined;
  return 'a module ID is lower-case words joined by dots, and each pattern is its own item of the list.';
}

/** Lists that were written inside one pair of quotes. A directory name such as `cn=ops,dc=shop` is one value. */
function joinedValues({ conditions }: ACLRule): string[] {
  return [...ANY_OF, 'scopes'].flatMap((key) =>
    [conditions?.[key]]
      .flat()
      .filter((value) => typeof value === 'string' && /^[\w:.-]+(, ?[\w:.-]+)+$/.test(value))
      .map((value) => `"${value}" in "${key}" is read as one name. Make each name its own item of the list.`),
  );
}

/** Faults that can be seen in each rule alone. */
export function ruleFaults(set: RuleSet): ACLFinding[] {
  return set.rules.flatMap(({ rule, locate, faults }, index) => [
    ...faults.map(({ path, message }): ACLFinding => {
      const effect = rule.effect === 'deny' ? 'denies every call that its patterns match' : 'never grants';
      return { index, where: locate(path), kind: 'unevaluable', message: `${message} As written, the rule ${effect}.` };
    }),
    ...joinedValues(rule).map(
      (message): ACLFinding => ({ index, where: locate(['conditions']), kind: 'bad_pattern', message }),
    ),
    ...(['callers', 'targets'] as const).flatMap((key) =>
      rule[key].flatMap((pattern): ACLFinding[] => {
        const why = patternFault(pattern, key);
        const message = `"${pattern}" never matches: ${why}`;
        return why ? [{ index, where: locate([key]), kind: 'bad_pattern', message }] : [];
      }),
    ),
  ]);
}

/** Patterns of a restriction that match no module and nearly name one, in a rule whose other patterns do match. */
function misspeltTargets({ rule, locate }: PlacedRule, index: number, moduleIds: readonly string[]): ACLFinding[] {
  if (rule.effect === 'allow' && rule.approval !== 'required' && rule.targets[0] !== '$not') return [];
  return rule.targets.flatMap((pattern): ACLFinding[] => {
    const idle = /^[a-z][\w.]*$/.test(pattern) && !moduleIds.includes(pattern);
    const hint =
      idle &&
      didYouMean(
        pattern,
        moduleIds.filter((id) => !rule.targets.includes(id)),
      );
    const message = `No module matches "${pattern}".${hint}`;
    return hint ? [{ index, where: locate(['targets']), kind: 'never_matches', message }] : [];
  });
}

/** Rules that no call can reach. */
export function unreachableRules(set: RuleSet, moduleIds?: readonly string[]): ACLFinding[] {
  return set.rules.flatMap((placed, index): ACLFinding[] => {
    const { rule, locate } = placed;
    if ((['callers', 'targets'] as const).some((key) => rule[key].every((item) => patternFault(item, key)))) return [];
    const never = neverMatches(rule, moduleIds);
    if (never)
      return [{ index, where: locate([]), kind: 'never_matches', message: `The rule never matches: ${never}` }];
    const places = shadowing(set, index, rule)?.map((at) => set.rules[at]?.locate([]));
    const message = `The rule never matches: its calls are all decided by ${places?.join(' and ')}.`;
    return places
      ? [{ index, where: locate([]), kind: 'shadowed', message }]
      : misspeltTargets(placed, index, moduleIds ?? []);
  });
}
