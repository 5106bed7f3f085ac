import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { stringify } from 'yaml';
import { needs, pythonWith } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { ACL, Context, createIdentity } from '../src/index.js';

const python = pythonWith('apcore');
const script = fileURLToPath(new URL('reference.py', import.meta.url));
const reference = (request) =>
  JSON.parse(execFileSync(python, [script], { input: JSON.stringify(request), maxBuffer: 1 << 28 }));

const pick = fc.constantFrom;
const mostly = (usual, odd, weight = 12) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: odd, weight: 1 });
const some = (...items) => fc.subarray(items, { minLength: 1 });
const dotted = (...segments) =>
  fc.array(pick(...segments), { minLength: 1, maxLength: 2 }).map((parts) => parts.join('.'));

const id = dotted('a', 'ab', 'b');
const pattern = fc.oneof(
  pick('*'),
  dotted('a', 'ab', 'b', '*', 'a*', '*b'),
  mostly(pick('*', '@external', '@system'), pick('?', '@*')),
);
const patterns = mostly(
  fc.oneof(
    fc.array(pattern, { minLength: 1, maxLength: 3 }),
    fc.array(pattern, { minLength: 1, maxLength: 2 }).map((list) => ['$or', ...list]),
    pattern.map((one) => ['$not', one]),
  ),
  pick([], [''], ['$or'], ['a', '$not'], ['$not', 'a', 'b'], 'a'),
  150,
);
const { conditions } = fc.letrec((again) => ({
  entry: mostly(
    fc.oneof(
      { maxDepth: 2 },
      fc.record({ roles: some('clerk', 'manager') }),
      fc.record({ identity_types: some('user', 'system') }),
      fc.record({ max_call_depth: fc.nat(3) }),
      fc.record({
        arguments: fc.dictionary(pick('has_key', 'has_all_keys', 'has_none_of'), some('x', 'y', '_approval_token'), {
          maxKeys: 2,
        }),
      }),
      fc.record({ $or: fc.array(again('conditions'), { maxLength: 2 }) }),
      fc.record({ $not: again('conditions') }),
    ),
    pick({ role: ['clerk'] }, { roles: [] }, { $or: {} }, { $not: [] }, { arguments: { has: ['x'] } }),
  ),
  conditions: fc.array(again('entry'), { maxLength: 2 }).map((entries) => Object.assign({}, ...entries)),
}));
// A deliberate difference: as a target, `@system` names no module here, and every module there.
const targets = patterns.filter((list) => !list.includes('@system'));
const rule = fc
  .tuple(
    fc.record({ callers: patterns, targets, conditions }, { requiredKeys: ['callers', 'targets'] }),
    mostly(
      pick({ effect: 'allow' }, { effect: 'deny' }, { effect: 'allow', approval: 'required' }),
      pick({ effect: 'deny', approval: 'required' }, { effect: 'open' }, { effect: 'allow', note: 1 }),
      100,
    ),
  )
  .map(([matching, effect]) => ({ ...matching, ...effect }));
const file = fc.record(
  { rules: fc.array(rule, { maxLength: 5 }), default_effect: pick('allow', 'deny') },
  { requiredKeys: ['rules'] },
);
const call = fc.record({
  caller: fc.option(id, { freq: 2 }),
  target: id,
  inputs: fc.option(fc.dictionary(pick('x', 'y', '_approval_token'), pick('v', null))),
  context: fc.option(
    fc.record({
      identity: fc.option(fc.record({ type: pick('user', 'system'), roles: fc.subarray(['clerk', 'manager']) })),
      chain: fc.array(id, { maxLength: 3 }),
    }),
  ),
});

function decide({ path, calls }) {
  let acl;
  try {
    acl = ACL.load(path);
  } catch (error) {
    return error.code;
  }
  return calls.map(({ caller, target, context: given, inputs }) => {
    const root =
      given && Context.create(given.identity && createIdentity('id', given.identity.type, given.identity.roles));
    const context = given?.chain.reduce((parent, module) => parent.child(module), root);
    const made = acl.checkAccess(caller, target, context, inputs ?? undefined);
    return [made.access, made.approvalRequired, made.matchedRuleIndex, made.reason];
  });
}

needs('the Python package apcore', python)('beside the Python reference', () => {
  it('reaches the same decisions on generated ACL files and IDs', () => {
    vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const samples = fc.sample(fc.tuple(file, fc.array(call, { minLength: 12, maxLength: 12 })), {
      seed: 4,
      numRuns: 600,
    });
    const folder = tempProject(
      Object.fromEntries(samples.map(([content], index) => [`${index}.yaml`, stringify(content)])),
    );
    const cases = samples.map(([, calls], index) => ({ path: join(folder, `${index}.yaml`), calls }));
    const theirs = reference({ acl: cases }).decisions;
    const differences = cases.flatMap((each, index) => {
      const ours = decide(each);
      const at = typeof ours === 'string' ? -1 : ours.findIndex((made, n) => String(made) !== String(theirs[index][n]));
      if (String(ours) === String(theirs[index])) return [];
      return JSON.stringify({
        file: samples[index][0],
        call: each.calls[at],
        ours: ours[at] ?? ours,
        theirs: theirs[index][at] ?? theirs[index],
      });
    });
    expect(differences.sort((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
    const kinds = new Set(
      theirs.flatMap((answer) =>
        typeof answer === 'string' ? answer : answer.map(([access, approval]) => `${access} ${approval}`),
      ),
    );
    expect(kinds).toEqual(new Set(['ACL_RULE_ERROR', 'allow false', 'allow true', 'deny false']));
  });

  it('differs on purpose where a malformed value makes its deny rule fail open', () => {
    const rules = [{ callers: ['*'], targets: ['*'], effect: 'deny', conditions: { roles: 'clerk' } }];
    const path = join(tempProject({ 'acl.yaml': stringify({ rules, default_effect: 'allow' }) }), 'acl.yaml');
    const context = { identity: { type: 'user', roles: ['clerk'] }, chain: [] };
    const only = { path, calls: [{ caller: null, target: 'a', inputs: null, context }] };
    expect([decide(only)[0][0], reference({ acl: [only] }).decisions[0][0][0]]).toEqual(['deny', 'allow']);
  });

  it('reads its serialised context, and is read by it', () => {
    const identity = createIdentity('clerk-1', 'user', ['clerk'], { tenant: 'north' });
    const ours = [
      Context.create(),
      Context.from({ identity, data: { cart: [1, 'é'], _x: 1 } })
        .child('a.b')
        .child('c'),
    ].map((context) => context.serialize());
    const { read, written } = reference({ contexts: ours });
    expect(read).toEqual(ours);
    expect(Context.deserialize(written).serialize()).toEqual(written);
    expect(written).toMatchObject({ caller_id: 'a.b', identity: { type: 'service' }, data: { k: ['é'] } });
  });
});
