import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonValue, oddValue, schema } from '../../../test/schema/arbitraries.js';
import { addon, withAddon } from '../../../test/schema/engines.js';
import { normalise } from '../normal/normalise.js';
import { CHECKS_BEFORE_AJV, Checker } from './checker.js';

const runs = Number(process.env.APCORE_TEST_RUNS ?? 400);
const values = fc.array(fc.oneof(jsonValue, oddValue), { minLength: 1, maxLength: 30, size: 'max' });

function checkerFor(source, engine) {
  const normal = normalise(source);
  return new Checker(normal, JSON.stringify(normal.schema), 16, engine);
}

/** A new checker has not been handed to Ajv yet, so it interprets. A refusal that the interpreter does not share shows as a difference. */
function compareWithInterpreter(name, compile) {
  const seen = { valid: 0, invalid: 0 };
  const property = fc.property(schema, values, (source, samples) => {
    const other = compile(source);
    const interpreter = checkerFor(source);
    for (const value of other.engine === name ? samples : []) {
      const issues = interpreter.check(value);
      expect(other.check(value)).toEqual(issues);
      expect(issues?.find(({ keyword }) => keyword === 'schema')).toBeUndefined();
      seen[issues ? 'invalid' : 'valid']++;
    }
    expect(interpreter.engine).toBe('interpreter');
    other.dispose();
  });
  fc.assert(property, { seed: 3, numRuns: runs });
  expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(runs);
}

it('gets the same verdicts and errors from Ajv as from the interpreter', () => {
  compareWithInterpreter('ajv', (source) => {
    const checker = checkerFor(source);
    for (let round = 0; round <= CHECKS_BEFORE_AJV; round++) checker.check(null);
    return checker;
  });
});

withAddon('Rust', () => {
  it('gives the same verdicts and errors as the interpreter', () => {
    compareWithInterpreter('native', (source) => checkerFor(source, addon));
  });
});

it('judges an odd value as it judges its JSON text, unless it refuses it as not JSON', () => {
  const property = fc.property(schema, oddValue, (source, value) => {
    let text: string;
    try {
      text = JSON.stringify(value);
    } catch {
      return;
    }
    const issues = checkerFor(source).check(value);
    if (issues?.[0].keyword === 'json') return;
    expect(issues === undefined).toBe(checkerFor(source).check(JSON.parse(text)) === undefined);
  });
  fc.assert(property, { seed: 4, numRuns: runs });
});

it('never turns an engine’s refusal into a pass', () => {
  const refusing = { prepareSchema: () => () => ({ isValid: () => false, dispose() {} }) };
  expect(checkerFor({}, refusing).check(1)).toEqual([
    { path: '', keyword: 'schema', message: 'does not match the schema' },
  ]);
});
