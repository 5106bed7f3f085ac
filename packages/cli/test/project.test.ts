import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { SchemaValidator } from '@apcore/core';
import { readYamlFile } from '@apcore/core/kit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';
import { apcore } from './harness.js';
import { moduleFile, shop } from './shop.js';

describe('init', () => {
  it('writes a project that runs with nothing installed, passes the check and fits its own schemas', async () => {
    const parent = tempProject();
    rmSync(join(parent, 'node_modules'), { recursive: true });
    expect((await apcore(parent, ['init', 'my: shop'])).code).toBe(0);
    const dir = join(parent, 'my: shop');
    expect((await apcore(dir, 'math.add --a 5 --b 10')).json).toEqual({ sum: 15 });
    expect((await apcore(dir, 'check --strict')).json).toMatchObject({ ok: true, findings: [] });
    for (const file of ['apcore.yaml', 'acl/global_acl.yaml'].map((name) => join(dir, name))) {
      const [, schema] = /\$schema=(.*)/.exec(readFileSync(file, 'utf8'));
      const { data } = readYamlFile(file, 'CONFIG_INVALID');
      expect(
        new SchemaValidator().validate(data, JSON.parse(readFileSync(join(file, '..', schema), 'utf8'))).errors,
      ).toEqual([]);
    }
  });

  it('writes a tsconfig.json only where none applies, and no module where `nest build` would compile it', async () => {
    const written = async (files) => (await apcore(tempProject(files), 'init shop')).json.written;
    expect(await written({})).toContain('tsconfig.json');
    expect(await written({ 'tsconfig.json': '{}' })).not.toContain('tsconfig.json');
    expect(await written({ 'shop/nest-cli.json': '{}' })).not.toContain('extensions/math/add.ts');
  });

  it('puts no open ACL before the rules that a project has', async () => {
    const dir = tempProject({ 'acl/global_acl.yml': 'rules: []' });
    expect((await apcore(dir, 'init')).json.skipped).toEqual(['acl/global_acl.yaml']);
    expect(existsSync(join(dir, 'acl/global_acl.yaml'))).toBe(false);
  });
});

describe('check', () => {
  it('finds each kind of fault', async () => {
    const run = 'execute: () => ({})';
    const dir = tempProject({
      'apcore.yaml': 'approval: { policy: { rules: [{ pattern: by_policy, requires_approval: true }] } }',
      'acl/global_acl.yaml': `rules:
  - { callers: ["*"], targets: [by_acl], effect: allow, approval: required }
  - { callers: ["*"], targets: ["*"], effect: allow }
  - { callers: ["*"], targets: [wipe], effect: deny }`,
      'extensions/broken.ts': 'export default (',
      'extensions/bare.ts': moduleFile(`description: 'Bare.', ${run}`),
      'extensions/sample.ts': moduleFile(
        `inputSchema: { type: 'object', properties: { n: { type: 'number', description: 'N', multipleOf: 2 } } }, examples: [{ title: 'Odd', inputs: { n: 1 } }], ${run}`,
      ),
      ...Object.fromEntries(
        ['wipe', 'by_policy', 'by_acl'].map((name) => [
          `extensions/${name}.ts`,
          moduleFile(`annotations: { destructive: true }, preview() { console.log('hook ran'); }, ${run}`),
        ]),
      ),
    });
    const { json, code, stderr } = await apcore(dir, 'check');
    expect([code, stderr]).toEqual([1, '']);
    const errors = json.findings
      .filter(({ severity }) => severity === 'error')
      .map(({ kind, module_id, where }) => `${kind} ${module_id ?? where.slice(dir.length)}`);
    expect(errors).toEqual([
      'load broken',
      'acl /acl/global_acl.yaml:4',
      'description bare',
      'example sample',
      'approval wipe',
    ]);
    expect(json.findings).toContainEqual(
      expect.objectContaining({ module_id: 'sample', message: expect.stringMatching(/gemini.*multipleOf/) }),
    );
  });

  it('reports what broke since an export', async () => {
    const dir = shop();
    writeFileSync(join(dir, 'manifest.yaml'), (await apcore(dir, 'export --format yaml')).stdout);
    rmSync(join(dir, 'extensions/order/fail.ts'));
    const add = join(dir, 'extensions/math/add.ts');
    writeFileSync(add, readFileSync(add, 'utf8').replace('max(1000)', 'max(100)').replace('readonly: true', ''));
    const { json, code } = await apcore(dir, 'check --against manifest.yaml');
    expect(code).toBe(1);
    expect(
      json.findings
        .filter(({ kind }) => kind === 'breaking')
        .map(({ module_id, message }) => `${module_id}: ${message}`),
    ).toEqual([
      'math.add: input.b had maximum 1000 and now has 100.',
      'math.add: It is no longer read-only.',
      'order.fail: The module is gone.',
    ]);
  });
});

describe('export, acl and doctor', () => {
  const dir = shop();

  it('exports tool definitions and OpenAPI for a caller', async () => {
    expect((await apcore(dir, 'export --profile anthropic --role admin --prefix admin')).json).toMatchObject([
      { name: 'admin-whoami' },
    ]);
    const { paths } = (await apcore(dir, 'export --format openapi')).json;
    expect(Object.keys(paths).join()).toMatch(/^(?!.*admin).*math/);
  });

  it('explains a decision by its line', async () => {
    const { stdout } = await apcore(dir, 'acl explain admin.whoami --role clerk --format table');
    expect(stdout).toContain('is denied.\nDecided by acl/global_acl.yaml:4: Only admins');
    expect(stdout).toContain('acl/global_acl.yaml:3  allow: it needs roles: ["admin"]');
  });

  it('shows who can call what', async () => {
    const { json } = await apcore(dir, 'acl matrix');
    expect(json).toContainEqual({
      module_id: 'admin.whoami',
      '(anonymous)': 'deny',
      '(no role)': 'deny',
      admin: 'allow',
    });
    expect(json).toContainEqual(expect.objectContaining({ module_id: 'order.refund', admin: 'approval' }));
  });

  it('shows the engine, settings and store, without secrets', async () => {
    const env = {
      APCORE_ENGINE: 'js',
      APCORE_CLI_MAX_INPUT_BYTES: '100',
      APCORE_AUTH_API_KEY: 'hunter2',
      APCORE_HTTP_PUBLIC_URL: 'https://u:hunter2@shop.test/a?hunter2',
    };
    const { json, stdout } = await apcore(dir, 'doctor', { env });
    expect(json).toMatchObject({
      engine: { name: 'js', reason: expect.stringContaining('APCORE_ENGINE') },
      store: { kind: 'sqlite' },
      problems: [expect.stringContaining('http.public_url needs')],
    });
    expect(json.settings).toContainEqual({ key: 'project.name', value: 'shop', from: join(dir, 'apcore.yaml:1') });
    expect(json.settings).toContainEqual({ key: 'APCORE_CLI_MAX_INPUT_BYTES', value: 100, from: 'environment' });
    expect(stdout).not.toContain('hunter2');
    const broken = await apcore(shop({ 'apcore.yaml': 'a: [' }), 'doctor');
    expect([broken.code, broken.json.problems]).toEqual([47, [expect.stringContaining('apcore.yaml:1')]]);
  });
});

describe('scan', () => {
  it('makes callable modules of an API, and fills gaps only when asked', async () => {
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      const answer =
        request.url === '/v1/chat/completions' ? { choices: [{ message: { content: '{}' } }] } : { path: request.url };
      response.setHeader('content-type', 'application/json').end(JSON.stringify(answer));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close().closeAllConnections());
    const base = `http://127.0.0.1:${server.address().port}`;
    const get = {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      responses: { 200: { description: 'A pet' } },
    };
    const dir = tempProject({
      'api.json': JSON.stringify({
        openapi: '3.0.0',
        info: { title: 'Pets', version: '1' },
        paths: { '/pets/{id}': { get } },
      }),
    });
    rmSync(join(dir, 'node_modules'), { recursive: true });
    const env = { APCORE_AI_ENDPOINT: `${base}/v1` };
    expect(
      (await apcore(dir, `scan openapi api.json --base-url ${base} --dry-run --enhance --format json`, { env })).json,
    ).toMatchObject({ ok: true, dry_run: true });
    expect(existsSync(join(dir, 'bindings'))).toBe(false);
    expect((await apcore(dir, `scan openapi api.json --base-url ${base} --verify`, { env })).code).toBe(0);
    expect((await apcore(dir, 'pets.get --id 7')).json).toEqual({ path: '/pets/7' });
    expect(asked).toEqual(['/v1/chat/completions', '/pets/7']);
  });

  it('makes callable modules of TypeScript', async () => {
    const dir = tempProject({
      'src/text.ts':
        '/** Repeats a word. */\nexport function repeatWord(word: string, times: number) { return { text: word.repeat(times) }; }',
    });
    expect(await apcore(dir, 'scan ts src')).toMatchObject({ code: 0, stderr: '' });
    expect((await apcore(dir, 'text.repeat_word --word ab --times 2')).json).toEqual({ text: 'abab' });
  });

  it('makes a callable module of a program, with overrides from the configuration', async () => {
    const dir = tempProject({
      'apcore.yaml': 'toolkit: { programs: { greet: { effect: read } } }',
      'help.txt': 'Usage: greet [options]\n\nGreets.\n\nOptions:\n  --name <name>  Who to greet\n',
    });
    writeFileSync(join(dir, 'greet'), '#!/bin/sh\necho "$@"\n', { mode: 0o755 });
    expect(await apcore(dir, 'scan cli ./greet --help-file help.txt --no-probe')).toMatchObject({
      code: 0,
      stderr: '',
    });
    expect((await apcore(dir, ['cli.greet', '--name', 'a; b'])).json.stdout).toContain('a; b');
  });
});

describe('a command of your own', () => {
  it('has its name, modules and state, wherever it is run', async () => {
    const dir = shop({
      'bin/shop.mjs': `import { createCli } from '@apcore/cli';
await createCli({ name: 'shop', version: '2.1.0', project: new URL('..', import.meta.url) }).main();`,
    });
    const elsewhere = tempProject();
    const run = (line) => apcore(elsewhere, line, { bin: join(dir, 'bin/shop.mjs') });
    expect((await run('math add --a 1 --b 2')).json).toEqual({ sum: 3 });
    expect(existsSync(join(elsewhere, '.home/.local/state/shop/.apcore/state.db'))).toBe(true);
    expect((await run('--version')).stdout).toBe('shop 2.1.0\n');
    const { stdout } = await run('--help');
    expect(stdout).toMatch(/Usage: shop .*math\.add +Add two numbers.*\n {2}serve /s);
    expect(stdout).not.toMatch(/\n {2}(init|scan) /);
  });
});
