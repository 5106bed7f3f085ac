import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { toolView } from '@apcore/core/kit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { readBindings, scanOpenApi, writeBindings, YAMLWriter } from '../src/index.js';
import { nested, tangledApi } from './tangled-api.js';
import { connect, json, startUpstream } from './upstream.js';

const invalid = { code: 'SCHEMA_VALIDATION_ERROR' };

async function project(answer?) {
  const [projectDir, upstream] = [tempProject(), await startUpstream(answer)];
  vi.stubEnv('UPSTREAM_SHOP_BASE_URL', upstream.url);
  onTestFinished(() => vi.unstubAllEnvs());
  const dir = join(projectDir, 'bindings');
  const read = (name) => readFileSync(join(dir, name), 'utf8');
  return {
    dir,
    read,
    edit(name, from, to) {
      expect(read(name)).toMatch(from);
      writeFileSync(join(dir, name), read(name).replace(from, to));
    },
    scan: async (document, { tags, ...options } = {}) =>
      writeBindings(await scanOpenApi(document, { tags }), { projectDir, ...options }),
    async load() {
      const app = await APCore.load(projectDir);
      expect(app.registry.failures).toEqual([]);
      return app;
    },
  };
}

describe('types that all reach each other', () => {
  it('are written once, listed in part, and enforced in full', async () => {
    let answer = nested(30, 1);
    const { dir, read, scan, load } = await project((_, response) => json(response, 200, answer));
    const document = tangledApi(40);
    expect((await scan(document, { verify: true })).ok).toBe(true);
    expect(readdirSync(dir).map(read).join('').length).toBeLessThan(3 * JSON.stringify(document).length);

    const app = await load();
    const { inputSchema, outputSchema } = toolView(app.registry.getDefinition('type0.post'));
    expect(JSON.stringify([inputSchema, outputSchema]).length).toBeLessThan(19_000);
    expect(await app.call('type0.post', { value: nested(30, 100) })).toEqual(answer);
    await expect(app.call('type0.post', { value: nested(35, 101) })).rejects.toMatchObject(invalid);
    answer = nested(38, 101);
    expect((await app.call('type0.post', {}))._warning).toMatch(/differs from the API's document/);
    expect(Object.keys(readBindings(dir)[0].inputSchema.$defs)).toHaveLength(40);
  });

  it('work without files, and through the YAML writer and a dry run', async () => {
    const { call, scan } = await connect(tangledApi(5));
    await expect(call({ value: nested(9, 101) })).rejects.toMatchObject(invalid);
    const { dir, load, ...rest } = await project();
    expect((await rest.scan(tangledApi(5), { dryRun: true, verify: true })).ok).toBe(true);
    new YAMLWriter().write(scan.modules, dir);
    await expect((await load()).call('type0.post', { value: nested(9, 101) })).rejects.toMatchObject(invalid);
  });

  it("keep the user's edit of a definition, and follow the document in the others", async () => {
    const { scan, edit, load, read } = await project();
    await scan(tangledApi(5));
    edit('shop.input.defs.json', /("Type1": .*?"maximum":)100/, '$17');
    for (const _again of [1, 2]) {
      const { notes } = await scan(tangledApi(5, { maximum: 200 }));
      expect(notes).toContain('Your edits in shop.input.defs.json were kept: Type1.');
    }
    const app = await load();
    await app.call('type0.post', { value: nested(2, 200) });
    await expect(app.call('type0.post', { value: nested(1, 8) })).rejects.toMatchObject(invalid);
    expect(read('shop.output.defs.json')).not.toContain('"maximum":100');
  });

  it('stay for as long as a binding needs them', async () => {
    const { dir, scan, load } = await project();
    await scan(tangledApi(5), { tags: ['tag0'] });
    await scan(tangledApi(5), { tags: ['tag1'] });
    expect((await load()).registry.list()).toHaveLength(4);
    await scan(tangledApi(2, { padding: 0 }), { prune: true });
    expect(readdirSync(dir).filter((name) => name.endsWith('.json'))).toEqual([]);
  });

  it('are checked by a verifying scan, and a broken file stops a scan before it writes', async () => {
    const { scan, edit, read } = await project();
    await scan(tangledApi(5));
    edit('shop.output.defs.json', /("Type3": .*?"maximum":)100/, '$1"many"');
    expect((await scan(tangledApi(5), { verify: true })).modules[0].verificationError).toMatch(
      /output\.defs\.json: .*Type3/,
    );
    edit('shop.input.defs.json', /"Type1": \{/, '"Type1": ]');
    await expect(scan(tangledApi(5), { prune: true })).rejects.toThrow(/shop\.input\.defs\.json:\d+/);
    expect(read('shop.input.defs.json')).toContain('"Type1": ]');
  });
});

describe('bindings that version 0.1.0 wrote', () => {
  async function released() {
    const made = await project();
    cpSync(new URL('fixtures/released-scan', import.meta.url), made.dir, { recursive: true });
    const document = tangledApi(2, { maximum: 200 });
    document.paths['/auth.revoke'] = { get: {} };
    return { ...made, rescan: () => made.scan(document) };
  }

  it('load, and a rescan moves their definitions to a shared file', async () => {
    const { load, rescan, read } = await released();
    await expect((await load()).call('type0.post', { value: nested(3, 101) })).rejects.toMatchObject(invalid);
    await rescan();
    expect(read('type0.post.binding.yaml')).toContain('./shop.input.defs.json#/$defs/Type0');
    await (await load()).call('type0.post', { value: nested(3, 200) });
  });

  it.each([
    ['a definition', /(Type1:\n.*\n.*\n.*maximum: )100/, '$17', nested(1, 8)],
    ['an argument that refers to one', /(value: \{ \$ref: "[^"]+")/, '$1, required: [ size ]', {}],
  ])('keep an edit of %s in force', async (_, from, to, refused) => {
    const { load, rescan, edit } = await released();
    edit('type0.post.binding.yaml', from, to);
    await rescan();
    await rescan();
    const app = await load();
    await app.call('type0.post', { value: { size: 200 } });
    await expect(app.call('type0.post', { value: refused })).rejects.toMatchObject(invalid);
  });

  it('lose a wrong read-only mark, in the proposed ACL too, and keep other edits', async () => {
    const { load, rescan, edit } = await released();
    edit('auth_revoke.get.binding.yaml', /description: .*/, 'description: Mine');
    expect((await rescan()).acl.text).not.toContain('Anyone may read');
    expect((await load()).registry.getDefinition('auth_revoke.get')).toMatchObject({
      description: 'Mine',
      annotations: { readonly: false, cacheable: false, requiresApproval: true },
    });
  });
});
