import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';

it('gives a scanned module another ID than one in extensions/, without running that file', async () => {
  const dir = tempProject({
    'extensions/pets/list.js': "throw new Error('A scan must not run this');",
    'api.json': JSON.stringify({
      openapi: '3.1.0',
      info: { title: 'Zoo', version: '1' },
      paths: { '/pets': { get: {} } },
    }),
  });
  const { code, stdout, stderr } = await apcore(dir, 'scan openapi api.json --base-url http://localhost:1');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toContain('another module has the ID pets.list');
  expect(readdirSync(join(dir, 'bindings'))).toEqual(['zoo.pets.list.binding.yaml']);
});
