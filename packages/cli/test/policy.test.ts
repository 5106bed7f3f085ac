import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';

const module = (
  id,
  more = '',
) => `export default { description: 'Does what ${id} says', outputSchema: { type: 'object' },
  inputSchema: { type: 'object' }, execute: () => ({}), ${more} };`;

const POLICY = `version: 1
labels: { untrusted: [mail.read] }
rules:
  - { name: own-tenant, modules: ["order.*"], when: inputs.tenant != identity.attrs.tenant, effect: deny }
  - { name: large-refund, modules: [order.refund], when: inputs.amount > 100, effect: require_approval }
  - { name: after-reading, modules: [mail.send], when: '"untrusted" in seen', effect: require_approval }
budgets:
  - { name: daily, modules: [order.refund], amount: inputs.amount, limit: 150, window: 24h }
tests:
  - { call: order.refund, identity: { id: a, attrs: { tenant: acme } }, inputs: { amount: 101 }, expect: require_approval }
  - { call: order.refund, identity: { id: a, attrs: { tenant: acme } }, inputs: { amount: 1 }, spent: { daily: 150 }, expect: deny, rule: daily }
  - { call: mail.send, seen: [untrusted], expect: require_approval }
`;

const project = (policy = POLICY) =>
  tempProject({
    'apcore.yaml':
      'version: "1.0"\nproject: { name: shop }\naudit: { record_inputs: true }\ncli: { identity: { id: a1, attrs: { tenant: acme } } }',
    'policy.yaml': policy,
    'extensions/mail/read.mjs': module('mail.read', 'annotations: { readonly: true }'),
    'extensions/mail/send.mjs': module('mail.send'),
    'extensions/order/refund.mjs': module(
      'order.refund',
      `annotations: { destructive: true }, inputSchema: { type: 'object', required: ['amount'], properties: {
        amount: { type: 'number', description: 'Euros' }, tenant: { type: 'string', default: 'acme', description: 'Whose' } } }`,
    ),
  });

it('gives a call, its dry run and acl explain one verdict, over separate processes', async () => {
  const dir = project();
  expect((await apcore(dir, 'order.refund --amount 90 --sandbox')).code).toBe(0);
  for (const [flags, decision, rule, code] of [
    ['--input {"amount":61}', 'deny', 'daily', 77],
    ['--input {"amount":1} --attr tenant=globex', 'deny', 'own-tenant', 77],
    ['--input {"amount":101} --as a2', 'approval', 'large-refund', 46],
  ]) {
    const commands = ['acl explain order.refund', 'order.refund --dry-run', 'order.refund'];
    const [explained, dry, real] = await Promise.all(commands.map((words) => apcore(dir, `${words} ${flags}`)));
    expect(explained.json).toMatchObject({
      decision,
      policy: { rule },
      decided_by: expect.stringContaining('policy.yaml:'),
    });
    expect([dry.json.policy.rule, real.code]).toEqual([rule, code]);
  }
  expect((await apcore(dir, 'policy usage')).json).toEqual([
    { budget: 'daily', per: 'a1', spent: 90, remaining: 60, limit: 150, window: '24h' },
  ]);
  expect((await apcore(dir, 'acl explain order.refund --format table')).stdout).toContain(
    'Give the inputs with --input',
  );
});

it('replays the log under a draft, with what was spent before the period', async () => {
  const dir = project();
  await apcore(dir, 'order.refund --amount 50');
  const since = new Date().toISOString();
  for (const words of ['order.refund --amount 60', 'mail.read', 'mail.send', 'policy forget a1', 'mail.send'])
    await apcore(dir, words);
  expect((await apcore(dir, 'policy replay --format json')).json).toEqual({ total: 6, changed: [], unknown: [] });
  writeFileSync(join(dir, 'draft.yaml'), POLICY.replace('limit: 150', 'limit: 100'));
  writeFileSync(
    join(dir, 'draft_acl.yaml'),
    'default_effect: allow\nrules: [{ callers: ["*"], targets: [mail.read], effect: deny }]',
  );
  const { json } = await apcore(
    dir,
    `policy replay --policy draft.yaml --acl draft_acl.yaml --since ${since} --format json`,
  );
  expect(json).toMatchObject({
    total: 5,
    changed: [
      { module_id: 'order.refund', was: 'allow', now: 'deny', rule: 'daily' },
      { module_id: 'mail.read', was: 'allow', now: 'deny' },
      { module_id: 'mail.send', was: 'require_approval', now: 'allow' },
    ],
  });
  expect((await apcore(dir, 'audit verify')).code).toBe(0);
});

it('runs the tests of the policy, and exits with 1 on a miss', async () => {
  expect((await apcore(project(), 'policy test')).json).toMatchObject({ ok: true, tests: [{}, {}, {}] });
  const { code, stdout } = await apcore(project(POLICY.replace('> 100', '> 200')), 'policy test --format table');
  expect([code, stdout]).toEqual([
    1,
    expect.stringContaining('FAILED policy.yaml:10  order.refund: expected require_approval, got allow'),
  ]);
});

it('gives a test no default that the real call would not get', async () => {
  const dir = project(`version: 1
rules: [{ name: many, modules: [mail.send], when: 'inputs.?copies.orValue(1) > 5', effect: deny }]
tests: [{ call: mail.send, expect: deny }]`);
  const schema = "inputSchema: { type: 'object', required: ['to'], properties: { copies: { default: 9 } } }";
  writeFileSync(join(dir, 'extensions/mail/send.mjs'), module('mail.send', `fillDefaults: false, ${schema}`));
  expect((await apcore(dir, 'policy test')).json.tests).toMatchObject([{ actual: 'allow', passed: false }]);
});

it('refuses in the sandbox what a schema transforms after the policy has judged it', async () => {
  const dir = project();
  const schema = 'inputSchema: z.object({ to: z.string().trim(), cc: z.array(z.string()).default([]) })';
  writeFileSync(join(dir, 'extensions/mail/send.mjs'), `import { z } from 'zod';${module('mail.send', schema)}`);
  const send = async (to, ...flags) => (await apcore(dir, [...flags, 'mail.send', '--sandbox', '--to', to])).code;
  expect(await Promise.all([send('ann'), send(' ann')])).toEqual([0, 77]);
  const elsewhere = tempProject({ 'apcore.yaml': 'version: "1.0"' });
  renameSync(join(dir, 'policy.yaml'), join(elsewhere, 'policy.yaml'));
  expect(await send(' ann', '--project', dir, '--config-file', join(elsewhere, 'apcore.yaml'))).toBe(77);
});

it('check accepts a destructive module under a policy, and finds a misspelt input', async () => {
  expect((await apcore(project(), 'check')).json).toMatchObject({ errors: 0 });
  const { code, json } = await apcore(project(POLICY.replace('inputs.amount >', 'inputs.amont >')), 'check');
  expect([code, json.findings[0]]).toMatchObject([
    1,
    { kind: 'policy', where: expect.stringMatching(/policy\.yaml:5$/) },
  ]);
});

it('exits with 47 for a broken policy, and with 2 for a malformed --attr', async () => {
  const broken = await apcore(project(POLICY.replace('window', 'windw')), 'list');
  expect([broken.code, broken.stderr]).toEqual([47, expect.stringContaining('policy.yaml:8')]);
  expect((await apcore(project(), 'mail.read --attr limit:=ten')).code).toBe(2);
});

it('init writes the schema of the file', async () => {
  const dir = tempProject();
  await apcore(dir, 'init');
  expect(JSON.parse(readFileSync(join(dir, '.apcore-schemas/policy.json'), 'utf8')).properties).toHaveProperty(
    'budgets',
  );
});
