import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseJson, stringifyJson } from '../base/values/json.js';
import { described, object } from './fixtures/descriptor.js';
import { repairArguments } from './repair.js';

const repair = (schema, value, required) => repairArguments(described(object({ v: schema }, required)), { v: value });

describe('repairArguments', () => {
  it('reads no more JSON text than a model could write, however it is divided', () => {
    const text = JSON.stringify(Array(100_000).fill(1));
    const { v } = repair({ type: 'array', items: { type: 'array' } }, Array(4).fill(text));
    expect(v.map((item) => typeof item)).toEqual(['object', 'object', 'string', 'string']);
  });

  it.each([
    [{ type: 'number' }, '5', 5],
    [{ type: 'integer' }, '-5.0', -5],
    [{ type: 'boolean' }, 'false', false],
    [{ type: 'array', items: { type: 'integer' } }, '["1", 2]', [1, 2]],
    [object({ n: { type: 'number' } }), '{"n": "1.5"}', { n: 1.5 }],
    [{ type: 'object', additionalProperties: { type: 'number' } }, { a: '1' }, { a: 1 }],
    [{ type: 'array', prefixItems: [{ type: 'string' }, { type: 'integer' }] }, ['1', '2'], ['1', 2]],
    [{ anyOf: [{ type: 'integer' }, { type: 'null' }] }, '7', 7],
    [{ enum: ['auto', 2] }, '2', 2],
    [{ type: 'number' }, '100000000000000000000', 1e20],
  ])('mends %j given %j', (schema, sent, expected) => {
    expect(repair(schema, sent)).toEqual({ v: expected });
  });

  it.each([
    [{ type: 'number' }, ''],
    [{ type: 'string' }, null],
    [{ type: 'string', minLength: 1 }, ''],
    [{ type: 'string', pattern: '^\\d+$' }, ''],
    [{ enum: ['a'] }, ''],
  ])('drops a blank optional %j given %j, but not a required one', (schema, sent) => {
    expect(repair(schema, sent)).toEqual({});
    expect(repair(schema, sent, ['v'])).toEqual({ v: sent });
  });

  it.each([
    [{ type: 'string' }, '{"a":1}'],
    [{ type: 'string' }, ''],
    [{ type: 'string' }, 5],
    [{ type: ['string', 'number'] }, '5'],
    [{ type: ['number', 'null'] }, null],
    [{}, 'true'],
    [{ type: 'integer' }, '1.5'],
    [{ type: 'integer' }, '0x10'],
    [{ type: 'number' }, '1e999'],
    [{ type: 'integer' }, '9007199254740993'],
    [{ type: 'integer' }, '9007199254740993.0'],
    [{ type: 'boolean' }, 'yes'],
  ])('leaves %j given %j for the validator', (schema, sent) => {
    expect(repair(schema, sent)).toEqual({ v: sent });
  });

  it('follows the branch that a tag selects', () => {
    const schema = {
      oneOf: [
        object({ kind: { const: 'text' }, value: { type: 'string' } }),
        object({ kind: { const: 'sum' }, value: { type: 'number' } }),
      ],
    };
    expect(repair(schema, { kind: 'sum', value: '5' }).v.value).toBe(5);
    expect(repair(schema, { kind: 'text', value: '5' }).v.value).toBe('5');
  });

  it('leaves valid input alone even where only one branch names the property', () => {
    const args = { a: '5' };
    expect(
      repairArguments(
        described({ anyOf: [object({ a: { type: 'number' } }), object({ b: { type: 'number' } })] }),
        args,
      ),
    ).toBe(args);
  });

  it("never changes the caller's object or a prototype", () => {
    const json = '{"rows":[{"n":"1"}],"__proto__":{"n":"2"},"_approval_token":"42"}';
    const row = object({ n: { type: 'integer' } });
    const args = JSON.parse(json);
    const repaired = repairArguments(
      described(object({ rows: { type: 'array', items: row } }, [], { additionalProperties: row })),
      args,
    );
    expect(JSON.stringify(repaired)).toBe('{"rows":[{"n":1}],"__proto__":{"n":2},"_approval_token":"42"}');
    expect(JSON.stringify(args)).toBe(json);
    expect(Object.getPrototypeOf(repaired)).toBe(Object.prototype);
  });

  it('reads missing and encoded arguments, and refuses others without quoting them', () => {
    const read = (args) => repairArguments(described({}), args);
    expect([undefined, null, ' ', '{"a":1}', '"{\\"a\\":1}"'].map(read)).toEqual([{}, {}, {}, { a: 1 }, { a: 1 }]);
    expect(() => read('{"pin": 1234')).toThrow('The arguments must be a JSON object, not text that is not valid JSON.');
    expect(() => read([1])).toThrow('not a list');
  });

  it('stops at a depth that the validator refuses anyway', () => {
    let deep = {};
    for (let level = 0; level < 50_000; level++) deep = { next: deep };
    expect(repairArguments(described(object({ next: { $ref: '#' } })), deep)).toBe(deep);
  });
});

describe('parseJson', () => {
  it('keeps every digit of a large integer, and nothing else changes', () => {
    const text =
      '{"id":9007199254740993,"n":[-12345678901234567890,9007199254740991,0.12345678901234567,1234567890123456789e2],"s":"\\" 12345678901234567890"}';
    expect(parseJson(text)).toEqual({
      ...JSON.parse(text),
      id: '9007199254740993',
      n: ['-12345678901234567890', ...JSON.parse(text).n.slice(1)],
    });
  });

  it.each(['{12345678901234567890: 1}', '[012345678901234567890]', '[12345678901234567890', '12345678901234567890-'])(
    'refuses %s',
    (text) => {
      expect(() => parseJson(text)).toThrow(SyntaxError);
    },
  );

  it('agrees with JSON.parse around any large integer', () => {
    const exact = fc.jsonValue().filter((value) => !/\d{16}/.test(JSON.stringify(value).replace(/\.\d+/g, '')));
    const large = fc.bigInt({ min: 2n ** 53n, max: 10n ** 40n });
    const agrees = (value, big) => {
      const text = JSON.stringify(value);
      expect(parseJson(`[${text},${big},${text}]`)).toEqual([JSON.parse(text), String(big), JSON.parse(text)]);
    };
    fc.assert(fc.property(exact, large, agrees), { seed: 1, numRuns: 300 });
  });

  it('has a counterpart that writes BigInt', () => {
    expect(stringifyJson({ id: 2n ** 64n })).toBe('{"id":"18446744073709551616"}');
  });
});
