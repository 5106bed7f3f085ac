import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../test-support/extras.js';
import { matchesId, specificity } from '../src/base/text/pattern.js';
import { chainFault } from '../src/executor/steps/admit.js';
import { ACL, Context, createIdentity } from '../src/index.js';

const cases = (name) => JSON.parse(readFileSync(sharedData('apcore-fixtures', `${name}.json`), 'utf8')).test_cases;

/** Cases that a newer rule of the standard overrides: empty pattern lists are now refused. */
const SUPERSEDED = ['empty_callers_matches_none', 'empty_targets_matches_none'];

needs('the public test data', sharedData('apcore-fixtures'))("the standard's fixtures", () => {
  it.each(cases('pattern_matching'))('pattern $id', ({ pattern, value, expected }) => {
    expect(matchesId(pattern, value)).toBe(expected);
  });

  it.each(cases('specificity'))('specificity $id', ({ pattern, expected_score }) => {
    expect(specificity(pattern)).toBe(expected_score);
  });

  it.each(cases('call_chain'))('call chain $id', (c) => {
    expect(chainFault(c.call_chain, c.max_call_depth ?? 32, c.max_module_repeat ?? 3)?.code).toBe(c.expected_error);
  });

  it.each(cases('acl_evaluation').filter((c) => !SUPERSEDED.includes(c.id)))('ACL $id', (c) => {
    const who = c.caller_identity;
    let context = who || c.call_depth ? Context.create(who && createIdentity('id', who.type, who.roles)) : null;
    for (let depth = 0; depth < (c.call_depth ?? 0); depth++) context = context.child(`m${depth}`);
    expect(new ACL(c.rules, c.default_effect).check(c.caller_id, c.target_id, context)).toBe(c.expected);
  });

  it.each(cases('acl_evaluation').filter((c) => SUPERSEDED.includes(c.id)))('ACL $id is superseded: refused', (c) => {
    expect(() => new ACL(c.rules, c.default_effect)).toThrow(/is empty/);
  });

  it.each(cases('context_serialization'))('context $id', (c) => {
    for (const { input_identity, expected_type } of c.sub_cases ?? []) {
      expect(Context.deserialize(Context.create(input_identity).serialize()).identity.type).toBe(expected_type);
    }
    if (!c.input) return;
    const json = Context.deserialize(c.input).serialize();
    const { identity_id, identity_type, data_contains, should_succeed: _, ...wire } = c.expected;
    expect(json).toMatchObject(wire);
    if (wire.data) expect(json).toEqual(wire);
    if (identity_id) expect([json.identity.id, json.identity.type]).toEqual([identity_id, identity_type]);
    if (data_contains) expect(json.data).toHaveProperty(data_contains);
  });
});
