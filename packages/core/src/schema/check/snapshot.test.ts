import { expect, it } from 'vitest';
import { onBothEngines } from '../../../test/schema/engines.js';

class Account {
  id = 1;
  get total() {
    return 2;
  }
}

const throwing = () => {
  throw new Error('hunter2');
};
const getter = (get) => Object.defineProperty({}, 'a', { enumerable: true, get });
const at = (schema) => ({ properties: { a: schema } });
const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
const loop = {};
loop.a = { a: loop };

onBothEngines((SchemaValidator) => {
  const validator = new SchemaValidator();
  const faults = (value, schema) =>
    validator.validate(value, schema).errors.map(({ path, keyword }) => `${path} ${keyword}`);

  it.each([
    [
      'an undefined property is absent',
      { a: undefined },
      { ...at({ type: 'string' }), required: ['a'] },
      [' required'],
    ],
    ['functions and symbols are absent', { a() {}, b: Symbol(), [Symbol()]: 1 }, { additionalProperties: false }, []],
    [
      'undefined and holes in arrays are null',
      Object.assign(new Array(3), [undefined, () => {}]),
      { items: { type: 'null' }, minItems: 3 },
      [],
    ],
    ['undefined at the root is refused', undefined, {}, [' json']],
    ['NaN is refused', { a: Number.NaN }, at({ type: 'number' }), ['/a json']],
    [
      'Infinity is refused, under not as well',
      [Number.POSITIVE_INFINITY],
      { not: { items: { type: 'string' } } },
      ['/0 json'],
    ],
    ['a BigInt is refused', { a: 1n }, at({ type: 'integer' }), ['/a json']],
    [
      'what the schema never looks at is not read',
      { b: Number.NaN, c: 1n, d: loop, e: getter(throwing) },
      at({ type: 'string' }),
      [],
    ],
    ['a Date is its string', { a: new Date(0) }, at({ const: '1970-01-01T00:00:00.000Z' }), []],
    ['toJSON is honoured', { a: { toJSON: (key) => [key] } }, at({ const: ['a'] }), []],
    ['a boxed primitive is unwrapped', [Object(1), Object('a')], { const: [1, 'a'] }, []],
    [
      'an instance has its own fields only',
      new Account(),
      { required: ['id', 'total', 'toString'] },
      [' required', ' required'],
    ],
    ['a Map is an empty object', new Map([['a', 1]]), { const: {} }, []],
    ['a hidden property is absent', Object.defineProperty({}, 'a', { value: 1 }), { required: ['a'] }, [' required']],
    ['a getter is read', getter(() => 1), at({ type: 'string' }), ['/a type']],
    ['a getter that throws is refused', getter(throwing), at({ type: 'string' }), ['/a json']],
    [
      'a getter may itself validate',
      { z: 'z', a: getter(() => faults({ a: [1] }, at({ items: { const: 2 } }))) },
      { const: { z: 'z', a: { a: ['/a/0 const'] } } },
      [],
    ],
    ['a lone surrogate is one character', '\ud800', { minLength: 1, maxLength: 1, pattern: '^.$' }, []],
    ['lone surrogates stay distinct', ['\ud800', '\ud801', '\ufffd'], { uniqueItems: true }, []],
    [
      '__proto__ is an ordinary key',
      JSON.parse('{"__proto__":{"a":1}}'),
      { required: ['__proto__', 'a'], additionalProperties: { type: 'string' } },
      [' required', '/__proto__ type'],
    ],
    ['-0 is 0', [0, -0], { uniqueItems: true }, [' uniqueItems']],
    ['a cycle is named where it closes', loop, at({ $ref: '#' }), ['/a/a json']],
    ['the same object twice is no cycle', Array(2).fill([1]), { items: { $ref: '#' } }, []],
    ['128 levels pass', nested(128), { items: { $ref: '#' } }, []],
    ['129 levels do not', nested(129), { items: { $ref: '#' } }, [`${'/0'.repeat(128)} limit`]],
  ])('%s', (_, value, schema, expected) => {
    // Enough rounds for the fallback to hand over to Ajv.
    for (let round = 0; round < 35; round++) expect(faults(value, schema)).toEqual(expected);
  });

  it('keeps the text of a getter’s exception to itself', () => {
    expect(validator.validate(getter(throwing), at({ type: 'string' })).errors[0].message).toBe(
      'cannot be read: a getter or toJSON() threw',
    );
  });
});
