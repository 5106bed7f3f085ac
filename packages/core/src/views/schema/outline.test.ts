import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SchemaValidator } from '../../schema/validator.js';
import { described, object } from '../fixtures/descriptor.js';
import { toolView } from '../view.js';
import { bytesOf, outline } from './outline.js';

const validator = new SchemaValidator();
const accepts = (schema, value) => validator.validate(value, schema).valid;
const fields = (count, schemaOf) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}`, schemaOf(n)]));
const ref = (n) => ({ $ref: `#/$defs/f${n % 200}` });
const web = {
  ...object(
    { id: { type: 'string', description: 'The ID.' }, pin: { type: 'integer', 'x-sensitive': true }, next: ref(0) },
    ['id'],
  ),
  additionalProperties: false,
  $defs: fields(200, (n) =>
    object(fields(20, (m) => ({ description: 'Words. '.repeat(40), oneOf: [{ type: 'string' }, ref(n + m)] }))),
  ),
};

it.each(['mcp', 'cursor', 'anthropic', 'gemini'])(
  'keeps a tool under 20 KB for %s, and says what was cut',
  (client) => {
    const view = toolView({ ...described(web), outputSchema: web }, client);
    expect(bytesOf([view.inputSchema, view.outputSchema])).toBeLessThan(19_000);
    expect(view.inputSchema).toMatchObject({ required: ['id'], properties: { id: { description: 'The ID.' } } });
    expect(Object.keys(view.inputSchema.properties.next.properties)).toHaveLength(20);
    expect(view.losses.map(({ message }) => message)).toContain('the schema is too large to show whole');
    expect(accepts(view.outputSchema, { id: 'a', pin: '***REDACTED***', next: { f1: { f2: { f3: 'x' } } } })).toBe(
      true,
    );
  },
);

it('names the required properties first when there is no room for all', () => {
  const { inputSchema } = toolView(
    described({
      ...object(
        fields(3000, () => ({ type: 'string' })),
        ['f2999'],
      ),
      additionalProperties: false,
    }),
  );
  expect(bytesOf(inputSchema)).toBeLessThan(19_000);
  expect(accepts(inputSchema, { f2999: 'a', f2998: 'b' })).toBe(true);
  expect(accepts(inputSchema, { f2999: 1 })).toBe(false);
});

it('accepts whatever the whole schema accepts, at any size', () => {
  const name = fc.constantFrom('a', 'b');
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom({ type: 'string' }, { enum: [1, 'x'] }, { type: 'integer', nullable: true }, {}),
      fc.record({ properties: fc.dictionary(name, tie('inner')), additionalProperties: fc.boolean() }),
      fc.record({ items: tie('inner') }),
      fc.record({ not: tie('schema') }),
      fc.record({ if: tie('schema'), else: tie('schema') }),
      ...['oneOf', 'anyOf', 'allOf'].map((keyword) => fc.record({ [keyword]: fc.tuple(tie('schema'), tie('schema')) })),
    ),
    inner: fc.oneof({ maxDepth: 3 }, fc.constant({ $ref: '#' }), tie('schema')),
  }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, 2, 'x', null),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(name, tie('value')),
    ),
  }));
  const holds = (inner, values, room) => {
    const whole = object({ a: inner });
    const shown = outline(whole, room);
    for (const a of values) if (accepts(whole, { a })) expect(accepts(shown, { a })).toBe(true);
  };
  fc.assert(fc.property(schema, fc.array(value, { minLength: 8 }), fc.integer({ min: 100, max: 600 }), holds), {
    seed: 1,
    numRuns: 200,
  });
});
