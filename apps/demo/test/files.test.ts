import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { APCore, AutoApproveHandler } from '@apcore/core';
import { scanMcp, writeBindings } from '@apcore/toolkit';
import { expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { bin } from '../src/shop.js';

it("keeps the filesystem server's writes inside drafts", async () => {
  const projectDir = tempProject();
  cpSync(new URL('../files', import.meta.url), projectDir, { recursive: true });
  const args = [
    createRequire(import.meta.url).resolve('@modelcontextprotocol/server-filesystem/dist/index.js'),
    'docs',
  ];
  const scan = await scanMcp(
    { command: 'node', args, cwd: projectDir },
    { prefix: 'files', trustAnnotations: true, projectDir },
  );
  await writeBindings(scan, { projectDir, acl: 'none' });
  const writers = scan.modules.filter(({ annotations }) => !annotations.readonly).map(({ moduleId }) => moduleId);
  for (const id of writers)
    expect(readFileSync(join(projectDir, 'policy.yaml'), 'utf8')).toMatch(new RegExp(`modules: .*${id}`));
  expect(JSON.parse(execFileSync(process.execPath, [bin, 'policy', 'test'], { cwd: projectDir })).ok).toBe(true);

  const app = await APCore.load(projectDir, { approvalHandler: new AutoApproveHandler() });
  onTestFinished(() => app.close());
  const docs = join(projectDir, 'docs');
  await app.call('files.write_file', { path: 'drafts/a.md', content: 'a' });
  for (const path of ['drafts/../b.md', 'drafts/x/../../b.md', '../docs/b.md', 'b.md', join(docs, 'b.md')]) {
    await expect(app.call('files.write_file', { path, content: 'b' })).rejects.toMatchObject({ code: 'POLICY_DENIED' });
  }
  expect(readdirSync(docs, { recursive: true }).sort()).toEqual([
    'drafts',
    'drafts/README.md',
    'drafts/a.md',
    'handbook.md',
  ]);
});
