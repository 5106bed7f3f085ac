import { describe, expect, it } from 'vitest';
import { onBothEngines } from '../../../test/schema/engines.js';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';
const text = { type: 'string' };
const tree = { $schema: DRAFT_2019, $recursiveAnchor: true, properties: { child: { $recursiveRef: '#' } } };

onBothEngines((SchemaValidator) => {
  const validator = new SchemaValidator({
    resources: { 'tree.json': tree, 'any-name': { $id: 'apcore://a.b/User', ...text } },
  });
  const valid = (value, schema) => validator.validate(value, schema).valid;

  it.each([
    ['2020-12 by default', { prefixItems: [text], items: false }, ['a'], [1]],
    ['draft-07 tuples', { $schema: DRAFT_7, items: [text], additionalItems: false }, ['a'], ['a', 'b']],
    [
      'draft-07 without later keywords',
      { $schema: DRAFT_7, prefixItems: [false], unevaluatedItems: false, maxItems: 1 },
      [1],
      [1, 2],
    ],
    [
      'draft-07 ignoring what is beside $ref',
      { $schema: DRAFT_7, $ref: '#/definitions/a', minLength: 5, definitions: { a: text } },
      'a',
      1,
    ],
    [
      'draft-07 anchors',
      { $schema: DRAFT_7, items: { $ref: '#a' }, definitions: { a: { $id: '#a', ...text } } },
      ['a'],
      [1],
    ],
    ['dependencies on names', { $schema: DRAFT_7, dependencies: { a: ['b'] } }, { a: 1, b: 1 }, { a: 1 }],
    ['dependencies on schemas', { dependencies: { a: { maxProperties: 1 } } }, { a: 1 }, { a: 1, b: 1 }],
    ['draft-04 exclusive bounds', { $schema: DRAFT_4, minimum: 1, exclusiveMinimum: true }, 2, 1],
    [
      '2019-09 $recursiveRef',
      { $schema: DRAFT_2019, $recursiveAnchor: true, $ref: 'tree.json', required: ['id'] },
      { id: 1, child: { id: 2 } },
      { id: 1, child: {} },
    ],
    [
      '2019-09 contains, which evaluates nothing',
      { $schema: DRAFT_2019, items: [true], contains: text, unevaluatedItems: false },
      ['a'],
      [1, 'a'],
    ],
    ['an older tuple without $schema', { items: [text] }, ['a', 1], [1]],
    ['an empty tuple', { prefixItems: [], items: false }, [], [1]],
    ['nullable beside type', { ...text, nullable: true }, null, 1],
    ['nullable without type', { enum: ['a'], nullable: true }, null, 'b'],
    ['nullable: false', { ...text, nullable: false }, 'a', null],
    ['escapes that the Unicode flag forbids', { pattern: '^a\\-b\\:$' }, 'a-b:', 'ab'],
    ['Unicode patterns', { pattern: '^\\p{L}.$' }, 'é😀', '1😀'],
    ['unknown formats and keywords', { ...text, format: 'postcode', 'x-rule': { type: 7 }, $async: true }, 'a', 1],
    [
      'a pointer into an unknown keyword',
      { $ref: '#/components/schemas/A', components: { schemas: { A: text } } },
      'a',
      1,
    ],
    ['a resource by its own $id', { $ref: 'apcore://a.b/User' }, 'a', 1],
    ['the draft-07 meta-schema', { $ref: DRAFT_7 }, text, { type: 1 }],
    ['decimal multiples', { multipleOf: 0.01 }, 19.99, 19.991],
    ['no coercion in a union', { oneOf: [{ type: 'number' }, { type: 'null' }] }, null, '5'],
  ])('reads %s', (_, schema, good, bad) => {
    // Enough rounds for the fallback to hand over to Ajv.
    for (let round = 0; round < 20; round++) expect([valid(good, schema), valid(bad, schema)]).toEqual([true, false]);
  });

  it('keeps two schemas with one $id apart', () => {
    const $id = 'https://example.com/shared';
    expect([valid('a', { $id, ...text }), valid('a', { $id, type: 'number' })]).toEqual([true, false]);
  });

  describe('a wrong schema', () => {
    it.each([
      [{ properties: { a: { type: 'str' } } }, /#\/properties\/a: "type".*did you mean "string"/],
      [{ properties: { a: { required: true } } }, /#\/properties\/a: "required" must be a list.*on the object/],
      [{ anyOf: [{ minLength: -1 }] }, /#\/anyOf\/0: "minLength"/],
      [{ pattern: '(?P<a>b)' }, /"pattern" is not a valid ECMAScript/],
      [{ pattern: '(?i:a)' }, /"pattern" is not a valid ECMAScript/],
      [{ patternProperties: { '[': {} } }, /"patternProperties" has a key/],
      [{ $ref: '#/$defs/a', $defs: { a: { multipleOf: 0 } } }, /#\/\$defs\/a: "multipleOf"/],
      [{ maximum: Number.NaN }, /"maximum" must be a number/],
      [{ enum: [Number.NaN] }, /"enum" must hold only JSON/],
      [{ oneOf: [] }, /"oneOf"/],
      [{ properties: { a: 'string' } }, /#\/properties\/a: a schema must be an object/],
      [{ $schema: DRAFT_2020, items: [text] }, /#\/items.*prefixItems/],
      [{ $schema: 'https://example.com/dialect' }, /"\$schema" names the unknown dialect/],
    ])('%j is refused with its place', (schema, message) => {
      expect(() => valid(1, schema)).toThrow(
        expect.objectContaining({ code: 'SCHEMA_PARSE_ERROR', message: expect.stringMatching(message) }),
      );
    });

    it.each([
      ['SCHEMA_NOT_FOUND', { items: { $ref: '#/$defs/gone' } }, /#\/\$defs\/gone" at #\/items/],
      ['SCHEMA_NOT_FOUND', { $ref: 'https://example.com/a.json' }, /nothing is fetched/],
      ['SCHEMA_CIRCULAR_REF', { $ref: '#' }, /# -> #/],
      [
        'SCHEMA_CIRCULAR_REF',
        { items: { $ref: '#/$defs/a' }, $defs: { a: { $ref: '#/$defs/b' }, b: { allOf: [{ $ref: '#/$defs/a' }] } } },
        /a -> .*b -> .*a/,
      ],
    ])('gives %s for %j', (code, schema, message) => {
      expect(() => valid(1, schema)).toThrow(
        expect.objectContaining({ code, message: expect.stringMatching(message) }),
      );
    });
  });
});
