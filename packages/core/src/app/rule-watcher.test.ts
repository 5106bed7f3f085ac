import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { moduleFile, recordingLogger, writeFiles } from '../../../../test-support/module-files.js';
import { tempProject } from '../../../../test-support/project.js';
import { ACL, APCore } from '../index.js';

const PATIENTLY = { timeout: 20_000, interval: 20 };
const aclDenying = (id) => `default_effect: allow\nrules: [{callers: ["*"], targets: [${id}], effect: deny}]`;
const policyDenying = (id) => `version: 1\nrules: [{name: closed, modules: [${id}], effect: deny}]`;

async function watched(files, options) {
  const dir = tempProject({ 'extensions/a.ts': moduleFile(), 'extensions/b.ts': moduleFile(), ...files });
  const logger = recordingLogger();
  const app = await APCore.load(dir, { logger, ...options });
  onTestFinished(() => app.close());
  await app.watch();
  const refusal = (id) =>
    app.call(id).then(
      () => [],
      () => [id],
    );
  return {
    app,
    dir,
    refused: async () => [...(await refusal('a')), ...(await refusal('b'))].join(),
    logged: (words) => expect.poll(() => logger.lines.join('\n'), PATIENTLY).toMatch(words),
  };
}

describe.each([
  ['acl/global_acl.yaml', aclDenying],
  ['policy.yaml', policyDenying],
])('%s', (name, denying) => {
  it('is put in force when it appears, and when an editor replaces it', async () => {
    const { dir, refused } = await watched({});
    writeFiles(dir, { [name]: denying('a') });
    await expect.poll(refused, PATIENTLY).toBe('a');
    writeFiles(dir, { 'next.tmp': denying('b') });
    renameSync(join(dir, 'next.tmp'), join(dir, name));
    await expect.poll(refused, PATIENTLY).toBe('b');
  });

  it.each([
    ['broken', (dir) => writeFiles(dir, { [name]: denying('b').replace('effect: deny', 'effect: denied') }), /:2: /],
    ['emptied', (dir) => writeFiles(dir, { [name]: '' }), /not reloaded/],
    ['deleted', (dir) => rmSync(join(dir, name.split('/')[0]), { recursive: true }), /is gone/],
  ])('stays in force when it is %s, until it is mended', async (_, spoil, words) => {
    const { dir, refused, logged } = await watched({ [name]: denying('a') });
    spoil(dir);
    await logged(words);
    expect(await refused()).toBe('a');
    writeFiles(dir, { [name]: denying('b') });
    await expect.poll(refused, PATIENTLY).toBe('b');
  });
});

it('keeps a rule that code has added', async () => {
  const { app, dir, refused } = await watched({ 'acl/global_acl.yaml': aclDenying('c') });
  app.executor.acl.addRule({ callers: ['*'], targets: ['a'], effect: 'deny' });
  writeFiles(dir, { 'acl/global_acl.yaml': aclDenying('b') });
  await expect.poll(refused, PATIENTLY).toBe('a,b');
});

it('names a change that is not put in force', async () => {
  const { dir, refused, logged } = await watched({ 'apcore.yaml': '' }, { acl: new ACL([]) });
  writeFiles(dir, { 'acl/global_acl.yaml': aclDenying('c'), 'apcore.yaml': 'approval: {separate_approver: true}' });
  await logged(/apcore.yaml needs a restart/);
  await logged(/global_acl.yaml is not read/);
  expect(await refused()).toBe('a,b');
});
