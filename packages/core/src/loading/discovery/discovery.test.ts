import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { moduleFile, recordingLogger } from '../../../../../test-support/module-files.js';
import { tempProject } from '../../../../../test-support/project.js';
import { APCore, Registry } from '../../index.js';

async function open(files, prepare = (_dir) => {}) {
  const dir = tempProject(files);
  prepare(dir);
  const logger = recordingLogger();
  const app = await APCore.load(dir, { logger });
  const failures = app.registry.failures.map(({ error }) => `${error.code} ${error.message.replaceAll(`${dir}/`, '')}`);
  return { app, dir, failures, ids: app.registry.list(), log: logger.lines.join('\n') };
}

const SHAPE = "description = 'd'; inputSchema = {}; outputSchema = {};";
const aClass = (name, more = '') => `class ${name} { ${SHAPE} ${more} execute() { return { value: '${name}' } } }`;

describe('files', () => {
  it('turns paths into IDs and skips what is not a module', async () => {
    const skipped = [
      '_shared.ts',
      '.hidden.ts',
      'a.test.ts',
      'a.spec.js',
      'a.d.ts',
      'node_modules/x.js',
      'old.draft.ts',
      'notes.md',
      'mail/sendEmail.js',
    ];
    const { ids, failures } = await open({
      'apcore.yaml': 'extensions: {ignore_patterns: ["*.draft.?s"]}',
      'extensions/mail/sendEmail.ts': moduleFile(),
      'extensions/XMLFeed.mts': moduleFile(),
      'extensions/a.js': moduleFile(),
      'extensions/b.mjs': moduleFile(),
      'extensions/c.cjs': moduleFile().replace('export default', 'module.exports ='),
      ...Object.fromEntries(skipped.map((name) => [`extensions/${name}`, 'throw 1'])),
    });
    expect(failures).toEqual([]);
    expect(ids).toEqual(['a', 'b', 'c', 'mail.send_email', 'xml_feed']);
  });

  it('takes classes, lone named exports, entry points and marked classes', async () => {
    const { app, ids, failures } = await open({
      'extensions/a.ts': `export default ${aClass('A')}`,
      'extensions/b.ts': `export const size = 1; export class Other {} export ${aClass('B')}`,
      'extensions/c.ts': `export ${aClass('C1')} export ${aClass('C2')}`,
      'extensions/c_meta.yaml': 'entry_point: "c:C2"',
      'extensions/d.ts':
        "export class D { static description = 'd'; static inputSchema = {}; static outputSchema = {}; execute = () => ({ value: 'D' }) }",
      'extensions/math.ts': `import { multiClass } from '@apcore/core';
        @multiClass() export ${aClass('AddUp')} export ${aClass('Divide', 'static multiClass = true;')}`,
    });
    expect(failures).toEqual([]);
    expect(ids).toEqual(['a', 'b', 'c', 'd', 'math.add_up', 'math.divide']);
    const outputs = await Promise.all(ids.map((id) => app.call(id, {})));
    expect(outputs.map(({ value }) => value)).toEqual(['A', 'B', 'C2', 'D', 'AddUp', 'Divide']);
  });

  it.each([false, true])('finds @module methods under their own IDs, with overlays (lazy: %s)', async (lazy) => {
    const dir = tempProject({
      'extensions/a.ts': moduleFile('1', "dependencies: ['mail.send']"),
      'extensions/service.ts': `import { module } from '@apcore/core';
        export class Mail { sent = 7; @module({ id: 'mail.send', inputSchema: {}, outputSchema: {} }) send() { return this.sent } }`,
      'bindings/a.binding.yaml': 'spec_version: "1.0"\nbindings: [{module_id: mail.send, tags: [mail]}]',
    });
    const app = await APCore.load(dir, { lazy });
    expect([await app.call('a', {}), await app.call('mail.send', {})]).toEqual([{ value: 1 }, { result: 7 }]);
    expect([app.registry.getDefinition('mail.send').tags, app.registry.failures]).toEqual([['mail'], []]);
  });

  it('reports each file that does not load, and loads the rest', async () => {
    const { ids, failures, log } = await open({
      'extensions/good.ts': moduleFile(),
      'extensions/good.mjs': moduleFile(),
      'extensions/syntax.ts': '\nexport default {{',
      'extensions/empty.ts': 'export const a = 1;',
      'extensions/two.ts': `export ${aClass('A')} export ${aClass('B')}`,
      'extensions/send-mail.ts': moduleFile(),
      'extensions/system/a.ts': moduleFile(),
      'extensions/ephemeral/a.ts': moduleFile(),
      'extensions/hook.ts': moduleFile('1', 'onLoad() { throw new Error("no database") }'),
      'extensions/plain.ts': 'export default () => 1;',
    });
    expect(ids).toEqual(['good']);
    expect(failures).toEqual(
      [
        /^INVALID_MODULE_ID extensions\/send-mail.ts: .*Rename it to send_mail.ts/,
        /^MODULE_LOAD_ERROR extensions\/empty.ts: it exports no module/,
        /^INVALID_MODULE_ID extensions\/ephemeral\/a.ts/,
        /^DUPLICATE_MODULE_ID .*extensions\/good.ts/,
        /^MODULE_LOAD_ERROR .*extensions\/hook.ts.*no database/,
        /^MODULE_LOAD_ERROR extensions\/plain.ts: .*defineModule/,
        /^MODULE_LOAD_ERROR extensions\/syntax.ts:2: SyntaxError/,
        /^INVALID_MODULE_ID .*extensions\/system\/a.ts/,
        /^MODULE_LOAD_ERROR extensions\/two.ts: A and B are each a module/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(log).toContain('syntax.ts:2');
  });

  it('stops at max_depth', async () => {
    const files = {
      'apcore.yaml': 'extensions: {max_depth: 2}',
      'extensions/a/b.ts': moduleFile(),
      'extensions/a/c/d.ts': moduleFile(),
    };
    expect(await open(files)).toMatchObject({ ids: ['a.b'], log: expect.stringContaining('max_depth') });
  });

  it('follows links only when asked, inside the root, and once', async () => {
    const files = {
      'extensions/z/real.ts': moduleFile(),
      'extensions/_store/kept.ts': moduleFile(),
      'outside/x.ts': moduleFile(),
    };
    const link = (dir) => {
      const links = { alias: 'extensions/z', 'z/loop': 'extensions', store: 'extensions/_store', out: 'outside' };
      for (const [name, target] of Object.entries(links))
        symlinkSync(join(dir, target), join(dir, 'extensions', name), 'junction');
    };
    expect(await open(files, link)).toMatchObject({ ids: ['z.real'], log: expect.stringContaining('follow_symlinks') });
    expect(await open({ ...files, 'apcore.yaml': 'extensions: {follow_symlinks: true}' }, link)).toMatchObject({
      ids: ['store.kept', 'z.real'],
      log: expect.stringContaining('leaves'),
    });
  });
});

describe('roots', () => {
  const files = {
    'a/x.ts': moduleFile(),
    'b/x.ts': moduleFile(),
    'b/old/y-1.ts': `export ${aClass('A')} export ${aClass('B')}`,
  };

  it('prefixes namespaces and applies the ID map', async () => {
    const { ids, log } = await open({
      ...files,
      'apcore.yaml': 'extensions: {roots: [./a, {root: ./b, namespace: bb}]}\nid_map: {overrides: ids.yaml}',
      'ids.yaml':
        'mappings:\n- {file: old/y-1.ts, id: shop.a, class: A}\n- {file: a/x.ts, id: shop.x}\n- {file: gone.ts, id: g}',
    });
    expect(ids).toEqual(['bb.x', 'shop.a', 'shop.x']);
    expect(log).toMatch(/ids.yaml:4: there is no module file gone.ts/);
  });

  it.each([
    ['extensions:\n  roots:\n  - ./a\n  - {root: ./b, namespace: a}', /apcore.yaml:4: two roots/],
    ['extensions: {root: ./none}', /none does not exist/],
    ['id_map: {overrides: none.yaml}', /none.yaml: there is no such file/],
    ['id_map: {overrides: apcore.yaml}', /`mappings` is required/],
  ])('refuses %j', async (config, message) => {
    await expect(open({ ...files, 'apcore.yaml': config })).rejects.toThrow(message);
  });

  it('discovers from a bare registry, and counts only what is new', async () => {
    const dir = tempProject(files);
    const registry = new Registry({ extensionsDir: join(dir, 'a') });
    expect([await registry.discover(), await registry.discover()]).toEqual([1, 0]);
    registry.unregister('x');
    expect(await registry.discover()).toBe(1);
    await expect(new Registry({ extensionsDir: join(dir, 'none') }).discover()).rejects.toMatchObject({
      code: 'CONFIG_NOT_FOUND',
    });
  });

  it('asks the custom validator', async () => {
    const registry = new Registry({ extensionsDir: join(tempProject(files), 'a') });
    registry.setValidator({ validate: () => ['needs a tag'] });
    expect(await registry.discover()).toBe(0);
    expect(registry.failures[0].error.message).toContain('needs a tag');
  });
});

describe('meta files', () => {
  it('beat the code, but cannot clear a mark of danger', async () => {
    const { app, log } = await open({
      'extensions/a.ts': moduleFile(
        '1',
        "tags: ['code'], metadata: { a: 1, b: 1 }, annotations: { destructive: true, idempotent: true }",
      ),
      'extensions/a_meta.yaml': `description: From YAML
tags: [yaml]
tgas: [x]
version: 2.1.0
metadata: {b: 2}
annotations: {destructive: false, requires_approval: true, openWorld: false}
deprecated: Use b
sunset_date: 2030-01-01`,
    });
    expect(app.registry.getDefinition('a')).toMatchObject({
      description: 'From YAML',
      tags: ['yaml'],
      version: '2.1.0',
      metadata: { a: 1, b: 2 },
      annotations: { destructive: true, idempotent: true, requiresApproval: true, openWorld: false },
      deprecated: 'Use b',
      sunsetDate: '2030-01-01',
    });
    expect(log).toMatch(/a_meta.yaml:3: unknown key `tgas`. Did you mean "tags"/);
  });

  it.each([
    'annotations: {requires_aproval: true}',
    'annotations: {requires_approval: yes}',
    'requires_approval: true',
    'anotations: {}',
    'sunset_date: 01/02/2030',
    'tags: [',
  ])('keep the module from loading with %j', async (meta) => {
    const { ids, failures } = await open({ 'extensions/a.ts': moduleFile(), 'extensions/a_meta.yaml': meta });
    expect([ids, failures]).toEqual([[], [expect.stringContaining('a_meta.yaml:1')]]);
  });
});

describe('dependencies', () => {
  const project = (declared) =>
    Object.fromEntries(
      Object.entries(declared).flatMap(([id, dependencies]) => [
        [
          `extensions/${id}.ts`,
          moduleFile(
            'order',
            `version: '1.4.0', onLoad() { order.push('${id}') }`,
            "import { order } from './_order';",
          ),
        ],
        [`extensions/${id}_meta.yaml`, `dependencies: ${dependencies}`],
        ['extensions/_order.ts', 'export const order = [];'],
      ]),
    );

  it('set the order of loading', async () => {
    const { app } = await open(
      project({ a: '[c, {module_id: none, optional: true}]', b: '[]', c: '[{module_id: b, version: ">=1.2,<2"}]' }),
    );
    expect(await app.call('a', {})).toEqual({ value: ['b', 'c', 'a'] });
  });

  it('cost only the modules whose dependencies are unmet', async () => {
    const declared = {
      a: '[b]',
      b: '[a]',
      c: '[a]',
      d: '[none]',
      e: '[{module_id: g, version: "^2"}]',
      f: '[{module_id: g, version: "soon"}]',
      g: '[]',
    };
    const { app, ids, dir } = await open(project(declared));
    expect(ids).toEqual(['g']);
    expect(Object.fromEntries(app.registry.failures.map(({ moduleId, error }) => [moduleId, error.code]))).toEqual({
      a: 'CIRCULAR_DEPENDENCY',
      b: 'CIRCULAR_DEPENDENCY',
      c: 'DEPENDENCY_NOT_FOUND',
      d: 'DEPENDENCY_NOT_FOUND',
      e: 'DEPENDENCY_VERSION_MISMATCH',
      f: 'VERSION_CONSTRAINT_INVALID',
    });
    await expect(new Registry({ extensionsDir: join(dir, 'extensions') }).discover()).rejects.toMatchObject({
      details: { cycle_path: ['a', 'b', 'a'] },
    });
  });
});
