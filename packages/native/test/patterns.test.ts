import fc from 'fast-check';
import { expect, it } from 'vitest';
import { engine, judge, withAddon } from './engine.js';

const words = (text) => text.trim().split(/\s+/);
const ATOMS = words(String.raw`a b c a b . é 😀 - _ 1 \d \D \w \W \s \S \n \. \x61 \u0062 \u{1F600} \uD83D\uDE00 \cJ \0
  [ab] [^a] [a-c] [^] [] [\w-] [\b] [^\W1] [😀-😎] \p{L} \P{Ll} \p{Script=Latin} \- \: [\d-a] \141 \c ] { \1 \2 \k<n>`);
const COUNTS = ['', '', '', ...words('* + ? *? +? ?? {2} {0,2} {1,} {1,2}? {0}')];
const GROUPS = words('( ( (?: (?= (?! (?<= (?<! (?<n>');
const LETTERS = [...'aaabbc1_-:.é٣😀 \n\r\u2028\u00a0\u0085\ufeff\b'];

const { choice } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'pattern' },
    fc.tuple(fc.constantFrom(...ATOMS), fc.constantFrom(...COUNTS)).map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b', '\\B', 'a', 'b'),
    fc
      .tuple(fc.constantFrom(...GROUPS), tie('choice'), fc.constantFrom(...COUNTS))
      .map(([open, body, count]) => `${open}${body})${count}`),
  ),
  sequence: fc.array(tie('term'), { maxLength: 3 }).map((terms) => terms.join('')),
  choice: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')),
}));
const soup = fc.string({ unit: fc.constantFrom(...'\\\\\\[]()^$-{},?*+|<>=!:abckpux0128'), maxLength: 7 });
const texts = fc.array(fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 5 }), {
  minLength: 12,
  maxLength: 12,
});

function inJavaScript(pattern) {
  for (const flags of ['uy', 'y']) {
    try {
      return new RegExp(pattern, flags);
    } catch {}
  }
  return undefined;
}

/** V8's own search also tries the middle of a surrogate pair, which the standard skips. */
function search(regex, text) {
  for (let index = 0; index <= text.length; index += regex.unicode && text.codePointAt(index) > 0xffff ? 2 : 1) {
    regex.lastIndex = index;
    if (regex.test(text)) return true;
  }
  return false;
}

function compile(schema) {
  try {
    return engine.compileSchema(schema);
  } catch {
    return undefined;
  }
}

withAddon('patterns', () => {
  it.each([
    [
      'well-formed patterns',
      fc.oneof(
        choice,
        choice.map((body) => `^(?:${body})$`),
      ),
    ],
    ['random punctuation', soup],
  ])('agree with JavaScript on %s', (_name, patterns) => {
    let compared = 0;
    const agrees = (pattern, subjects) => {
      const regex = inJavaScript(pattern);
      const values = compile({ pattern });
      // Node 22 and later accept some syntax that the addon leaves to the fallback.
      if (!/\(\?<n>.*\(\?<n>/.test(pattern)) expect(Boolean(values)).toBe(Boolean(regex));
      if (!regex || !values) return;
      const names = compile({ patternProperties: { [pattern]: false } });
      for (const text of [...subjects, pattern.slice(0, 7), pattern.slice(0, 7).replaceAll('\\', '')]) {
        const found = search(regex, text);
        const verdict = values.isValid(text);
        if (verdict === undefined) continue;
        compared++;
        if (verdict !== found) throw new Error(`pattern on ${JSON.stringify(text)} gave ${verdict}`);
        if (names?.isValid({ [text]: 1 }) === found) throw new Error(`patternProperties on ${JSON.stringify(text)}`);
      }
      values.dispose();
      names?.dispose();
    };
    fc.assert(fc.property(patterns, texts, agrees), { seed: 262, numRuns: 1500, endOnFailure: true });
    expect(compared).toBeGreaterThan(5000);
  });

  it.each([
    ['^\\d$', '٣', false],
    ['^\\w$', 'é', false],
    ['^\\s$', '\ufeff', true],
    ['^\\s$', '\u0085', false],
    ['a\\b', 'aé', true],
    ['^.$', '\u2028', false],
    ['^.$', '😀', true],
    ['^a$', 'a\n', false],
    ['^\\d+\\-\\d+\\:$', '1-2:', true],
    ['^(?:(a)|b)*\\1$', 'ab', true],
    ['(?<=^\\1(a+))b', 'aaaab', true],
    ['(?<=^\\1(a+))b', 'aaab', false],
    ['^(?=.*\\d)(?=.*[A-Z]).{8,}$', 'Passw0rdx', true],
  ])('%s on %j is %j', (pattern, text, valid) => {
    expect(judge({ pattern }, text)).toBe(valid);
  });

  it('answers a pattern that takes a backtracker exponential time', () => {
    const pattern = '^([a-zA-Z0-9]+\\s?)*$';
    const letters = 'a'.repeat(10_000);
    expect([judge({ pattern }, `${letters}!`), judge({ pattern }, letters)]).toEqual([false, true]);
    expect(judge({ patternProperties: { [pattern]: false } }, { [`${letters}!`]: 1 })).toBe(true);
  });

  it('gives no verdict once the step budget is spent, under `not` too, and recovers', () => {
    const pattern = '^(?=(a+)+$)';
    const compiled = engine.compileSchema({ items: { not: { pattern } } });
    expect(compiled.isValid(Array(5000).fill(`${'a'.repeat(60)}!`))).toBeUndefined();
    expect(compiled.isValid(['aaaaaaaa!'])).toBe(true);
  });

  it('declines what it cannot run exactly', () => {
    expect(() => judge({ pattern: '\\p{greek}' }, '')).toThrow('greek');
    expect(() => judge({ patternProperties: { '^(?!x-)': false } }, {})).toThrow('look-around');
    expect(judge({ pattern: '^\\-?..$' }, '😀')).toBeUndefined();
  });

  it('keeps apart property patterns that mean the same', () => {
    const schema = { patternProperties: { '\\d': { minimum: 1 }, '[0-9]': { maximum: 1 } } };
    expect([0, 1, 2].map((value) => judge(schema, { 7: value }))).toEqual([false, true, false]);
  });
});
