import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../test-support/extras.js';
import { engine, judge, withAddon } from './engine.js';

const suite = sharedData('json-schema-suite');

function readAll(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name.replaceAll(sep, '/'), JSON.parse(readFileSync(join(folder, name), 'utf8'))]);
}

needs('the Rust addon and the JSON Schema test suite', engine && suite)('the official suite', () => {
  it('is answered in full by the addon alone, from the schemas as written', () => {
    const remotes = readAll(join(suite, 'remotes'));
    const resources = Object.fromEntries(remotes.map(([name, schema]) => [`http://localhost:1234/${name}`, schema]));
    const wrong = [];
    let cases = 0;
    for (const [file, groups] of readAll(join(suite, 'tests'))) {
      for (const { description, schema, tests } of groups) {
        const compiled = engine.compileSchema(schema, { resources });
        for (const test of tests) {
          cases++;
          if (compiled.isValid(test.data) !== test.valid) wrong.push(`${file}: ${description}: ${test.description}`);
        }
      }
    }
    expect(wrong).toEqual([]);
    expect(cases).toBe(1299);
  });
});

withAddon('dialects', () => {
  const draft7 = 'http://json-schema.org/draft-07/schema#';

  it('reads draft-07 tuples, dependencies and lone references', () => {
    const tuple = { $schema: draft7, items: [{ const: 'a' }], additionalItems: false };
    expect([['a'], ['b'], ['a', 1]].map((value) => judge(tuple, value))).toEqual([true, false, false]);
    expect(judge({ $schema: draft7, dependencies: { a: ['b'] } }, { a: 1 })).toBe(false);
    const sibling = { definitions: { any: {} }, properties: { a: { $ref: '#/definitions/any', type: 'null' } } };
    expect(judge({ $schema: draft7, ...sibling }, { a: 1 })).toBe(true);
    expect(judge(sibling, { a: 1 })).toBe(false);
  });

  it('follows a 2019-09 recursive reference', () => {
    const $schema = 'https://json-schema.org/draft/2019-09/schema';
    const schema = { $schema, $recursiveAnchor: true, type: 'array', items: { $recursiveRef: '#' } };
    expect([judge(schema, [[[]]]), judge(schema, [[1]])]).toEqual([true, false]);
  });

  it('takes formats and content keywords as annotations in every draft', () => {
    const schema = { format: 'email', contentEncoding: 'base64', contentMediaType: 'application/json' };
    expect([judge(schema, '!'), judge({ $schema: draft7, ...schema }, '!')]).toEqual([true, true]);
  });

  it('names what is wrong with a schema, and fetches nothing', () => {
    expect(() => judge({ properties: { a: { type: 'text' } } }, 1)).toThrow('/properties/a/type');
    expect(() => judge({ $ref: 'urn:example:absent' }, 1)).toThrow('not among the given resources');
  });
});

withAddon('numbers', () => {
  it.each([
    [{ multipleOf: 0.1 }, 0.3, true],
    [{ multipleOf: 0.1 }, 0.1 + 0.2, false],
    [{ multipleOf: 0.01 }, 19.99, true],
    [{ multipleOf: 10 }, 1e23, true],
    [{ multipleOf: 3 }, 1e308, false],
    [{ multipleOf: 5e-324 }, Number.MAX_VALUE, true],
    [{ multipleOf: 1e21 }, 0, true],
    [{ const: 2 ** 63 }, 2 ** 63, true],
    [{ minimum: 2 ** 63 }, 2 ** 63, true],
    [{ exclusiveMaximum: 2 ** 63 }, 2 ** 63, false],
    [{ enum: [0, 'a'] }, -0, true],
    [{ minimum: 0, type: 'integer' }, -0, true],
    [{ type: 'integer' }, 1e300, true],
    [{ uniqueItems: true }, [{ a: 0 }, { a: -0 }], false],
  ])('%j against %j is %j', (schema, value, valid) => {
    expect(judge(schema, value)).toBe(valid);
  });
});
