import fc from 'fast-check';
import { expect, it } from 'vitest';
import { layOut } from './layout.js';
import { planFor } from './plan.js';
import { Tape } from './tape.js';
import { generateWriter } from './writer.js';

const KEYS = ['a', 'b', 'toJSON', 'constructor', '__proto__', '"); throw 1; //\n\u2028'];
const key = fc.constantFrom(...KEYS);

const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(true, { pattern: 'a' }, { minLength: 1, maxLength: 3 }, { $ref: '#' }, { const: {} }),
    fc.record({ items: tie('schema'), prefixItems: fc.array(tie('schema'), { maxLength: 1 }) }),
    fc.record(
      { properties: fc.dictionary(key, tie('schema')), additionalProperties: tie('schema'), items: tie('schema') },
      { requiredKeys: ['properties'] },
    ),
  ),
}));

const odd = [
  undefined,
  Number.NaN,
  1n,
  new Date(0),
  Object(1),
  () => 1,
  new Array(2),
  Object.create({ a: 1 }),
  '\ud800',
];
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, true, false, 0, 1.5, '', 'ab', 'é😀', 'long text'),
    fc.constantFrom(...odd, Object.defineProperty({}, 'a', { value: 1 }), new Array(1500).fill(1)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value')),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));

/** The words that the reader looks at, and the text. */
function written(input, layout, writer) {
  const tape = new Tape();
  if (!tape.write(input, layout, 3, writer)) return 'no verdict';
  return [tape.words.slice(0, tape.cells * 4).join(), tape.text.bytes.toString('hex', 0, tape.text.length)];
}

it('generated code writes the tape that the general writer does', () => {
  let generated = 0;
  const property = fc.property(schema, fc.array(value, { minLength: 10 }), (root, inputs) => {
    const { layout } = layOut(planFor(root));
    const writer = generateWriter(layout, 3);
    if (String(writer).includes('const cell')) generated++;
    for (const input of inputs) expect(written(input, layout, writer)).toEqual(written(input, layout));
  });
  fc.assert(property, { seed: 20, numRuns: 300 });
  expect(generated).toBeGreaterThan(100);
});

it('generated code for plain values writes as many cells as the general writer', () => {
  const cells = ([words]) => words.split(',').length;
  const property = fc.property(schema, fc.array(value, { minLength: 10 }), (root, inputs) => {
    const { layout } = layOut(planFor(root));
    const writer = generateWriter(layout, 3, true);
    for (const input of inputs) {
      if (written(input, layout) === 'no verdict') continue;
      const plain = JSON.parse(JSON.stringify(input, (_, part) => (typeof part === 'bigint' ? 1 : part)) ?? 'null');
      expect(cells(written(plain, layout, writer))).toBe(cells(written(plain, layout)));
    }
  });
  fc.assert(property, { seed: 21, numRuns: 100 });
});
