import type { RuleMatcher, RulePatterns } from '@apcore/native';

type Test = (id: string, isSystem: boolean) => boolean;

function compilePattern(pattern: string): Test {
  if (pattern.includes('?')) return () => false;
  const [head = '', ...middle] = pattern.split('*');
  const tail = middle.pop();
  if (tail === undefined) return (id) => id === pattern;
  return (id) => {
    if (!id.startsWith(head) || !id.endsWith(tail)) return false;
    let position = head.length;
    for (const piece of middle) {
      const found = id.indexOf(piece, position);
      if (found < 0) return false;
      position = found + piece.length;
    }
    return position <= id.length - tail.length;
  };
}

function compileCaller(pattern: string): Test {
  return pattern === '@system' ? (_id, isSystem) => isSystem : compilePattern(pattern);
}

function compileList(list: readonly string[], compile: (pattern: string) => Test): Test {
  const negated = list[0] === '$not';
  const tests = (negated || list[0] === '$or' ? list.slice(1) : list).map(compile);
  return (id, isSystem) => {
    for (const test of tests) if (test(id, isSystem)) return !negated;
    return negated;
  };
}

/** The matcher of the fallback engine: it tries each rule in turn. */
export function compileFallbackRules(rules: readonly RulePatterns[]): RuleMatcher {
  const compiled = rules.map((rule, index) => ({
    index,
    callers: compileList(rule.callers, compileCaller),
    targets: compileList(rule.targets, compilePattern),
  }));
  return {
    match(caller, target, isSystem) {
      const matches: number[] = [];
      for (const rule of compiled) {
        if (rule.targets(target, isSystem) && rule.callers(caller ?? '@external', isSystem)) matches.push(rule.index);
      }
      return matches;
    },
    dispose() {},
  };
}
