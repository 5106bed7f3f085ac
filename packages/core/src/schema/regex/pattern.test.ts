import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addon, withAddon } from '../../../test/schema/engines.js';
import { Automaton } from './automaton.js';
import { backtrack } from './backtrack.js';
import { Budget } from './budget.js';
import { codesOf, Pattern } from './pattern.js';
import { flagsOf, parse } from './syntax.js';

const atom = fc.constantFrom(
  ...[
    'a',
    'b',
    'a',
    'b',
    '.',
    '[ab]',
    '[^a]',
    '\\w',
    '\\W',
    '\\s',
    '\\d',
    '😀',
    '\\u{1F600}',
    '\\ud83d\\ude00',
    '\\p{L}',
    '[\\]a]',
    '[]',
    '[^]',
  ],
  ...['\\1', '\\2', '\\k<n>', '\\-', '\\x61', '\\141', '\\8', '\\cJ', '\\c', '{', ']', '\\u0062', '\\0', '[(]', '\\('],
);
const quantifier = fc.constantFrom(
  '',
  '',
  '',
  '*',
  '+',
  '?',
  '*?',
  '+?',
  '??',
  '{2}',
  '{0,2}',
  '{1,}',
  '{1,2}?',
  '{0}',
);

function patterns(depth) {
  const opening = fc.constantFrom('(', '(', '(?:', '(?<n>', '(?=', '(?!', '(?<=', '(?<!');
  const group = depth > 0 ? fc.tuple(opening, patterns(depth - 1)).map(([start, body]) => `${start}${body})`) : atom;
  const repeated = fc.tuple(fc.oneof(atom, group), quantifier).map((parts) => parts.join(''));
  const term = fc.oneof({ arbitrary: repeated, weight: 5 }, fc.constantFrom('^', '$', '\\b', '\\B', '|'));
  return fc.array(term, { maxLength: 4 }).map((terms) => terms.join(''));
}

const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabb1 -\n😀é{\\c', '\ud83d'), maxLength: 6 }), {
  minLength: 12,
  maxLength: 12,
});

/** The standard's answer: the built-in engine, tried at each character but never inside one. */
function expected(source, flags, text) {
  const sticky = new RegExp(source, `${flags}y`);
  for (let at = 0; at <= text.length; at += flags && text.codePointAt(at) > 0xffff ? 2 : 1) {
    sticky.lastIndex = at;
    if (sticky.test(text)) return true;
  }
  return false;
}

it('gives generated patterns their ECMAScript meaning in each matcher', () => {
  const property = fc.property(patterns(2), fc.boolean(), texts, (body, whole, samples) => {
    const source = whole ? `^(?:${body})$` : body;
    let flags: 'u' | '';
    try {
      flags = flagsOf(source);
    } catch {
      return fc.pre(false);
    }
    const syntax = parse(source, flags);
    const automaton = Automaton.of(syntax.term);
    for (const text of samples) {
      const answer = expected(source, flags, text);
      const codes = codesOf(text, flags === 'u');
      const answers = [backtrack(syntax, codes, new Budget()), automaton?.test(codes, new Budget()) ?? answer];
      expect(
        [...answers, Pattern.of(source).test(text, new Budget())],
        `/${source}/${flags} on ${JSON.stringify(text)}`,
      ).toEqual([answer, answer, answer]);
    }
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.APCORE_TEST_RUNS ?? 1500) });
});

withAddon('Rust', () => {
  it('gives them the same meaning whenever it answers', () => {
    let answered = 0;
    const property = fc.property(patterns(2), texts, (pattern, samples) => {
      let flags: 'u' | '';
      let compiled: ReturnType<typeof addon.compileSchema>;
      try {
        flags = flagsOf(pattern);
        compiled = addon.compileSchema({ pattern }, {});
      } catch {
        return fc.pre(false);
      }
      for (const text of samples) {
        const verdict = compiled.isValid(text);
        if (verdict === undefined) continue;
        answered++;
        expect(verdict, `/${pattern}/${flags} on ${JSON.stringify(text)}`).toBe(expected(pattern, flags, text));
      }
      compiled.dispose();
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.APCORE_TEST_RUNS ?? 600) });
    expect(answered).toBeGreaterThan(2000);
  });
});

describe('the built-in engine', () => {
  it.each(['^[a-z]+$', '^[0-9]{5}(-[0-9]{4})?$', '^[a-z]+(-[a-z]+)*$', '^[^@]+@\\w+$'])(
    'runs %s on long text',
    (source) => {
      expect(Pattern.of(source).safeLength).toBeGreaterThan(10_000);
    },
  );

  it('runs an unanchored pattern on short text only', () => {
    expect(Pattern.of('\\s+$').safeLength).toBe(256);
    expect(Pattern.of('^a|b+$').safeLength).toBe(256);
  });

  it.each([
    '^(a+)+$',
    '^(a|a)*$',
    '^(a*)*$',
    '^\\d*\\d*x',
    '^(é|\\p{L})*$',
    '^(\\s|\\u00a0)*$',
    '^(?:|)(?:|)x',
    '^(?=a)',
    '(a)\\1',
  ])('never runs %s', (source) => expect(Pattern.of(source).safeLength).toBe(-1));
});

it('matches counts that are too large to write out', () => {
  const pattern = Pattern.of('^(?:a{200}){200}$');
  expect([40_000, 39_999].map((length) => pattern.test('a'.repeat(length), new Budget()))).toEqual([true, false]);
});

it('stays right when a text needs more positions than are remembered', () => {
  const pattern = Pattern.of('a[ab]{14}$');
  const text = Array.from({ length: 500 }, (_, index) => (index * 7919).toString(2))
    .join('')
    .replaceAll('0', 'a')
    .replaceAll('1', 'b');
  expect(['a', 'b'].map((letter) => pattern.test(text + letter + 'b'.repeat(14), new Budget()))).toEqual([true, false]);
});
