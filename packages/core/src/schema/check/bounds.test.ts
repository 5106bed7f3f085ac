import { expect, it } from 'vitest';
import { onBothEngines } from '../../../test/schema/engines.js';

// Each of these would run for hours or for ever if it were not bounded, so none needs a stopwatch.
onBothEngines((SchemaValidator) => {
  const keywords = (value, schema) =>
    new SchemaValidator().validate(value, schema).errors.map(({ keyword }) => keyword);
  const letters = 'a'.repeat(10_000);

  it.each(['^([a-zA-Z0-9]+\\s?)*$', '^(?=(a+)+$)', '(?<=^(a|aa)+)$', '^(?!(a*)*b)(a|a)*$'])(
    'answers %s exactly',
    (pattern) => {
      expect([keywords(letters, { pattern }), keywords(`${letters}!`, { pattern })]).toEqual([[], ['pattern']]);
      expect(keywords({ [`${letters}!`]: 1 }, { patternProperties: { [pattern]: false } })).toEqual([]);
    },
  );

  it('stays bounded once Ajv has taken over', () => {
    const schema = { items: { pattern: '^(a+)+$' }, uniqueItems: true };
    for (let round = 0; round < 40; round++) keywords([], schema);
    expect(keywords([`${letters}!`], schema)).toEqual(['pattern']);
  });

  it('refuses a string that spends the budget, even under not', () => {
    const { errors } = new SchemaValidator().validate(
      { a: `${letters}!` },
      { properties: { a: { not: { pattern: '^(a+)+\\1$' } } } },
    );
    expect(errors).toMatchObject([{ path: '/a', keyword: 'limit' }]);
  });

  it('shares one budget between the strings of a value', () => {
    expect(keywords(Array(100_000).fill(`${'a'.repeat(14)}!`), { items: { not: { pattern: '^(a+)+\\1$' } } })).toEqual([
      'limit',
    ]);
  });

  it('finds a repeat among 100,000 objects', () => {
    const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, tag: 'a' }));
    expect(keywords(rows, { uniqueItems: true })).toEqual([]);
    expect(keywords([...rows, { tag: 'a', id: 99_999 }], { uniqueItems: true })).toEqual(['uniqueItems']);
  });

  it('compares long items by all of their text', () => {
    const long = letters.repeat(4);
    expect([
      keywords([`${long}a`, `${long}b`], { uniqueItems: true }),
      keywords([long, long], { uniqueItems: true }),
    ]).toEqual([[], ['uniqueItems']]);
  });

  it.each(['anyOf', 'oneOf'])('checks a recursive %s that recurses before its tag', (union) => {
    const branch = (op) => ({
      type: 'object',
      properties: { arg: { $ref: '#' }, op: { const: op } },
      required: ['op'],
    });
    const schema = { [union]: [branch('not'), branch('neg'), { type: 'number' }], unevaluatedProperties: false };
    const around = (leaf) => Array.from({ length: 100 }).reduce((arg) => ({ arg, op: 'neg' }), leaf);
    expect([keywords(around(1), schema), keywords(around('x'), schema)]).toEqual([[], ['type']]);
  });

  it('checks references that double at each of 60 levels', () => {
    const level = (next) => ({ allOf: [{ $ref: `#/$defs/${next}` }, { $ref: `#/$defs/${next}` }] });
    const $defs = { ...Array.from({ length: 60 }, (_, index) => level(index + 1)), 60: { type: 'string' } };
    expect([keywords('a', { $defs, ...level(0) }), keywords(1, { $defs, ...level(0) })]).toEqual([[], ['type']]);
  });

  it('reaches the largest nesting limit', () => {
    const schema = { anyOf: [{ type: 'number' }, { type: 'array', items: { $ref: '#' } }] };
    const check = (leaf) =>
      new SchemaValidator({ maxDepth: 256 }).validate(JSON.parse('['.repeat(256) + leaf + ']'.repeat(256)), schema)
        .errors;
    expect([check('1'), check('null')]).toMatchObject([[], [{ keyword: 'type' }]]);
  });

  it('refuses a value that is small in memory and vast as JSON', () => {
    const vast = Array.from({ length: 60 }).reduce((inner) => Array(50).fill(inner), 1);
    expect(keywords(vast, { items: { $ref: '#' } })).toEqual(['limit']);
  });
});
