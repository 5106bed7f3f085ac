import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { moduleFile } from '../../../../test-support/module-files.js';
import { tempProject } from '../../../../test-support/project.js';

it("loads a project from inside a user's CommonJS bundle, with nothing installed", () => {
  const source = tempProject({
    'main.mjs': `import { APCore } from '@apcore/core';
      APCore.load('.').then(async (app) => console.log(JSON.stringify([
        app.config.get('project.name'), await app.call('a', {}), app.registry.failures.map(({ error }) => error.message),
      ])));`,
  });
  const deployed = tempProject({
    'apcore.yaml': 'project: {name: shop}',
    'extensions/a.mjs': moduleFile(),
    'extensions/b.ts': moduleFile(),
  });
  const outfile = join(deployed, 'main.cjs');
  buildSync({ entryPoints: [join(source, 'main.mjs')], bundle: true, platform: 'node', outfile, logLevel: 'error' });
  const env = { ...process.env, NODE_PATH: '', APCORE_CACHE_DIR: join(deployed, 'cache') };
  const output = execFileSync(process.execPath, [outfile], { cwd: deployed, env, encoding: 'utf8', stdio: 'pipe' });
  expect(JSON.parse(output)).toEqual(['shop', { value: 1 }, [expect.stringContaining('needs the `esbuild` package')]]);
});
