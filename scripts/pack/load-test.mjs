// Loads the packed addon of one Rust target and makes it work. Run it on that target; it needs only Node and tar.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [folder = 'dist/packages', platform = ''] = process.argv.slice(2);
/** @type {{ tarballs: import('./pack.mjs').Tarball[] }} */
const { tarballs } = JSON.parse(readFileSync(join(folder, 'tarballs.json'), 'utf8'));
const project = mkdtempSync(join(tmpdir(), 'apcore-load-'));

for (const name of ['@apcore/native', `@apcore/native-${platform}`]) {
  const tarball = tarballs.find((candidate) => candidate.name === name);
  assert(tarball, `${folder} has no tarball of ${name}.`);
  const cwd = join(project, 'node_modules', name);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.tgz'), readFileSync(join(folder, tarball.file)));
  execFileSync('tar', ['-xzf', 'package.tgz', '--strip-components=1'], { cwd });
}

const engine = createRequire(join(project, 'main.js'))('@apcore/native').loadEngine();
const schema = engine.compileSchema({ type: 'string', pattern: '^a+$' });
assert.deepEqual([schema.isValid('aa'), schema.isValid('ab')], [true, false]);
assert.deepEqual([...engine.compileRules([{ callers: ['api.*'], targets: ['*'] }]).match('api.a', 'b', false)], [0]);
console.log(`The addon for ${platform} works.`);
