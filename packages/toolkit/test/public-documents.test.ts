import { APCore } from '@apcore/core';
import { searchModules } from '@apcore/core/kit';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { scanOpenApi, writeBindings } from '../src/index.js';
import { startUpstream } from './upstream.js';

needs('the shared OpenAPI documents', sharedData('openapi'))('published documents', () => {
  it.each([
    [
      'drf-spectacular-basic.yml',
      7,
      'albums.create',
      { title: 'A', genre: 'POP', year: 1999, released: true },
      'POST /albums/',
    ],
    ['fastapi-template.json', 15, 'auth.jwt.login.post', { username: 'u', password: 'p' }, 'POST /auth/jwt/login'],
    ['petstore3.yaml', 19, 'pet.find_by_tags.list', { tags: ['a', 'b'] }, 'GET /pet/findByTags?tags=a&tags=b'],
    ['ory.yaml', 171, 'admin.identities.get', { id: 'a/b' }, 'GET /admin/identities/a%2Fb'],
  ])(
    '%s gives %i modules that load',
    async (file, count, id, inputs, request) => {
      const [upstream, projectDir] = [await startUpstream(), tempProject()];
      const scan = await scanOpenApi(sharedData('openapi', file), { baseUrl: upstream.url });
      const report = await writeBindings(scan, { projectDir, verify: true });
      expect(report.modules.flatMap((module) => module.verificationError ?? [])).toEqual([]);
      expect(report.skipped).toEqual([]);

      const app = await APCore.load(projectDir);
      const descriptors = app.registry.list().map((moduleId) => app.registry.getDefinition(moduleId));
      expect(descriptors).toHaveLength(count);
      expect(searchModules(descriptors, id.replaceAll('.', ' ')).map((module) => module.moduleId)).toContain(id);
      await app.call(id, inputs);
      expect(upstream.requests.map(({ method, url }) => `${method} ${url}`)).toEqual([request]);
      await app.close();
    },
    180_000,
  );
});
