import { loadEngine } from '@apcore/native';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { needs } from '../../../../../test-support/extras.js';
import { compileFallbackRules } from './fallback-rules.js';
import { selectEngine } from './select.js';

const { engine } = selectEngine('auto', loadEngine);

function matchesPatternLists(compile) {
  it.each([
    [['*'], null, false, true],
    [['@external'], null, false, true],
    [['@external'], 'api.a', false, false],
    [['@system'], 'api.a', true, true],
    [['@system'], '@system', false, false],
    [['api.*'], 'api.v1.a', false, true],
    [['api.*'], 'api', false, false],
    [['a*a'], 'a', false, false],
    [['*.b*.c'], 'a.b.c', false, true],
    [['api.?'], 'api.a', false, false],
    [['x', 'api.a'], 'api.a', false, true],
    [['$or', 'x', 'api.a'], 'api.a', false, true],
    [['$or', 'x'], '$or', false, false],
    [['$not', 'api.*'], 'api.a', false, false],
    [['$not', 'api.*'], null, false, true],
    [['$not', '@system'], null, true, false],
  ])('callers %j, caller %j, system %j: %j', (callers, caller, isSystem, matches) => {
    expect(compile([{ callers, targets: ['*'] }]).match(caller, 'a', isSystem)).toEqual(matches ? [0] : []);
  });

  it('gives every match once, in order, however many and however long the ID', () => {
    const targets = (index) => (index % 2 ? ['b*'] : ['a*', '*a', '*a*']);
    const matcher = compile(Array.from({ length: 2000 }, (_, index) => ({ callers: ['*'], targets: targets(index) })));
    const even = Array.from({ length: 1000 }, (_, index) => index * 2);
    expect([matcher.match(null, 'a', false), matcher.match(null, 'a'.repeat(5000), false)]).toEqual([even, even]);
  });
}

describe('the TypeScript matcher', () => matchesPatternLists(compileFallbackRules));

needs('the Rust addon', engine)('the Rust matcher', () => {
  matchesPatternLists((rules) => engine.compileRules(rules));

  it('agrees with the TypeScript one on generated rules and IDs', () => {
    const text = (units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 4 });
    const special = fc.constantFrom('*', '@external', '@system', '@*', 'a?', '$or');
    const pattern = fc.oneof(special, text('aab.***'), text('ab*é😀'));
    const any = fc.array(pattern, { minLength: 1, maxLength: 3 });
    const list = fc.oneof(
      any,
      any.map((patterns) => ['$or', ...patterns]),
      fc.tuple(fc.constant('$not'), pattern),
    );
    const id = fc.oneof(text('aab.'), text('ab*?é😀'), special, fc.constant(''));
    const rules = fc.array(fc.record({ callers: list, targets: list }), { maxLength: 40, size: 'max' });
    const calls = fc.array(fc.tuple(fc.option(id), id, fc.boolean()), { minLength: 20 });
    let matched = 0;
    const agree = (someRules, someCalls) => {
      const [rust, typescript] = [engine.compileRules(someRules), compileFallbackRules(someRules)];
      const expected = someCalls.map((call) => typescript.match(...call));
      expect(someCalls.map((call) => rust.match(...call))).toEqual(expected);
      matched += expected.flat().length;
      rust.dispose();
    };
    fc.assert(fc.property(rules, calls, agree), { seed: 4, numRuns: 500 });
    expect(matched).toBeGreaterThan(10_000);
  });

  it('refuses to answer once disposed', () => {
    const matcher = engine.compileRules([{ callers: ['*'], targets: ['*'] }]);
    matcher.dispose();
    expect(() => matcher.match(null, 'a', false)).toThrow('disposed');
  });
});
