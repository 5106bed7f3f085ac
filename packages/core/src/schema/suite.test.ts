import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../../test-support/extras.js';
import { addon, onBothEngines, withAddon } from '../../test/schema/engines.js';
import { CHECKS_BEFORE_AJV, Checker } from './check/checker.js';
import { normalise } from './normal/normalise.js';

const read = (...parts) => JSON.parse(readFileSync(join(...parts), 'utf8'));
const suite = sharedData('json-schema-suite');

needs('the JSON Schema test suite', suite)('the official suite', () => {
  const groups = readdirSync(join(suite, 'tests')).flatMap((file) => read(suite, 'tests', file));
  const resources = Object.fromEntries(
    readdirSync(join(suite, 'remotes'), { recursive: true })
      .filter((file) => file.endsWith('.json'))
      .map((file) => [`http://localhost:1234/${file.replaceAll('\\', '/')}`, read(suite, 'remotes', file)]),
  );

  /** The cases on which a check gives the wrong verdict, or refuses without a proper reason. */
  function wrongCases(compile) {
    return groups.flatMap(({ description, schema, tests }) => {
      const check = compile(schema);
      return tests
        .filter(({ data, valid }) => {
          const errors = check(data);
          return valid ? errors.length > 0 : errors.length === 0 || errors.some(({ keyword }) => keyword === 'schema');
        })
        .map((test) => `${description}: ${test.description}`);
    });
  }

  function checkerFor(schema, engine) {
    const normal = normalise(schema, resources);
    return new Checker(normal, JSON.stringify(normal.schema), 128, engine);
  }

  onBothEngines((SchemaValidator) => {
    it('answers all 1,299 cases', () => {
      const validator = new SchemaValidator({ resources });
      expect(groups.flatMap(({ tests }) => tests)).toHaveLength(1299);
      expect(wrongCases((schema) => (data) => validator.validate(data, schema).errors)).toEqual([]);
    });
  });

  it('answers them once Ajv has taken over the schemas that suit it', () => {
    let taken = 0;
    const wrong = wrongCases((schema) => {
      const checker = checkerFor(schema, undefined);
      for (let round = 0; round <= CHECKS_BEFORE_AJV; round++) checker.check(null);
      if (checker.engine === 'ajv') taken++;
      return (data) => checker.check(data) ?? [];
    });
    expect(wrong).toEqual([]);
    expect(taken).toBeGreaterThan(groups.length / 2);
  });

  withAddon('the share of Rust', () => {
    it('compiles every schema and gives every verdict itself', () => {
      const wrong = wrongCases((schema) => {
        const compiled = addon.compileSchema(normalise(schema, resources).schema, {});
        return (data) => ({ true: [], false: [{}] })[compiled.isValid(data)] ?? [{ keyword: 'schema' }];
      });
      expect(wrong).toEqual([]);
    });
  });
});

const fixture = sharedData('apcore-fixtures', 'schema_validation.json');

needs('the apcore fixtures', fixture)('the validation fixtures', () => {
  onBothEngines((SchemaValidator) => {
    // Nothing is coerced, so a case with two outcomes expects the strict one.
    it.each(read(fixture).test_cases)('$id', ({ schema, input, expected_error_path: place, ...expected }) => {
      const { valid, errors } = new SchemaValidator().validate(input, schema);
      expect(valid).toBe(expected.expected_valid ?? expected.expected_valid_strict);
      if (place === undefined) return;
      const [{ path, keyword, message }] = errors;
      const atParent = keyword === 'required' || keyword === 'additionalProperties';
      expect(atParent ? `${path}/${/"(.*?)"/.exec(message)[1]}` : path).toBe(
        `/${place.replace(/[.[]/g, '/').replace(']', '')}`,
      );
    });
  });
});
