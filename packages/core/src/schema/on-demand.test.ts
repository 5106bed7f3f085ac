import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileOnDemand, compileSchema } from './compile.js';
import { SharedDefinitions } from './shared-definitions.js';

const ref = (name) => ({ $ref: `#/$defs/${name}` });

it('asks only for the definitions that a value meets', () => {
  const asked = new Set();
  const shared = new SharedDefinitions('', (name) => {
    asked.add(name);
    return { type: 'object', properties: { next: ref(Number(name) + 1) } };
  });
  const compiled = compileOnDemand(shared.attach(ref(0)));
  expect(compiled.check({ next: { next: 1 } })).toMatchObject([{ path: '/next/next' }]);
  expect([...asked].sort()).toEqual(['0', '1', '2']);
});

it('gives the verdict of the whole schema', () => {
  const [key, name] = [fc.constantFrom('a', 'b'), fc.constantFrom('A', 'B', 'C')];
  const leaves = [{ type: 'string' }, { type: 'object' }, { minProperties: 2 }, { maxLength: 0 }];
  const inner = fc.oneof(name.map(ref), fc.constantFrom(...leaves));
  const nesting = fc.oneof(
    fc.record({ properties: fc.dictionary(key, inner), additionalProperties: inner }, { requiredKeys: [] }),
    ...['items', 'contains', 'propertyNames', 'unevaluatedProperties'].map((keyword) =>
      fc.record({ [keyword]: inner }),
    ),
  );
  const around = (part) =>
    fc.oneof(
      part,
      fc.record({ not: part }),
      fc.record({ oneOf: fc.tuple(part, part) }),
      fc.record({ if: part, else: part }),
    );
  const definition = around(fc.oneof(nesting, fc.constantFrom(...leaves)));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(1, 'x', null),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value')),
    ),
  }));
  const agrees = ($defs, own, values) => {
    const whole = compileSchema({ ...own, $defs });
    const partial = compileOnDemand(new SharedDefinitions('', (wanted) => $defs[wanted]).attach(own));
    for (const each of values) expect(!partial.check(each)).toBe(!whole.check(each));
  };
  const definitions = fc.record({ A: definition, B: definition, C: definition });
  fc.assert(fc.property(definitions, around(name.map(ref)), fc.array(value, { minLength: 4 }), agrees), {
    seed: 1,
    numRuns: 300,
  });
});
