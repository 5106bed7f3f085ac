import fc from 'fast-check';

// Small pools, so that generated schemas and values often meet.
const name = fc.constantFrom('a', 'b', 'c', 'ab', 'a', 'b', 'c', '', 'é', '__proto__', 'constructor', 'a/b');
const text = fc.constantFrom('', 'a', 'b', 'ab', 'abab', 'A1', '1', 'é', '😀', 'a😀', 'a\n', ' ', 'a-b');
const number = fc.constantFrom(0, -0, 1, 2, 3, -1, 0.1, 0.3, 0.5, 1.5, 10, 19.99, 0.01, 1e21, 2 ** 53, 1e-7, 1e308);
const pattern = fc.constantFrom(
  '^a',
  'b$',
  '^(ab)*$',
  '^.$',
  '\\d',
  '^\\w+$',
  '^(?!a)',
  '(?<=a)b',
  '^(ab)\\1$',
  '\\p{L}',
  'a\\-b',
  '^\\s',
  '\\ba\\b',
);
const count = fc.nat(3);
const scalar = fc.oneof(text, number, fc.constantFrom(null, true, false));
const few = <T>(item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const named = <T>(item: fc.Arbitrary<T>, key: fc.Arbitrary<string> = name) =>
  few(fc.tuple(key, item)).map(Object.fromEntries);

function values(leaf: fc.Arbitrary<unknown>, depth: number): fc.Arbitrary<unknown> {
  if (depth === 0) return leaf;
  const inner = values(leaf, depth - 1);
  return fc.oneof(leaf, few(inner), named(inner));
}

class Point {
  a = 1;
  get b() {
    return 2;
  }
}

const oddities: (() => unknown)[] = [
  () => undefined,
  () => Number.NaN,
  () => Number.NEGATIVE_INFINITY,
  () => 1n,
  () => () => 1,
  () => Symbol('a'),
  () => new Date(0),
  () => new Date(Number.NaN),
  () => new Point(),
  () => new Map([['a', 1]]),
  () => new Uint8Array(2),
  () => new Array(2),
  () => Object('ab'),
  () => Object(1),
  () => '\ud800',
  () => ({ '\udc00': 1 }),
  () => ({ toJSON: (key: string) => key }),
  () => ({ toJSON: () => undefined }),
  () => Object.create({ a: 1 }),
  () => Object.assign(Object.create(null), { a: 1 }),
  () => Object.defineProperty({}, 'a', { value: 1 }),
  () => Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('{') }),
  () => {
    const loop: unknown[] = [];
    loop.push({ a: loop });
    return loop;
  },
];

export const jsonValue = values(scalar, 3);
export const oddValue = values(
  fc.oneof(
    scalar,
    fc.constantFrom(...oddities).map((make) => make()),
  ),
  2,
);

const type = fc.constantFrom('string', 'number', 'integer', 'boolean', 'null', 'array', 'object');
const one = (keywords: string, value: fc.Arbitrary<unknown>) =>
  fc.tuple(fc.constantFrom(...keywords.split(' ')), value).map(([keyword, held]) => ({ [keyword]: held }));

const assertions = [
  one('type', fc.oneof(type, few(type, 1))),
  one('const', values(scalar, 1)),
  one('enum', few(values(scalar, 1))),
  one('minimum maximum exclusiveMinimum exclusiveMaximum', number),
  one('multipleOf', fc.constantFrom(2, 3, 0.1, 0.01, 0.5, 1e-8)),
  one('minLength maxLength minItems maxItems minProperties maxProperties minContains maxContains', count),
  one('pattern', pattern),
  one('uniqueItems nullable', fc.boolean()),
  one('required', few(name)),
  one('dependentRequired', named(few(name))),
];

function schemas(depth: number): fc.Arbitrary<Record<string, unknown>> {
  const keywords = [...assertions];
  if (depth > 0) {
    const inner = schemas(depth - 1);
    const sub = fc.oneof({ arbitrary: inner, weight: 8 }, fc.boolean(), fc.constant({ $ref: '#/$defs/shared' }));
    const part = fc.oneof({ arbitrary: sub, weight: 12 }, fc.constant({ $ref: '#' }));
    keywords.push(
      one('properties', named(part)),
      one('properties', named(part)),
      one('patternProperties', named(part, pattern)),
      one('items additionalProperties', part),
      one('items additionalProperties contains propertyNames', part),
      one('unevaluatedItems unevaluatedProperties', part),
      one('prefixItems', few(part, 1)),
      one('allOf anyOf oneOf', few(sub, 1)),
      one('allOf anyOf oneOf', few(sub, 1)),
      one('not', sub),
      one('dependentSchemas', named(sub)),
      fc.record({ if: sub, then: sub, else: sub }, { requiredKeys: ['if'] }),
    );
  }
  return few(fc.oneof(...keywords), 1).map((parts) => Object.assign({}, ...parts));
}

export const schema = fc.tuple(schemas(2), schemas(0)).map(([root, shared]) => ({ ...root, $defs: { shared } }));
