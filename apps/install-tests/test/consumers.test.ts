import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { addon, emptyProject, neededPeers, packages, packed, run, strangerDownloads, tarballs } from './user.js';

const specifiers = packages.flatMap(({ entries }) => entries.map(({ specifier }) => specifier));
const project = emptyProject({ 'package.json': '{}' });
const write = (file, text) => writeFileSync(join(project, file), text);

beforeAll(async () => {
  const peers = packages.flatMap(({ id, manifest }) => Object.entries(neededPeers(id, manifest)));
  const others = ['@types/node@20', ...peers.map((entry) => entry.join('@'))];
  await run(project, ['npm', 'install', ...tarballs.map(({ file }) => join(packed, file)), ...others]);
  cpSync(join(import.meta.dirname, '../consumers'), project, { recursive: true });
});

it('all tarballs install together without the registry', () => {
  expect(readdirSync(join(project, 'node_modules/@apcore'))).toHaveLength(tarballs.length);
  expect(strangerDownloads).toEqual([]);
});

it.each([[[]], [['--wrapper']]])('require %j and import give one instance of each entry point', async (flags) => {
  expect(await run(project, ['node', 'one-instance.cjs', ...flags, ...specifiers])).toBe(`${specifiers.length} alike`);
});

it.each([
  ['typescript-5', 'commonjs', 'node10'],
  ['typescript-5', 'node16', 'node16'],
  ['typescript', 'nodenext', 'nodenext'],
])('a CommonJS project compiles with %s, module %s, and runs', async (compiler, module, moduleResolution) => {
  write(
    'entries.ts',
    specifiers.map((specifier, index) => `export * as entry${index} from '${specifier}';`).join('\n'),
  );
  const nest = { experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true };
  const compilerOptions = {
    ...nest,
    module,
    moduleResolution,
    target: 'es2022',
    strict: true,
    outDir: module,
    types: ['node'],
  };
  // NestJS 12 is itself an ES module, which `node16` refuses to require.
  const withNest = module !== 'node16';
  write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions, files: ['entries.ts', 'typed.ts', ...(withNest ? ['nest.ts'] : [])] }),
  );
  await run(project, ['node', createRequire(import.meta.url).resolve(`${compiler}/lib/tsc.js`)]);
  expect(await run(project, ['node', `${module}/typed.js`])).toBe('5');
  if (withNest) expect(await run(project, ['node', `${module}/nest.js`])).toBe('Hello, clerk-1');
});

it('the shipped declarations are sound without skipLibCheck', () => {
  const files = packages.flatMap(({ manifest, entries }) =>
    entries.map(({ types }) => join(project, 'node_modules', manifest.name, types)),
  );
  const options = {
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    typeRoots: [join(project, 'node_modules/@types')],
  };
  const program = ts.createProgram(files, options);
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.includes('/@apcore/'));
  expect(ours.length).toBeGreaterThan(files.length);
  const faults = ours.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
});

it.each(['cjs', 'esm'])('an esbuild %s bundle of a core user runs, with or without node_modules', async (format) => {
  const file = format === 'esm' ? 'bundle.mjs' : 'bundle.cjs';
  const options = { absWorkingDir: project, entryPoints: ['bundled.mjs'], outfile: file, logLevel: 'silent' };
  expect((await build({ ...options, bundle: true, platform: 'node', format })).warnings).toEqual([]);
  const outcome = '5 SCHEMA_VALIDATION_ERROR ACL_DENIED';
  expect(await run(project, ['node', file])).toBe(`${outcome} ${addon ? 'native' : 'js'}`);

  const elsewhere = emptyProject();
  for (const part of [file, 'acl.yaml']) cpSync(join(project, part), join(elsewhere, part));
  expect(await run(elsewhere, ['node', file])).toBe(`${outcome} js`);
});
