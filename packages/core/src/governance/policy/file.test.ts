import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { echo, failure, quietLogger } from '../../../test/modules.js';
import { agent, policyOf, SHOP_POLICY, verdict } from '../../../test/policy.js';
import { APCore, Config } from '../../index.js';

const load = async (files, logger = quietLogger()) =>
  (await APCore.load(tempProject(files), { logger })).register('order.get', echo());

it.each([
  ['UTF-8', SHOP_POLICY],
  ['a BOM and CRLF', `\ufeff${SHOP_POLICY.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${SHOP_POLICY}`, 'utf16le')],
  ['a document marker and a quoted version', `---\n${SHOP_POLICY.replace('version: 1', 'version: "1.0"')}...\n`],
])('is enforced by APCore.load when saved with %s', async (_name, content) => {
  const app = await load({ 'policy.yaml': content });
  expect(await verdict(app.call('order.get', { tenant: 'acme' }, agent()))).toBe('allow');
  expect(await verdict(app.call('order.get', { tenant: 'other' }, agent()))).toBe('POLICY_DENIED');
});

it('is found beside a configuration that is given to the constructor', () => {
  const dir = tempProject({ 'apcore.yaml': 'version: "1.0.0"\nproject: { name: x }', 'policy.yml': SHOP_POLICY });
  expect(new APCore({ config: Config.load(join(dir, 'apcore.yaml')) }).executor.policy?.path).toBe(
    join(dir, 'policy.yml'),
  );
});

it.each([
  ['tenant:', 'tenat:', 2, 'Did you mean "tenant"'],
  ['version: 1', 'version: 2', 1, 'reads version 1'],
  ['effect: deny', 'effect: allow', 9, 'must be one of deny, require_approval'],
  ['when: inputs.amount > 100', 'when: input.amount > 100', 13, 'Did you mean "inputs"'],
  ['when: inputs.amount > 100', 'when: inputs.amount >', 13, 'not a valid expression'],
  ['when: inputs.amount > 100', 'when: size(inputs)', 13, 'must give true or false'],
  ['when: inputs.amount > 100', 'when: ! has(inputs.a)', 13, 'needs quotes'],
  ['when: inputs.amount > 100', 'when:', 13, 'is empty'],
  ['when: inputs.amount > 100', 'when: inputs.a.matches("[[:alpha:]]")', 13, 'RE2'],
  ['when: inputs.amount > 100', 'when: approver.id == "x"', 13, 'Unknown variable'],
  ['name: large-refund', 'name: own-tenant', 11, 'already has'],
  ['[mail.send]', '[mail-send]', 17, 'cannot match an ID'],
  ['[mail.send]', '[]', 17, 'is empty'],
  ['message: You', 'approver: "true" #', 10, 'unless the effect is require_approval'],
  ['window: 24h', 'window: daily', 25, 'length of time'],
  ['limit: 500', 'limit: .inf', 24, 'must be from 0'],
])('stops start-up if `%s` becomes `%s`', async (from, to, line, message) => {
  const error = await failure(load({ 'policy.yaml': SHOP_POLICY.replace(from, to) }));
  expect(error).toMatchObject({ code: 'CONFIG_INVALID', message: expect.stringContaining(`policy.yaml:${line}: `) });
  expect(error.message).toContain(message);
});

it.each([
  ['Kubernetes', 'apiVersion: audit.k8s.io/v1\nkind: Policy\nrules:\n  - level: Metadata\n---\nkind: Other\n'],
  ['Conjur', '- !policy\n  id: db\n  body: []\n'],
  ['Semgrep', 'rules:\n  - id: no-eval\n    pattern: eval(...)\n'],
  ['OpenStack', '"identity:get_user": "role:admin"\n'],
  ['nobody', '# Nothing yet.\n'],
])('only warns of a policy.yaml that belongs to %s', async (_tool, text) => {
  const logger = quietLogger();
  expect((await load({ 'policy.yaml': text }, logger)).executor.policy).toBeNull();
  expect(logger.warn.mock.calls.flat().join()).toContain('policy.yaml is not enforced');
});

it.each([
  ['no `rules` key', '- { name: a, modules: [order.get], effect: deny }'],
  ['the keys of an ACL', 'rules:\n  - { callers: ["*"], targets: ["*"], effect: deny }'],
])('refuses a policy of ours with %s', async (_fault, text) => {
  expect(await failure(load({ 'policy.yaml': text }))).toMatchObject({ code: 'CONFIG_INVALID' });
});

it('refuses two policy files, and a link to nothing', async () => {
  expect((await failure(load({ 'policy.yaml': SHOP_POLICY, 'policy.yml': SHOP_POLICY }))).message).toContain('Merge');
  const dir = tempProject();
  symlinkSync(join(dir, 'gone'), join(dir, 'policy.yaml'));
  expect(await failure(APCore.load(dir))).toMatchObject({ code: 'CONFIG_NOT_FOUND' });
});

it('gives an identity its tenant, or none', () => {
  const tenantOf = (attrs) => policyOf(SHOP_POLICY).tenantOf({ id: 'a', type: 'user', roles: [], attrs });
  expect([{ tenant: 'acme' }, { tenant: 7 }, {}, { tenant: '' }, { tenant: null }].map(tenantOf)).toEqual([
    'acme',
    '7',
    null,
    null,
    null,
  ]);
  expect(policyOf('version: 1').tenantOf(null)).toBeUndefined();
});
