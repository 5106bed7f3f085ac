import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { tempProject } from '../../../../test-support/project.js';
import { documentOf } from '../../test/upstream.js';
import { scanOpenApi } from '../openapi/scan-openapi.js';
import { formatScanReport, readBindings, writeBindings } from './index.js';

const moduleOf = (moduleId, rest = {}) => ({
  moduleId,
  description: 'First wording',
  target: './code.js:run',
  inputSchema: { type: 'object', properties: { a: { type: 'string' } } },
  outputSchema: { type: 'object' },
  annotations: { readonly: true, idempotent: true },
  ...rest,
});

function project(files = {}) {
  const projectDir = tempProject({ 'code.js': 'export const run = () => ({ ran: true });', ...files });
  const path = (name) => join(projectDir, name.includes('/') ? name : `bindings/${name}.binding.yaml`);
  const read = (name) => readFileSync(path(name), 'utf8');
  return {
    projectDir,
    path,
    read,
    edit: (name, from, to) => writeFileSync(path(name), read(name).replace(from, to)),
    entry: (name) => parse(read(name)).bindings[0],
    scan: (modules, options = {}, rest = {}) =>
      writeBindings({ source: 'test:shop', modules, ...rest }, { projectDir, ...options }),
  };
}

describe('a first scan', () => {
  it('writes bindings that load at once', async () => {
    const { scan, projectDir } = project();
    const phases = [];
    const report = await scan([moduleOf('a.get')], { verify: true, onProgress: ({ phase }) => phases.push(phase) });
    expect([report.ok, phases]).toEqual([true, ['write', 'verify']]);
    expect(await (await APCore.load(projectDir)).call('a.get', {})).toEqual({ ran: true });
  });

  it('filters by ID, and names a bad filter', async () => {
    const { scan } = project();
    const report = await scan(
      ['a.get', 'a.delete', 'b.get'].map((id) => moduleOf(id)),
      { include: '^a\\.', exclude: 'delete' },
    );
    expect(report).toMatchObject({ modules: [{ moduleId: 'a.get' }], filtered: ['a.delete', 'b.get'] });
    await expect(scan([], { include: '*.get' })).rejects.toThrow('include "*.get" is not a regular expression');
  });

  it('verifies in a dry run, and writes nothing', async () => {
    const { scan, projectDir } = project();
    const modules = [
      moduleOf('good'),
      moduleOf('lost', { target: './code.js:gone' }),
      moduleOf('odd', { inputSchema: { type: 'word' } }),
    ];
    const report = await scan(modules, { dryRun: true, verify: true });
    expect([report.ok, ...report.modules.map((module) => module.verificationError !== undefined)]).toEqual([
      false,
      false,
      true,
      true,
    ]);
    expect(readdirSync(projectDir).sort()).toEqual(['code.js', 'node_modules']);
  });

  it('reports what it skipped, and prints no control character', async () => {
    const skipped = [{ item: 'GET /\u001b[2Jx', reason: 'it is broken' }];
    const text = formatScanReport(
      await project().scan([moduleOf('a'), moduleOf('a'), moduleOf('../up')], {}, { skipped }),
    );
    expect(text).toMatch(
      /created {2}a_2.*GET \/ \[2Jx: it is broken.*"\.\.\/up" is not a module ID.*2 created, 2 skipped/s,
    );
  });

  it.each([
    'no',
    '1e3',
    '<<',
    ' lead\n\n# apcore-scan: {}\n',
    'a\r\nb\u2028c\u0085',
    '*x: &y [',
    '\n',
    'tab\t \nend ',
    '\u0000',
  ])('keeps the text %j', async (text) => {
    const { scan, path } = project();
    const module = moduleOf('a', {
      description: text,
      metadata: { [text]: { text } },
      outputSchema: { description: `${'x'.repeat(80)}${text}` },
    });
    await scan([module]);
    expect(readBindings(path('a'))).toMatchObject([module]);
    expect((await scan([module])).modules).toMatchObject([{ action: 'unchanged', kept: [] }]);
  });
});

describe('a rescan', () => {
  it('keeps the ID of an operation that would now be named otherwise', async () => {
    const { projectDir } = project();
    const rescan = async (paths) =>
      (await writeBindings(await scanOpenApi(documentOf(paths)), { projectDir })).modules.map(
        (m) => `${m.moduleId} ${m.key}`,
      );
    await rescan({ '/pets/{id}': { delete: { operationId: 'old' } } });
    expect(await rescan({ '/pets': { delete: {} }, '/pets/{petId}': { delete: { operationId: 'new' } } })).toEqual([
      'pets.delete_2 DELETE /pets',
      'pets.delete DELETE /pets/{}',
    ]);
  });

  it('keeps the base URL that it is not given again, for new operations too', async () => {
    const { projectDir, entry } = project();
    const servers = [{ url: 'https://live.example' }];
    const rescan = async (item, options?) =>
      writeBindings(await scanOpenApi(documentOf({ '/a': item }, { servers }), options), { projectDir });
    await rescan({ get: {} }, { baseUrl: 'https://staging.example' });
    const report = await rescan({ get: {}, put: {} });
    expect([report.modules[0].action, report.notes[0]]).toEqual(['unchanged', 'Kept from the last scan: baseUrl.']);
    expect(entry('a.update').metadata.http.base_url).toBe('https://staging.example');
    await rescan({ get: {}, put: {} }, { baseUrl: 'https://live.example' });
    expect(entry('a.get').metadata.http.base_url).toBe('https://live.example');
  });

  it('keeps edits and comments, and updates the rest', async () => {
    const { scan, edit, entry, read } = project();
    await scan([moduleOf('a', { tags: ['old'], version: '1.0.0' })]);
    edit(
      'a',
      'description: First wording',
      '# Agreed with support\n    description: Our wording\n    display: { alias: ours }',
    );
    edit('a', 'readonly: true', 'readonly: false');
    edit('a', /.*tags:.*\n/, '');
    const inputSchema = { type: 'object', properties: { b: { type: 'integer' } } };
    const next = moduleOf('a', {
      description: 'Second wording',
      tags: ['old'],
      annotations: { readonly: true, idempotent: false },
      inputSchema,
    });

    expect((await scan([next])).modules[0]).toMatchObject({ action: 'updated', conflicts: ['description'] });
    await scan([{ ...next, documentation: 'More' }]);
    expect(entry('a')).toEqual({
      module_id: 'a',
      description: 'Our wording',
      documentation: 'More',
      display: { alias: 'ours' },
      annotations: { readonly: false, idempotent: false },
      target: './code.js:run',
      input_schema: inputSchema,
      output_schema: { type: 'object' },
    });
    expect(read('a')).toContain('# Agreed with support');
  });

  it('follows a file that was renamed, given another ID and saved as UTF-16 with CRLF', async () => {
    const { scan, path, read, entry } = project();
    await scan([moduleOf('a')]);
    writeFileSync(
      path('a'),
      `\uFEFF${read('a').replace('module_id: a', 'module_id: ours').replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    renameSync(path('a'), path('moved'));
    await scan([moduleOf('a', { description: 'Second wording' })]);
    expect(entry('moved')).toMatchObject({ module_id: 'ours', description: 'Second wording' });
    expect(existsSync(path('a'))).toBe(false);
  });

  it("changes none of the user's files", async () => {
    const files = {
      'bindings/a.binding.yaml':
        'spec_version: "1.0"\nbindings: [{module_id: a, annotations: {requires_approval: true}}]',
      'bindings/mine.binding.yaml':
        'spec_version: "1.0"\nbindings: [{module_id: b, target: "./code.js:run", input_schema: {}, output_schema: {}}]',
    };
    const { scan, read, projectDir } = project(files);
    expect((await scan([moduleOf('a'), moduleOf('b')])).skipped).toMatchObject([
      { reason: 'your file mine.binding.yaml defines b' },
    ]);
    for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
    expect((await APCore.load(projectDir)).registry.getDefinition('a').annotations.requiresApproval).toBe(true);
  });

  it('leaves a file that an edit has broken', async () => {
    const { scan, edit, read } = project();
    await scan([moduleOf('a')]);
    edit('a', 'First wording', '"unclosed');
    const before = read('a');
    expect((await scan([moduleOf('a', { version: '2.0.0' })])).skipped[0].reason).toMatch(
      /left as it is.*a\.binding\.yaml:\d+/,
    );
    expect(read('a')).toBe(before);
  });

  it('prunes only when asked, and only what is gone and unedited', async () => {
    const { scan, edit, path } = project();
    const ids = ['stays', 'gone', 'edited', 'broken'];
    await scan(ids.map((id) => moduleOf(id)));
    edit('edited', 'First', 'Our');
    const skipped = [{ item: 'broken', reason: 'for now', key: 'broken' }];
    expect((await scan([moduleOf('stays')], {}, { skipped })).stale.map(({ removed }) => removed)).toEqual([
      false,
      false,
    ]);
    await scan([moduleOf('stays')], { prune: true }, { skipped });
    expect(ids.filter((id) => existsSync(path(id)))).toEqual(['stays', 'edited', 'broken']);
  });

  it('keeps two sources apart, even under one name', async () => {
    const { scan } = project();
    await scan([moduleOf('health'), moduleOf('a'), moduleOf('b')], {}, { origin: 'one.json' });
    expect((await scan([moduleOf('health')], {}, { source: 'test:bank' })).modules[0].moduleId).toBe('bank.health');
    await expect(scan([moduleOf('health'), moduleOf('z')], {}, { origin: 'two.json' })).rejects.toThrow(
      /another source/,
    );
    expect((await scan([moduleOf('health'), moduleOf('a')], {}, { origin: 'moved.json' })).ok).toBe(true);
  });
});

describe('the starting ACL', () => {
  const modules = [moduleOf('look'), moduleOf('change', { annotations: {} })];

  it('is only proposed, and an edited proposal stays', async () => {
    const { scan, edit, read, projectDir } = project();
    expect((await scan(modules)).acl.status).toBe('proposed');
    expect(await (await APCore.load(projectDir)).call('change', {})).toEqual({ ran: true });
    edit('acl/shop.proposed.yaml', 'Anyone', 'Clerks');
    expect((await scan(modules)).acl.status).toBe('kept');
    expect(read('acl/shop.proposed.yaml')).toContain('Clerks');
  });

  it('allows reads and holds writes once in force, and never replaces an ACL', async () => {
    const { scan, read, projectDir } = project();
    const { text } = (await scan(modules, { acl: 'activate' })).acl;
    const app = await APCore.load(projectDir);
    expect(await app.call('look', {})).toEqual({ ran: true });
    await expect(app.call('change', {})).rejects.toMatchObject({ code: 'APPROVAL_DENIED' });
    expect((await scan([moduleOf('more')], { acl: 'activate' })).acl.status).toBe('proposed');
    expect(read('acl/global_acl.yaml')).toBe(text);
  });
});

describe('readBindings', () => {
  it('reads a list and a bare entry, and passes over overlays', () => {
    const { projectDir } = project({
      'bindings/a.binding.yaml':
        'bindings:\n- {module_id: a, target: "x:y", annotations: {requires_approval: true}}\n- {module_id: a, display: {}}',
      'bindings/b.binding.yaml': 'module_id: b\ntarget: x:y\nschema_ref: b.yaml',
      'bindings/b.yaml': 'input_schema: {type: object}',
    });
    const dir = join(projectDir, 'bindings');
    expect(readBindings(dir)).toMatchObject([
      { annotations: { requiresApproval: true } },
      { moduleId: 'b', inputSchema: { type: 'object' } },
    ]);
    expect(() => readBindings(dir, { strict: true })).toThrow(
      /a\.binding\.yaml:2: .* lacks description, input_schema, output_schema/,
    );
  });
});

it('names a misspelt HTTP setting when the binding loads', async () => {
  const { projectDir, edit } = project();
  const scan = await scanOpenApi(documentOf({ '/a': { get: {} } }));
  await writeBindings(scan, { projectDir });
  edit('a.get', 'base_url_env', 'base_ur');
  const { modules } = await writeBindings(scan, { projectDir, verify: true });
  expect(modules[0].verificationError).toMatch(
    /a\.get\.binding\.yaml:\d+.*base_ur is not a setting; did you mean base_url/,
  );
});

it('verifies HTTP bindings in a project that has not installed the toolkit', async () => {
  const { projectDir } = project();
  rmSync(join(projectDir, 'node_modules'), { recursive: true });
  const { modules } = await writeBindings(await scanOpenApi(documentOf({ '/a': { get: {} } })), {
    projectDir,
    verify: true,
  });
  expect(modules.map((module) => module.verificationError)).toEqual([undefined]);
});

describe('an ID that a file in extensions/ has', () => {
  const extension = { 'extensions/orders/get.js': "throw new Error('A scan must not run this');" };

  it('is not given to a new binding', async () => {
    const { projectDir, scan } = project(extension);
    const run = async () => scan([moduleOf('orders.get')], { app: await APCore.load(projectDir, { lazy: true }) });
    expect((await run()).modules).toMatchObject([
      { moduleId: 'shop.orders.get', warnings: [expect.stringContaining('orders.get')] },
    ]);
    expect(await run()).toMatchObject({
      modules: [{ moduleId: 'shop.orders.get', action: 'unchanged' }],
      warnings: [],
    });
  });

  it('is reported when an earlier scan gave it out', async () => {
    const { projectDir, scan } = project(extension);
    await scan([moduleOf('orders.get')]);
    const report = await scan([moduleOf('orders.get')], { app: await APCore.load(projectDir, { lazy: true }) });
    expect(report.warnings).toEqual([expect.stringContaining('orders.get.binding.yaml will not load')]);
  });
});

it('keeps an enhancement beside remembered options, and in a rescan without it', async () => {
  const { projectDir, entry } = project();
  const document = documentOf({ '/pets': { get: {} }, '/owners': { get: {} } });
  await writeBindings(await scanOpenApi(document, { baseUrl: 'http://localhost:1' }), { projectDir });
  const scan = await scanOpenApi(document);
  const [pets] = scan.modules;
  scan.modules = [{ ...pets, description: 'Better', metadata: { ...pets.metadata, 'x-generated-by': 'slm' } }];
  expect((await writeBindings(scan, { projectDir })).modules).toHaveLength(1);
  expect(entry('pets.list')).toMatchObject({
    description: 'Better',
    metadata: { http: { base_url: 'http://localhost:1' } },
  });
  const plain = await writeBindings(await scanOpenApi(document), { projectDir });
  expect(plain.modules.map(({ action }) => action)).toEqual(['unchanged', 'unchanged']);
  expect(entry('pets.list').description).toBe('Better');
});
