import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { moduleFile } from '../../../../test-support/module-files.js';
import { tempProject } from '../../../../test-support/project.js';
import { APCore } from '../index.js';

const DENY_ALL = 'default_effect: deny\nrules: []\n';
const ALLOW_ALL = 'rules: [{callers: ["*"], targets: ["*"], effect: allow}]\n';
const POLICY = 'version: 1\nrules:\n  - {name: none, modules: ["*"], effect: deny}\n';
const GATED = 'approval: {policy: {rules: [{pattern: wipe, requires_approval: true}]}}\n';
const OVERLAY = 'spec_version: "1.0"\nbindings:\n  - {module_id: wipe, annotations: {requires_approval: true}}\n';
const META = 'annotations: {requires_approval: true}\n';

const project = (files) => tempProject({ 'extensions/wipe.ts': moduleFile(), ...files });

/** Loads a project. `said` has its log lines, with paths from the project's folder, under `check`'s severities. */
async function load(files, options = {}, dir = project(files)) {
  const said = [];
  const keep = (level) => (message, fields) => {
    const severity = { RULE_NOT_ENFORCED: 'error', NOT_READ: 'note' }[fields?.code] ?? level;
    if (severity) said.push(`${severity} ${message.replaceAll(`${dir}/`, '')}`);
  };
  const logger = { debug: keep(), info: keep(), warn: keep('warning'), error: keep('warning') };
  const app = await APCore.load(dir, { logger, ...options });
  const outcome = await app.call('wipe', {}).then(
    () => 'ran',
    (error) => error.code,
  );
  return { said, outcome };
}

describe('start-up stops where a rule would be lost', () => {
  it.each([
    ['acl/global_acl.yaml.txt', DENY_ALL],
    ['acl/global_acl.json', '{"default_effect":"deny","rules":[]}'],
    ['acl/prod/global_acl.yaml', DENY_ALL],
    ['acl/global_acl', DENY_ALL],
    ['acl/Global-ACL.YAML', DENY_ALL],
    ['acl/global_acl.yaml.bak', DENY_ALL],
    ['acl/rules.json', Buffer.from('\uFEFF{"rules":[{"callers":["*"],"targets":["*"],"effect":"deny"}]}', 'utf16le')],
    ['policies.yaml', POLICY],
    ['policy.yaml.txt', POLICY],
    ['policy.json', '{"rules":[{"name":"none","modules":["*"],"effect":"deny"}]}'],
    ['.policy.yaml', POLICY],
    ['acl/policy.yaml', POLICY],
    ['config/policy.yaml', POLICY],
    ['policies/refunds.yaml', POLICY],
    ['extensions/policy.yaml', POLICY],
    ['src/policy.yaml', POLICY],
    ['.apcore/policy.yaml', POLICY],
    ['policy.yalm', POLICY],
    ['acl/rules', DENY_ALL],
  ])('%s', async (name, text) => {
    await expect(load({ [name]: text })).rejects.toThrow(`${name} is not read`);
  });

  it.each(['./rules', './acl'])('acl.root names %s, a folder with no ACL', async (root) => {
    const files = { 'apcore.yaml': `acl:\n  root: ${root}`, [`${root}/README.md`]: 'Rules go here.' };
    await expect(load(files)).rejects.toThrow(/apcore.yaml:2: acl.root names .*which has no global_acl.yaml/);
  });

  it.each([
    [{ 'apcore.yaml': 'project: {name: a}', 'apcore.yml': GATED }, 'apcore.yml'],
    [{ 'project.yaml': 'project: {name: a}', 'apcore.yaml': GATED }, 'apcore.yaml'],
  ])('a second configuration file has guards of its own: %j', async (files, name) => {
    await expect(load(files)).rejects.toThrow(new RegExp(`${name} is not read.*\`approval\``));
  });

  it("a rule's conditions have lost their indentation", async () => {
    const files = { 'acl/global_acl.yaml': `${ALLOW_ALL}conditions: {roles: [admin]}` };
    await expect(load(files)).rejects.toThrow('global_acl.yaml:2: "conditions" belongs to a rule');
  });

  it('the configuration is a link to nothing', async () => {
    const dir = project({});
    symlinkSync(join(dir, 'gone.yaml'), join(dir, 'apcore.yaml'));
    await expect(load({}, {}, dir)).rejects.toThrow('apcore.yaml should hold the configuration');
  });
});

describe('a file that is not read is named', () => {
  it.each([
    ['error', 'acl/team.yaml', { 'acl/global_acl.yaml': ALLOW_ALL }, DENY_ALL],
    ['error', 'acl/global_acl.yml', { 'acl/global_acl.yaml': ALLOW_ALL }, DENY_ALL],
    ['error', 'acl/teams/a.json', { 'acl/global_acl.yaml': ALLOW_ALL }, ALLOW_ALL],
    ['note', 'acl/pets.proposed.yaml', {}, DENY_ALL],
    ['note', 'acl/roles.json', {}, '["clerk"]'],
    ['note', 'acl/global_acl.ts', {}, DENY_ALL],
    ['note', 'extensions/add.py', {}, ''],
    ['error', 'src/acl/global_acl.yaml', {}, DENY_ALL],
    ['warning', '.env', {}, 'APCORE_JWT_SECRET=hunter2'],
    ['note', 'draft_acl.yaml', {}, DENY_ALL],
    ['note', 'draft.yaml', {}, POLICY],
    ['error', 'global_acl.yaml', {}, DENY_ALL],
    ['error', 'acl.yaml', {}, DENY_ALL],
    ['error', 'acls/global_acl.yaml', {}, DENY_ALL],
    ['error', 'config/acl/global_acl.yaml', {}, DENY_ALL],
    ['error', 'extensions/acl/global_acl.yaml', {}, DENY_ALL],
    ['error', 'refunds.yaml', {}, POLICY],
    ['error', 'apcore.yaml.txt', {}, GATED],
    ['error', 'apcore.json', {}, '{}'],
    ['error', '.apcore.yaml', {}, GATED],
    ['error', 'config/apcore.yaml', {}, GATED],
    ['error', 'acpore.yaml', {}, 'approval:\n  separate_approver: true'],
    ['error', 'apcore.yml', { 'apcore.yaml': 'project: {name: a}' }, 'project: {name: b}'],
    ['note', 'apcore.prod.yaml', { 'apcore.yaml': 'project: {name: a}' }, GATED],
    ['error', 'bindings/wipe.yaml', {}, OVERLAY],
    ['error', 'bindings/wipe.bindings.yaml', {}, OVERLAY],
    ['error', 'bindings/team/wipe.binding.yaml', {}, OVERLAY],
    ['error', 'extensions/wipe.binding.yaml', {}, OVERLAY],
    ['error', 'wipe.binding.yaml', {}, OVERLAY],
    ['error', 'extensions/wipe.meta.yaml', {}, META],
    ['error', 'extensions/wipe.yaml', {}, META],
    ['error', 'extensions/whipe_meta.yaml', {}, META],
    ['warning', 'extensions/gone_meta.yaml', {}, 'description: Gone'],
    ['warning', 'schemas/wipe.yaml', {}, 'input_schema: {}\noutput_schema: {}'],
    ['warning', 'schemas/whipe.schema.yaml', {}, 'input_schema: {}\noutput_schema: {}'],
  ])('%s: %s', async (severity, name, others, text) => {
    const { said, outcome } = await load({ ...others, [name]: text });
    expect(said).toEqual([expect.stringMatching(new RegExp(`^${severity} ${name} is not read`))]);
    expect(outcome).toBe('ran');
  });

  it("reads apcore.yaml, and not another tool's project.yaml", async () => {
    expect(await load({ 'project.yaml': 'name: other', 'apcore.yaml': GATED })).toEqual({
      said: ['warning project.yaml is not read. It has no apcore settings.'],
      outcome: 'APPROVAL_DENIED',
    });
  });

  it('names a link to nothing beside the configuration', async () => {
    const dir = project({ 'apcore.yaml': GATED });
    symlinkSync(join(dir, 'gone.yaml'), join(dir, 'project.yaml'));
    expect((await load({}, {}, dir)).said).toEqual(['error project.yaml is not read. It is a link to nothing.']);
  });

  it('names the ACL beside a folder of modules that is borrowed', async () => {
    const other = project({ 'acl/global_acl.yaml': DENY_ALL });
    const { said } = await load({}, { extensionsDir: join(other, 'extensions') }, tempProject());
    expect(said).toEqual([expect.stringContaining(`error ${other}/acl/global_acl.yaml is not read`)]);
  });

  it('names annotations in a schema file', async () => {
    const text = `description: Wipes\ninput_schema: {}\noutput_schema: {}\n${META}`;
    expect((await load({ 'schemas/wipe.schema.yaml': text })).said).toEqual([
      expect.stringContaining(':4: `annotations`'),
    ]);
  });

  it('names a default acl.root that is spelt out and missing', async () => {
    expect((await load({ 'apcore.yaml': 'acl: {root: ./acl}' })).said).toEqual([
      expect.stringMatching(/^error apcore.yaml:1: acl.root names acl, which does not exist/),
    ]);
  });
});

it.each([{}, { lazy: true }])('reads .binding.yml: %j', async (options) => {
  expect(await load({ 'bindings/x.binding.yml': OVERLAY }, options)).toEqual({ said: [], outcome: 'APPROVAL_DENIED' });
});

it("says nothing of the files that are read, of other tools' files, and of those set aside", async () => {
  const dir = project({
    'apcore.yaml': 'extensions: {ignore_patterns: [legacy*]}',
    'acl/prod.yaml': ALLOW_ALL,
    'acl/README.md': 'default_effect: deny\nrules: …',
    'acl/_old.yaml': DENY_ALL,
    'acl/.global_acl.yaml.swp': DENY_ALL,
    'legacy.yaml': DENY_ALL,
    'extensions/wipe_meta.yaml': 'description: Wipes',
    'schemas/wipe.schema.yaml': 'description: Wipes\ninput_schema: {}\noutput_schema: {}',
    'config/example/extensions/a.ts': moduleFile(),
    'config/example/policy.yaml': POLICY,
    'compose.yaml': 'services: {db: {image: postgres}}',
    'config/default.json': '{"rules": [], "port": 1}',
    'policies/bucket.json': '{"Statement": [{"Effect": "Deny"}]}',
  });
  symlinkSync('prod.yaml', join(dir, 'acl/global_acl.yaml'));
  expect(await load({}, {}, dir)).toEqual({ said: [], outcome: 'ran' });
});

it.each([
  [{ 'acl/global_acl.md': DENY_ALL }, /^error acl.global_acl.md is not read/],
  [{ 'plugins/guard.ts': 'export function register() {}' }, /^warning plugins.guard.ts is not read/],
  [
    { 'extensions/wipe.ts': moduleFile('1', '', 'export const annotations = { requiresApproval: true };') },
    /the export `annotations` is not read/,
  ],
  [
    { 'extensions/wipe.ts': moduleFile('1', 'annotations: { adminOnly: true }') },
    /annotations.adminOnly is not enforced/,
  ],
  [
    {
      'acl/global_acl.yaml':
        'rules: [{callers: ["*"], targets: ["*"], effect: deny, conditions: {roles: ["guest, intern"]}}]',
    },
    /"guest, intern" in "roles" is read as one name/,
  ],
  [
    { 'acl/global_acl.yaml': 'rules:\n  - callers: ["*"]\n    targets: ["*"]\n    effect: allow\n    conditions:\n' },
    /global_acl.yaml:5: "conditions" is empty/,
  ],
])('names the rule that %j would lose', async (files, message) => {
  expect((await load(files)).said).toEqual([expect.stringMatching(message)]);
});

it('says nothing of a listed plugin, or of exported annotations that the module has', async () => {
  const { said } = await load({
    'apcore.yaml': 'plugins: [./plugins/guard.ts]',
    'plugins/guard.ts': 'export function register() {}',
    'extensions/wipe.ts': moduleFile('1', 'annotations', 'export const annotations = { readonly: true };'),
  });
  expect(said).toEqual([]);
});
