import { describe, expect, it } from 'vitest';
import { schemaChanges } from './breaking.js';

const object = (x, required = []) => ({ type: 'object', properties: x ? { x } : {}, required });
const text = { type: 'string' };

describe('changes to a schema', () => {
  it.each([
    ['a new optional field', object(), object(text), [], []],
    ['a new required field', object(), object(text, ['x']), ['input.x is now required.'], []],
    ['a field that became optional', object(text, ['x']), object(text), [], ['output.x may now be missing.']],
    ['a removed field', object(text), object(), ['input.x was removed.'], ['output.x was removed.']],
    [
      'a wider type',
      object({ type: 'integer' }),
      object({ type: 'number' }),
      [],
      ['output.x was integer and is now number.'],
    ],
    [
      'null taken away',
      object({ anyOf: [text, { type: 'null' }] }),
      object(text),
      ['input.x was string or null and is now string.'],
      [],
    ],
    [
      'other enum values',
      object({ enum: ['a', 'b'] }),
      object({ enum: ['a', 'c'] }),
      ['input.x no longer takes "b".'],
      ['output.x can now be "c".'],
    ],
    ['a lower maximum', object({ maximum: 9 }), object({ maximum: 5 }), ['input.x had maximum 9 and now has 5.'], []],
    [
      'a new pattern on items',
      object({ type: 'array', items: text }),
      object({ type: 'array', items: { ...text, pattern: 'a' } }),
      ['input.x[] had pattern unset and now has "a".'],
      [],
    ],
    ['new wording', object({ ...text, description: 'a' }), object({ ...text, description: 'b' }), [], []],
  ])('judges %s by who reads it', (_name, before, now, input, output) => {
    expect(schemaChanges(before, now, 'input')).toEqual(input);
    expect(schemaChanges(before, now, 'output')).toEqual(output);
  });

  it('ends on a recursive schema', () => {
    const tree = (type) => ({
      type: 'object',
      properties: { id: { type }, left: { $ref: '#' }, right: { $ref: '#' } },
    });
    expect(schemaChanges(tree('string'), tree('integer'), 'input')).toEqual([
      'input.id was string and is now integer.',
    ]);
  });
});
