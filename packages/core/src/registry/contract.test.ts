import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { tempProject } from '../../../../test-support/project.js';
import { onBothEngines } from '../../test/schema/engines.js';

const TEXTS = ['', 'a', 'ab', ' Ab ', 'abcd', '😀', '😀😀', 'é', 'a@b.co', '7'];
const NUMBERS = [0, -0, 1, 2.5, -3, 5, 7, 2 ** 53];
const ODD = [
  undefined,
  null,
  true,
  'a',
  1,
  Number.NaN,
  new Date(0),
  Object('a'),
  [],
  {},
  new Array(1),
  Object.create(null),
];

/** Schemas, each with values that are near to what it takes. */
const LEAVES = [
  ...[
    z.string(),
    z.string().min(2),
    z.string().max(2),
    z.string().length(2),
    z.string().regex(/^[a-z]+$/),
    z.string().regex(/^.$/),
    z.string().regex(/^[^a]{2}$/),
    z.string().regex(/^.$/u),
    z.string().regex(/^p{L}+$/),
    z.string().regex(/^ab/i),
    z.string().regex(/^a/).meta({ pattern: '' }),
    z.string().regex(/a/).regex(/b/),
    z.email(),
    z.enum(['a', 'ab']),
    z.string().trim().toLowerCase(),
    z.string().transform((text) => text.length),
    z.string().refine((text) => text !== 'ab', 'is taken'),
    z.string().refine(async (text) => text !== 'a', 'is taken'),
    z.coerce.number(),
  ].map((schema) => [schema, fc.constantFrom(...TEXTS)]),
  ...[
    z.number(),
    z.int(),
    z.number().gt(0).lte(5),
    z.number().max(2).meta({ maximum: 9 }),
    z.number().multipleOf(5),
    z.literal([0, 1]),
    z.union([z.int(), z.string()]),
    z.number().min(1).catch(1),
    z.unknown(),
  ].map((schema) => [schema, fc.constantFrom(...NUMBERS)]),
  [z.boolean(), fc.boolean()],
];

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 15 }, rare);
const hidden = (object) => Object.defineProperty({ ...object }, 'a', { value: object.a, enumerable: false });

function objectOf(members, kind) {
  const pick = (side) => Object.fromEntries(Object.entries(members).map(([key, pair]) => [key, pair[side]]));
  const whole = fc.record(pick(1), { noNullPrototype: true });
  const values = fc.oneof(
    { arbitrary: whole, weight: 10 },
    { arbitrary: fc.record(pick(1), { requiredKeys: [], noNullPrototype: true }), weight: 3 },
    whole.map((object) => Object.fromEntries([...Object.entries(object), ['extra', 1]].reverse())),
    whole.chain((object) => fc.constantFrom(hidden(object), Object.create(object), { ...object, toJSON: () => 1 })),
  );
  return [kind(pick(0)), values];
}

const { object } = fc.letrec((tie) => ({
  object: fc
    .tuple(
      fc.dictionary(fc.constantFrom('a', 'b', '0', '"\n'), tie('any'), { maxKeys: 3 }),
      fc.constantFrom(z.object, z.object, z.object, z.strictObject, z.looseObject, (shape) =>
        z.object(shape).refine(({ a }) => a !== 1),
      ),
    )
    .map(([members, kind]) => objectOf(members, kind)),
  any: fc
    .oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...LEAVES), weight: 3 },
      tie('object'),
      tie('any').map(([schema, values]) => [z.array(schema).max(2), fc.array(values, { maxLength: 3 })]),
      tie('any').map(([schema, values]) => [schema.nullable(), fc.option(values)]),
      tie('any').map(([schema, values]) => [schema.optional(), values]),
      tie('any').map(([schema, values]) => [schema.default('a'), values]),
    )
    .map(([schema, values]) => [schema, mostly(values, fc.constantFrom(...ODD))]),
}));

onBothEngines((_, Contract) => {
  /** A contract that has been used enough to have its generated code. */
  function inUse(schema, side = 'input', value = {}) {
    const contract = new Contract(schema, side, true, {});
    const check = (given) => (side === 'input' ? contract.checkInputs(given) : contract.checkOutput(given));
    for (let count = 0; count < 50; count++) check(value);
    return check;
  }

  it.each(['input', 'output'])(
    "a Zod %s is what parse gives, or is refused as on a module's first call",
    async (side) => {
      let accepted = 0;
      let shortened = 0;
      const property = fc.asyncProperty(object, fc.nat(), async ([schema, values], seed) => {
        const validate = vi.fn(schema['~standard'].validate);
        const counted = { _zod: schema._zod, '~standard': { ...schema['~standard'], validate } };
        const check = inUse(counted, side);
        const longWay = inUse({ '~standard': schema['~standard'] }, side);
        for (const value of fc.sample(values, { seed, numRuns: 25 })) {
          validate.mockClear();
          const checked = check(value);
          const wasShortened = validate.mock.calls.length === 0;
          // Zod lists the keys and issues of asynchronous parts in the order in which they end.
          const inOrder = (result) => (checked instanceof Promise ? undefined : JSON.stringify(result));
          const [given, expected] = [await checked, await longWay(value)];
          expect(inOrder(given)).toBe(inOrder(expected));
          if (Array.isArray(given)) {
            expect(new Set(given)).toEqual(new Set(expected));
            continue;
          }
          expect([given, expected]).toStrictEqual([await schema.parseAsync(value), given]);
          accepted++;
          if (wasShortened) shortened++;
        }
      });
      await fc.assert(property, { seed: 20, numRuns: Number(process.env.APCORE_TEST_RUNS ?? 250) });
      expect(shortened).toBeGreaterThan(accepted / 5);
    },
  );

  it("a module that changes its inputs changes neither the caller's object nor the next call's default", () => {
    const check = inUse(
      z.object({ rows: z.array(z.object({ tags: z.array(z.string()) })), more: z.array(z.int()).default([]) }),
      'input',
      { rows: [] },
    );
    const sent = { rows: [{ tags: ['a'] }] };
    const first = check(sent);
    first.rows[0].tags.push('b');
    first.rows.push(1);
    first.more.push(1);
    expect([sent, check(sent)]).toEqual([{ rows: [{ tags: ['a'] }] }, { rows: [{ tags: ['a'] }], more: [] }]);
  });

  it('a refinement runs once, and only on input that fits the schema', () => {
    const refine = vi.fn((name) => name !== 'root');
    const check = inUse(
      z.object({
        users: z.array(z.object({ name: z.string().refine(refine, 'is taken') })),
        id: z.string().regex(/^a/),
      }),
      'input',
      { users: [], id: 'a' },
    );
    expect(check({ users: [{ name: 'ann' }], id: 'b' })).toMatchObject([{ path: '/id', keyword: 'pattern' }]);
    expect(check({ users: [{ name: 'ann' }, { name: 'root' }], id: 'a' })).toEqual([
      { path: '/users/1/name', keyword: 'refinement', message: 'is taken' },
    ]);
    expect(refine.mock.calls).toEqual([['ann'], ['root']]);
  });

  it('still finds a wrong field after thousands of rows', () => {
    const row = z.object({ code: z.string().regex(/^a+$/), note: z.string().regex(/^n/).optional() });
    const rows = Array.from({ length: 200 }, (_, at) => (at % 2 ? { code: 'a' } : { note: 'n', code: 'aa' }));
    const check = inUse(z.object({ rows: z.array(row) }), 'input', { rows });
    expect(check({ rows })).toEqual({ rows });
    for (const [last, path] of [
      [{ code: 'b' }, '/rows/200/code'],
      [{ code: 'a', note: 'x' }, '/rows/200/note'],
    ]) {
      expect(check({ rows: [...rows, last] })).toMatchObject([{ path, keyword: 'pattern' }]);
    }
  });

  it('the value that was judged is the one that the module gets', () => {
    const check = inUse(z.object({ code: z.string().regex(/^a$/) }), 'input', { code: 'a' });
    const answers = ['a', 'b', 'b'];
    expect(check(Object.defineProperty({}, 'code', { get: () => answers.shift(), enumerable: true }))).toEqual({
      code: 'a',
    });
  });
});

it('a Zod module works where code may not be generated', () => {
  const cwd = tempProject({
    'main.mjs': `import { APCore } from '@apcore/core'; import { z } from 'zod';
      const app = new APCore();
      app.module({ id: 'echo', inputSchema: z.object({ list: z.array(z.int()) }), outputSchema: {}, execute: ({ list }) => ({ size: list.length }) });
      for (let count = 0; count < 50; count++) await app.call('echo', { list: new Array(500).fill(1) });
      console.log((await app.call('echo', { list: [1] })).size, await app.call('echo', { list: [1.5] }).catch(({ code }) => code));`,
  });
  const printed = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', 'main.mjs'], {
    cwd,
    encoding: 'utf8',
  });
  expect(printed).toBe('1 SCHEMA_VALIDATION_ERROR\n');
});
