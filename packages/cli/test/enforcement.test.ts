import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore, start } from './harness.js';
import { moduleFile } from './shop.js';

const WIPE = moduleFile("description: 'Deletes every order', annotations: { destructive: true }, execute: () => ({})");
const READ = moduleFile("description: 'Gives the newest order', execute: () => ({})");
const ALLOW_ALL = 'rules:\n  - { callers: ["*"], targets: ["*"], effect: allow }\n';
const PUBLIC_KEY = generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' });

async function check(files) {
  const { code, json } = await apcore(tempProject({ 'extensions/read.ts': READ, ...files }), 'check');
  return [code, json.findings.map(({ severity, message }) => `${severity} ${message}`).join('\n')];
}

it.each([
  [{ 'acl/global_acl.yaml': ALLOW_ALL, 'acl/team.yaml': 'rules: []' }, /^error .*acl\/team.yaml is not read/],
  [{ 'acl/global_acl.yaml': ALLOW_ALL, 'apcore.yaml': 'pipeline: {remove: [acl_check]}' }, /^error The ACL is not/],
  [
    {
      'acl/global_acl.yaml': 'default_effect: allow\nrules: [{callers: ["@External"], targets: [read], effect: deny}]',
    },
    /^error "@External" never matches.*"@external"\?\nnote [^\n]*$/,
  ],
  [{ 'apcore.yaml': `http: {jwt: {key: ${JSON.stringify(PUBLIC_KEY)}}}` }, /^error .*no audience/],
  [
    {
      'acl/global_acl.yaml': 'rules: [{callers: ["*"], targets: [wipe, raed], effect: deny}]',
      'extensions/wipe.ts': WIPE,
    },
    /^error No module matches "raed"/,
  ],
  [
    {
      'acl/global_acl.yaml':
        'rules: [{callers: ["*"], targets: [read], effect: deny, conditions: {arguments: {has_key: [froce]}}}]',
      'extensions/read.ts': moduleFile('inputSchema: { properties: { force: {} } }, execute: () => ({})'),
    },
    /^error .*"froce". Did you mean "force"/,
  ],
  [{ 'apcore.yaml': 'approval: {policy: {rules: [{pattern: read}]}}' }, /^error .*gates nothing/],
  [{ 'apcore.yaml': 'http: {api_key: []}' }, /^error .*http.api_key is not a setting/],
  [
    { 'apcore.yaml': 'approval: {policy: {rules: [{pattern: raed, requires_approval: true}]}}' },
    /^error .*no module matches "raed". Did you mean "read"/,
  ],
  [
    {
      'extensions/wipe.ts': WIPE,
      'apcore.yaml': 'approval: {when_unavailable: allow, policy: {gate_destructive: true}}',
    },
    /^error It is destructive/,
  ],
])('check fails where a rule is not enforced: %j', async (files, finding) => {
  expect(await check(files)).toEqual([1, expect.stringMatching(finding)]);
});

it('check passes with keys that have no effect, and with secrets that only the server will have', async () => {
  const config = 'shop: {a: 1}\nmcp: {prefx: a}\nhttp: {api_keys: [{id: a, key_env: SHOP_KEY}]}';
  expect(await check({ 'apcore.yaml': config })).toEqual([
    0,
    expect.stringMatching(/^warning .*mcp.prefx.*\nnote .*section `shop`.*\nnote .*SHOP_KEY/),
  ]);
});

it('check names schema keywords that limit nothing', async () => {
  const schemas = `inputSchema: { type: 'object', require: ['n'], properties: { n: { max: 5, description: 'N' } } },
    outputSchema: { total: { type: 'number' } }`;
  const [, findings] = await check({ 'extensions/read.ts': moduleFile(`${schemas}, execute: () => ({})`) });
  expect(findings).toMatch(
    /^warning "require" in inputSchema .*"required".*\n.*"max" in inputSchema\/properties\/n.*\n.*"total"/,
  );
});

it('doctor says that an ACL is not enforced', async () => {
  const dir = tempProject({ 'acl/global_acl.yaml': ALLOW_ALL, 'apcore.yaml': 'pipeline: {remove: [acl_check]}' });
  const { code, json } = await apcore(dir, 'doctor');
  expect([code, json.acl.enforced, json.problems]).toEqual([47, false, [expect.stringContaining('The ACL is not')]]);
  expect(json.pipeline).not.toContain('acl_check');
});

it('the command line can call as a delegated identity', async () => {
  const dir = tempProject({
    'extensions/read.ts': READ,
    'acl/global_acl.yaml': ALLOW_ALL,
    'apcore.yaml': 'cli: {identity: {id: bot, scopes: [read], on_behalf_of: {id: ann, scopes: [read]}}}',
  });
  expect((await apcore(dir, 'read')).code).toBe(77);
  expect((await apcore(dir, 'acl explain read --format table')).stdout).toContain('names no scopes');
  const [record] = (await apcore(dir, 'audit list')).json;
  expect(record.identity.on_behalf_of.id).toBe('ann');
});

it('a new project gates destructive modules', async () => {
  const dir = tempProject();
  await apcore(dir, 'init');
  expect((await apcore(dir, 'check --strict')).code).toBe(0);
  writeFileSync(join(dir, 'extensions/wipe.ts'), WIPE);
  expect((await apcore(dir, 'wipe')).code).toBe(46);
});

it('serve names the destructive modules that can run unapproved, and a deny rule that matches nothing', async () => {
  const acl = 'default_effect: allow\nrules: [{callers: ["*"], targets: [whipe], effect: deny}]';
  const dir = tempProject({ 'extensions/wipe.ts': WIPE, 'extensions/read.ts': READ, 'acl/global_acl.yaml': acl });
  await start(dir, 'serve --port 0').waitFor(/global_acl.yaml:2: The rule never.*no approval: wipe\..*Serving/s);
});
