import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { ModuleError } from '../../base/errors/module-error.js';
import { refreshFiles } from './graph.js';
import { importFile } from './import-file.js';
import { prune } from './program-cache.js';

const ESM = { 'package.json': '{"type": "module"}' };
const result = async (files, entry = 'main.ts') => (await importFile(join(tempProject(files), entry))).default;

afterEach(() => vi.unstubAllEnvs());

describe.each([
  ['without a package.json', {}],
  ['in an ES module package', ESM],
  ['in a CommonJS package', { 'package.json': '{"type": "commonjs"}' }],
])('TypeScript %s', (_name, manifest) => {
  it('imports by every usual spelling', async () => {
    const files = {
      ...manifest,
      'main.ts': `import { a } from './a.js'; import b from './b'; import * as c from './lib'; import { d } from './d.mjs';
        import data from './data.json' with { type: 'json' }; import e from './e.cjs'; import { f } from './f.js';
        import type { Gone } from './types-only'; import { sep } from 'node:path';
        enum Size { Small = 1, Large }
        export default [a, b, c.c, d, data.n, e.e, f, Size.Large, (await import('./a.ts')).a, typeof sep];`,
      'a.ts': 'export const a: string = "a";',
      'b.ts': 'export default "b" as string;',
      'lib/index.ts': 'export * from "./c.js";',
      'lib/c.ts': 'export const c = "c";',
      'd.mts': 'export const d = await Promise.resolve("d");',
      'data.json': '\uFEFF{"n": 1}',
      'e.cjs': 'module.exports = { e: "e" };',
      'f.js': 'export const f = "f";',
    };
    expect(await result(files)).toEqual(['a', 'b', 'c', 'd', 1, 'e', 'f', 2, 'a', 'string']);
  });
});

describe('language', () => {
  it('keeps imports hoisted and bindings live, through a cycle', async () => {
    const files = {
      'main.ts':
        'const before = count; import { count, bump, B } from "./lib"; bump(); export default [before, count, new B().name];',
      'lib/index.ts': 'export * from "./a"; export * from "./b";',
      'lib/a.ts': 'export let count = 0; export function bump() { count++ } export class A { name = "a" }',
      'lib/b.ts': 'import { A } from "./index"; export class B extends A {}',
    };
    expect(await result(files)).toEqual([0, 1, 'a']);
  });

  it('awaits at the top level in every form', async () => {
    const files = {
      'main.ts':
        'import total, { renamed, bump, n, other, all } from "./slow"; bump(); export default [total, renamed, n, other, all.other];',
      'slow.ts': `import {
          other as imported,
        } from './other';
        export * from './other';
        export * as all from './other';
        export let n = await 1;
        let total = imported;
        for await (const step of [Promise.resolve(2), 3]) total += step;
        const text = \`
export { nothing };
import x from "y";\`;
        export function bump() { n++ }
        export { text as renamed };
        export default total;`,
      'other.ts': 'export const other = 10;',
    };
    expect(await result(files)).toEqual([15, '\nexport { nothing };\nimport x from "y";', 2, 10, 10]);
  });

  it('takes the rarer forms of import and export', async () => {
    const files = {
      'main.ts': `import old from './older.cts'; import { "a b" as spaced, größe, default as late } from './odd';
        import './effect'; import { createRequire } from 'node:module';
        const require = createRequire(import.meta.url), exports = 1, name = 'odd';
        const again = await import(/* by name */ \`./\${name}.js\`);
        const optional = await import('./none.js').catch(() => 'none');
        export default [old(), spaced, größe, late, again.default, optional, exports, require('./n.json')];`,
      'older.cts': 'import old = require("./old.cjs"); export = old;',
      'old.cts': 'export = () => "old";',
      'odd.ts': 'const x = 1; export { x as "a b" }; export const größe = 2; export default await Promise.resolve(3);',
      'effect.ts': 'await 0; export {};',
      'n.json': '4',
    };
    expect(await result(files)).toEqual(['old', 1, 2, 3, 3, 'none', 1, 4]);
  });

  it('leaves text that looks like code alone', async () => {
    const text = '\nvar a = require("a");\n';
    expect(await result({ 'main.ts': `export default \`${text}\`;` })).toBe(text);
  });

  it('runs standard decorators, and legacy ones when tsconfig.json asks', async () => {
    const main =
      'let seen; const mark = (...args: any[]) => { seen = args[1] }; class A { @mark run() {} } export default typeof seen;';
    expect(await result({ 'main.ts': main })).toBe('object');
    const legacy = {
      'tsconfig.json': '{ "extends": "./base.json", /* note */ }',
      'base.json': '{"compilerOptions": {"experimentalDecorators": true}}',
    };
    expect(await result({ 'main.ts': main, ...legacy })).toBe('string');
    expect(await result({ 'main.ts': main.replace('run()', 'run(@mark x: string)') })).toBe('string');
  });

  it('follows tsconfig paths', async () => {
    const tsconfig = '{"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}';
    expect(
      await result({
        'tsconfig.json': tsconfig,
        'main.ts': 'export { default } from "@/x";',
        'src/x.ts': 'export default 1',
      }),
    ).toBe(1);
  });

  it('offers import.meta, __dirname and require', async () => {
    const dir = tempProject({
      'main.ts':
        '#!/usr/bin/env node\nconst __filename = "mine"; export default [import.meta.filename, __dirname, __filename, require("./x").x];',
      'x.ts': 'export const x: number = 1;',
    });
    expect((await importFile(join(dir, 'main.ts'))).default).toEqual([join(dir, 'main.ts'), dir, 'mine', 1]);
  });

  it('runs a file once when two loads meet in a cycle', async () => {
    const dir = tempProject({
      'a.ts': 'import { b } from "./b"; await 0; export const a = () => b;',
      'b.ts': 'import { a } from "./a"; await 0; export const b = () => a;',
    });
    const [{ a }, { b }] = await Promise.all(['a.ts', 'b.ts'].map((name) => importFile(join(dir, name))));
    expect(a()).toBe(b);
    expect(b()).toBe(a);
  });
});

describe('packages', () => {
  it.each([
    ['main.ts', 'export { ModuleError as default } from "@apcore/core";'],
    ['main.mjs', 'export { ModuleError as default } from "@apcore/core";'],
    ['main.cjs', 'module.exports = require("@apcore/core").ModuleError;'],
  ])('gives %s the running copy though none is installed', async (name, text) => {
    const dir = tempProject({ [name]: text });
    rmSync(join(dir, 'node_modules'), { recursive: true });
    expect((await importFile(join(dir, name))).default).toBe(ModuleError);
  });

  it('finds a package through resolveFrom, with names that Node cannot detect', async () => {
    const tool = tempProject({
      'node_modules/extra/package.json': '{}',
      'node_modules/extra/index.js': 'Object.assign(exports, { ["a" + "b"]: 1 })',
    });
    const dir = tempProject({ 'main.ts': 'export { ab as default } from "extra";' });
    expect((await importFile(join(dir, 'main.ts'), { resolveFrom: [tool] })).default).toBe(1);
  });

  it('finds the package that a resolveFrom file itself belongs to', async () => {
    const tool = tempProject({
      'package.json': '{"name": "@a/tool", "exports": {"./x": "./x.mjs"}}',
      'x.mjs': 'export default 1',
    });
    const dir = tempProject({ 'main.ts': 'export { default } from "@a/tool/x";' });
    expect((await importFile(join(dir, 'main.ts'), { resolveFrom: [join(tool, 'x.mjs')] })).default).toBe(1);
  });

  it.each([
    [
      'host.mjs',
      ESM,
      'import { importFile } from "@apcore/core/kit"; import { state } from "dual"; import { db } from "./db.js";',
      'export const db = {};',
    ],
    [
      'host.cjs',
      {},
      'const { importFile } = require("@apcore/core/kit"), { state } = require("dual"), { db } = require("./db.js");',
      'exports.db = {};',
    ],
  ])('shares packages and JavaScript files with %s, and maps stack traces', (host, manifest, imports, db) => {
    const dir = tempProject({
      ...manifest,
      'node_modules/dual/package.json': '{"exports": {"import": "./a.mjs", "require": "./a.cjs"}}',
      'node_modules/dual/a.mjs': 'export const state = {};',
      'node_modules/dual/a.cjs': 'exports.state = {};',
      'db.js': db,
      'main.ts':
        'export { state } from "dual";\nexport { db } from "./db.js";\n\nexport const trace = () => new Error().stack;',
      [host]: `${imports} importFile("main.ts").then((m) => setTimeout(() => {
        gc(); // The source map must outlive a collection.
        console.log(m.state === state, m.db === db, /main.ts:4:/.test(m.trace()));
      }));`,
    });
    expect(execFileSync(process.execPath, ['--expose-gc', host], { cwd: dir, encoding: 'utf8' })).toBe(
      'true true true\n',
    );
  });
});

describe('faults', () => {
  it.each([
    ['a syntax error', { 'main.ts': 'const a = 1;\nconst = 2;' }, /main.ts:2: SyntaxError/],
    [
      'a throw in an import',
      { 'main.ts': 'import "./x";', 'x.ts': 'interface A {}\n\nthrow new Error("no key");' },
      /x.ts:3: no key/,
    ],
    ['a throw after await', { 'main.ts': 'import "node:fs";\nawait 1;\n\n(null as any).x;' }, /main.ts:4: TypeError/],
    [
      'a throw in JavaScript',
      { 'main.ts': 'import "./x.mjs";', 'x.mjs': 'export {};\nmissing();' },
      /x.mjs:2: ReferenceError/,
    ],
    [
      'a syntax error in JavaScript',
      { 'main.ts': 'import "./x.mjs";', 'x.mjs': 'export {};\n}' },
      /x.mjs:2: SyntaxError/,
    ],
    ['a missing file', { 'main.ts': '\nimport "./gone.js";' }, /main.ts:2: Cannot import '.\/gone.js'/],
    ['a missing package', { 'main.ts': '\nimport "not-installed";' }, /main.ts:2: .*install the package not-installed/],
    ['broken JSON', { 'main.ts': 'import "./a.json";', 'a.json': '{\n"a": 1,\n}' }, /a.json:3: SyntaxError/],
  ])('names the place of %s', async (_name, files, message) => {
    await expect(result(files)).rejects.toThrow(message);
  });
});

describe('caches', () => {
  it.each(['ts', 'mjs', 'cjs'])('runs an edited .%s file and its importers again, and nothing else', async (ext) => {
    const give = (value) => (ext === 'cjs' ? `module.exports = ${value};` : `export default ${value};`);
    const take = (name) =>
      ext === 'cjs' ? `const ${name} = require('./${name}.cjs');` : `import ${name} from './${name}.${ext}';`;
    const dir = tempProject({
      [`main.${ext}`]: take('n') + take('db') + give('{ n, db }'),
      [`n.${ext}`]: give(1),
      [`db.${ext}`]: give('{}'),
    });
    const first = (await importFile(join(dir, `main.${ext}`))).default;
    writeFileSync(join(dir, `n.${ext}`), give(2));
    refreshFiles();
    const second = (await importFile(join(dir, `main.${ext}`))).default;
    expect([first.n, second.n]).toEqual([1, 2]);
    expect(second.db).toBe(first.db);
  });

  it('compiles equal text once, survives a damaged or unwritable cache, and prunes', async () => {
    const cache = tempProject();
    vi.stubEnv('APCORE_CACHE_DIR', cache);
    const folder = join(cache, 'programs-1');
    for (const n of [1, 1, 2, 3]) expect(await result({ 'main.ts': `export default ${n}` })).toBe(n);
    expect(readdirSync(folder)).toHaveLength(3);
    for (const name of readdirSync(folder)) writeFileSync(join(folder, name), '{"co');
    expect(await result({ 'main.ts': 'export default 1' })).toBe(1);
    prune(folder, 2);
    expect(readdirSync(folder)).toHaveLength(1);
    vi.stubEnv('APCORE_CACHE_DIR', join(folder, readdirSync(folder)[0]));
    expect(await result({ 'main.ts': 'export default 4' })).toBe(4);
  });
});
