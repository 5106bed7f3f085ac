import { expect, it } from 'vitest';
import { onBothEngines } from '../../../test/schema/engines.js';
import { SchemaValidator } from '../validator.js';

const text = { type: 'string' };
const shape = (kind, size) => ({
  type: 'object',
  properties: { kind: { const: kind }, [size]: { type: 'number' } },
  required: ['kind', size],
});
const shapes = {
  oneOf: [{ $ref: '#/$defs/circle' }, shape('square', 'side')],
  $defs: { circle: shape('circle', 'radius') },
};
const user = { properties: { userName: text, age: { type: 'integer' } }, additionalProperties: false };

onBothEngines((SchemaValidator) => {
  const errorsOf = (value, schema) => new SchemaValidator({ assertFormats: true }).validate(value, schema).errors;

  it.each([
    [user, { age: 1.5 }, ['/age type: must be an integer, not a fraction']],
    [user, { user_name: 'a' }, [' additionalProperties: unknown property "user_name"; did you mean "userName"?']],
    [user, { colour: 'a' }, [' additionalProperties: unknown property "colour"; allowed: "userName", "age"']],
    [
      { properties: { name: text }, required: ['name'] },
      { nmae: 'a' },
      [' required: missing required property "name" (a string); is "nmae" a misspelling of it?'],
    ],
    [
      { allOf: [{ properties: { name: text } }], unevaluatedProperties: false },
      { nam: 1 },
      [' unevaluatedProperties: unknown property "nam"; did you mean "name"?'],
    ],
    [{ enum: ['open', 'closed'] }, 'Closed', [' enum: must be one of "open", "closed"; did you mean "closed"?']],
    [{ anyOf: [{ const: 'a' }, { const: 'b' }] }, 7, [' enum: must be one of "a", "b"']],
    [{ anyOf: [text, { type: 'null' }] }, 7, [' type: must be a string or null, not a number']],
    [{ anyOf: [{ const: 'auto' }, { type: 'integer' }] }, 'x', [' anyOf: must be "auto" or an integer']],
    [{ anyOf: [{ ...text, minLength: 3 }, { type: 'null' }] }, 'x', [' minLength: must have at least 3 characters']],
    [shapes, { kind: 'square', side: '1' }, ['/side type: must be a number, not a string']],
    [shapes, { kind: 'oval' }, ['/kind enum: must be one of "circle", "square"']],
    [shapes, { side: 1 }, [' required: missing required property "kind" (one of "circle", "square")']],
    [
      { anyOf: [{ required: ['id'] }, { required: ['host', 'port'] }] },
      { host: 'a' },
      [
        ' anyOf: must be an object with "id" or an object with "host", "port"; the issues that follow are for the nearest',
        ' required: missing required property "port"',
      ],
    ],
    [
      { oneOf: [{ type: 'integer' }, { minimum: 0 }] },
      1,
      [' oneOf: must match exactly one alternative, but matches 2: an integer; number 2'],
    ],
    [{ not: { required: ['a', 'b'] } }, { a: 1, b: 1 }, [' not: must not be an object with "a", "b"']],
    [{ if: { required: ['a'] }, then: { required: ['b'] } }, { a: 1 }, [' required: missing required property "b"']],
    [
      { dependentRequired: { card: ['cvc'] } },
      { card: 1 },
      [' dependentRequired: must also have "cvc" when it has "card"'],
    ],
    [
      { propertyNames: { maxLength: 1 } },
      { ab: 1 },
      [' propertyNames: the property name "ab" must have at most 1 character'],
    ],
    [
      { uniqueItems: true },
      [{ a: 1, b: 2 }, 0, { b: 2, a: 1 }],
      [' uniqueItems: must not repeat an item; items 0 and 2 are equal'],
    ],
    [{ prefixItems: [true], items: false }, [1, 2, 3], [' items: must have at most 1 item']],
    [{ contains: text }, [1], [' contains: must contain at least 1 matching item (a string)']],
    [{ format: 'date' }, '31/01/2030', [' format: must be in the format date, such as 2030-01-31']],
    [
      { properties: { 'a/b~': { items: { exclusiveMinimum: 0 } } } },
      { 'a/b~': [1, 0] },
      ['/a~1b~0/1 exclusiveMinimum: must be greater than 0'],
    ],
  ])('explains %j on %j', (schema, value, lines) => {
    expect(errorsOf(value, schema).map(({ path, keyword, message }) => `${path} ${keyword}: ${message}`)).toEqual(
      lines,
    );
  });

  it('names the format that a pattern stands for', () => {
    expect(new SchemaValidator().validate('now', { format: 'date', pattern: '^2' }).errors[0].message).toBe(
      'must be in the format date, such as 2030-01-31, and match the pattern ^2',
    );
  });

  it('never echoes a value', () => {
    const secret = 'hunter2';
    const schemas = [
      { type: 'null' },
      { enum: [1, 2] },
      { const: 1 },
      { pattern: '^x' },
      { maxLength: 1 },
      { format: 'uuid' },
      shapes,
      { not: { const: secret } },
    ];
    for (const items of schemas) {
      const errors = errorsOf([secret, secret, { kind: secret }], { items, uniqueItems: true, $defs: shapes.$defs });
      expect(errors.length).toBeGreaterThan(2);
      expect(JSON.stringify(errors)).not.toContain(secret);
    }
  });

  it('caps the number and the size of issues', () => {
    const wide = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`${index}`.padEnd(5000, 'k'), 1]));
    const allowed = Array.from({ length: 5000 }, (_, index) => `option ${index}`);
    for (const additionalProperties of [false, { enum: allowed }]) {
      const errors = errorsOf(wide, { additionalProperties });
      expect(errors).toHaveLength(20);
      expect(JSON.stringify(errors).length).toBeLessThan(15_000);
    }
  });

  it('leaves earlier errors alone when the schema is used again', () => {
    const first = errorsOf({ age: 'a' }, user);
    errorsOf({ userName: 1 }, user);
    expect(first).toEqual([{ path: '/age', keyword: 'type', message: 'must be an integer, not a string' }]);
  });
});

it('says when digits are too many for a number', () => {
  const problem = (value) => new SchemaValidator().validate(value, { type: 'integer' }).errors[0].message;
  expect(problem('9007199254740993')).toMatch('too large for a JavaScript number');
  expect(problem('1000000000000000')).toMatch('not a string');
});
