import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { APCore, Registry } from '@apcore/core';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { documentOf, json, startUpstream } from '../../test/upstream.js';
import { scanOpenApi } from '../openapi/scan-openapi.js';
import { BaseScanner } from '../scan/base-scanner.js';
import { JSONVerifier, MagicBytesVerifier, RegistryVerifier, SyntaxVerifier, YAMLVerifier } from '../verify/index.js';
import { getWriter, WriteError } from './index.js';

const CODE = {
  'src/math.ts':
    'export const double = ({ n }: { n: number }) => n * 2;\nexport class Half { of({ n }: { n: number }) { return { half: n / 2 }; } }',
};
const moduleOf = (moduleId, rest = {}) => ({
  moduleId,
  description: 'Doubles',
  target: './src/math.ts:double',
  inputSchema: { type: 'object' },
  outputSchema: { type: 'object' },
  ...rest,
});

describe('YAMLWriter', () => {
  it('writes, then verifies up to the first failure', () => {
    const dir = join(tempProject(), 'out');
    const write = (options) => getWriter('yaml').write([moduleOf('math.double')], dir, options);
    write({ dryRun: true, verify: true });
    expect(existsSync(dir)).toBe(false);
    expect(write({ verify: true })).toEqual([
      { moduleId: 'math.double', path: join(dir, 'math.double.binding.yaml'), verified: true, verificationError: null },
    ]);
    const crashes = { verify: () => JSON.parse('{') };
    const refuses = { verify: () => ({ ok: false, error: 'No' }) };
    expect(write({ verify: true, verifiers: [refuses, crashes] })[0]).toMatchObject({
      verified: false,
      verificationError: 'No',
    });
    expect(write({ verify: true, verifiers: [crashes] })[0].verificationError).toMatch(/^Verifier crashed: /);
  });

  it('throws a WriteError that names the file', () => {
    const dir = join(tempProject({ taken: 'a file' }), 'taken', 'below');
    expect(() => getWriter('yaml').write([moduleOf('a')], dir)).toThrow(WriteError);
  });
});

describe('TypeScriptWriter', () => {
  it('writes modules that a project discovers, with hostile text still text', async () => {
    const [projectDir, upstream] = [tempProject(CODE), await startUpstream((_, response) => json(response, 200, [1]))];
    const description = `*/ '"\`\${process.exit(1)}\n\u2028\\`;
    const metadata = JSON.parse('{"__proto__": {"a": 1}}');
    const { modules } = await scanOpenApi(documentOf({ '/pets': { get: {} } }), { baseUrl: upstream.url });
    modules.push(
      moduleOf('math.double', { description, metadata: { nested: metadata } }),
      moduleOf('math.half', { target: './src/math.ts:Half.of' }),
    );
    const results = getWriter('typescript', { projectDir }).write(modules, join(projectDir, 'extensions'), {
      verify: true,
    });
    expect(results.map((result) => result.verificationError)).toEqual([null, null, null]);

    const app = await APCore.load(projectDir);
    expect(app.registry.getDefinition('math.double').description).toBe(description);
    expect(Object.keys(app.registry.get('math.double').metadata.nested)).toEqual(['__proto__']);
    expect(await app.call('math.double', { n: 4 })).toEqual({ result: 8 });
    expect(await app.call('math.half', { n: 4 })).toEqual({ half: 2 });
    expect(await app.call('pets.list', {})).toEqual({ result: [1] });
  });

  it('replaces its own file, but not an edited one, and takes no code from a target', () => {
    const dir = tempProject();
    const write = (rest?) => getWriter('typescript').write([moduleOf('a', rest)], dir);
    write();
    appendFileSync(write({ description: 'Again' })[0].path, '// mine\n');
    expect(write).toThrow(/your own work/);
    expect(() => getWriter('typescript').write([moduleOf('b', { target: 'x:y; evil()' })], dir)).toThrow(
      /must have the form/,
    );
  });
});

describe('registry writers', () => {
  it("refreshes its own modules, and no one else's", async () => {
    const app = new APCore();
    const writer = getWriter('registry', { projectDir: tempProject(CODE) });
    await writer.write([moduleOf('a')], app.registry, { dryRun: true });
    expect(app.registry.has('a')).toBe(false);
    await writer.write([moduleOf('a')], app.registry);
    expect(
      await writer.write([moduleOf('a', { target: './src/math.ts:Half.of' })], app.registry, { verify: true }),
    ).toMatchObject([{ path: null, verified: true }]);
    expect(await app.call('a', { n: 2 })).toEqual({ half: 1 });
    await app.register('b', { ...moduleOf('b'), execute: () => ({}) });
    await expect(writer.write([moduleOf('b')], app.registry)).rejects.toMatchObject({ code: 'DUPLICATE_MODULE_ID' });
  });

  it('proxies plain routes to a running API', async () => {
    const [app, upstream] = [new APCore(), await startUpstream((_, response) => response.writeHead(204).end())];
    const route = (method) =>
      moduleOf(method, {
        inputSchema: { properties: { id: {}, q: {} } },
        metadata: { http_method: method, url_path: '/items/{id}' },
      });
    const writer = getWriter('http-proxy', {
      baseUrl: upstream.url,
      authHeaderFactory: () => ({ Authorization: 'Bearer t' }),
    });
    await writer.write([route('get'), route('put')], app.registry);
    expect([await app.call('get', { id: 1, q: 'x' }), await app.call('put', { id: 2, q: 'y' })]).toEqual([{}, {}]);
    expect(upstream.requests).toMatchObject([
      { url: '/items/1?q=x', headers: { authorization: 'Bearer t' } },
      { url: '/items/2', text: '{"q":"y"}' },
    ]);
    await expect(writer.write([moduleOf('a')], app.registry)).rejects.toThrow(/needs metadata\.http_method/);
  });

  it('lists the formats when asked for another', () => {
    expect(() => getWriter('python')).toThrow(/Use yaml, typescript, registry or http-proxy/);
  });
});

it.each([
  [
    new YAMLVerifier(),
    'f.yaml',
    'bindings: [{module_id: a, target: "x:y"}]',
    'bindings: [{module_id: a}]',
    /no binding/,
  ],
  [new SyntaxVerifier(), 'f.ts', 'export const a: number = 1;', '\nexport const = ;', /f\.ts:2/],
  [new JSONVerifier(), 'f.json', '\uFEFF{}', '{', /not JSON/],
  [new JSONVerifier({ required: ['a'] }), 'f.json', '{"a":1}', '{}', /does not match/],
  [new MagicBytesVerifier('%PDF'), 'f.pdf', '%PDF-1.7', '%P', /starts with 2550, not 25504446/],
])('verifier %# tells a good file from a bad one', (verifier, name, good, bad, error) => {
  const check = (text) => verifier.verify(join(tempProject({ [name]: text }), name), 'a');
  expect([check(good), check(bad)]).toEqual([{ ok: true }, { ok: false, error: expect.stringMatching(error) }]);
  expect(verifier.verify(join(tempProject(), name), 'a').ok).toBe(false);
});

it('RegistryVerifier misses an absent module', () => {
  expect(new RegistryVerifier(new Registry()).verify('', 'a')).toEqual({ ok: false, error: 'a is not registered' });
});

it('BaseScanner collects skips, filters and renames repeats', async () => {
  class Scanner extends BaseScanner {
    getSourceName = () => 'test:routes';
    scan() {
      this.skip('/old', 'retired');
      return this.deduplicateIds(
        this.filterModules(
          ['a', 'a', 'a_2', 'ab', 'c'].map((id) => moduleOf(id)),
          '^a',
          'b',
        ),
      );
    }
  }
  const scanner = new Scanner();
  await scanner.run();
  const { modules, ...rest } = await scanner.run();
  expect(modules.map((module) => module.moduleId)).toEqual(['a', 'a_3', 'a_2']);
  expect(rest).toEqual({ source: 'test:routes', skipped: [{ item: '/old', reason: 'retired' }] });
});
