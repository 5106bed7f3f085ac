// Bundles the package in the working folder: each `exports` entry `./dist/js/X.js` is built from `src/X.ts`.
// One file per entry keeps start-up short; each dynamic import becomes a chunk that loads on first use.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';

const OUT = 'dist/js';
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const exported = Object.values(manifest.exports ?? {}).flatMap(
  (entry) => /^\.\/dist\/js\/(.+)\.js$/.exec(entry.default ?? '')?.[1] ?? [],
);
/** Arguments name further entries, such as a program that the package spawns. `folder/*` is each file in it. */
const extra = process.argv
  .slice(2)
  .filter((argument) => !argument.startsWith('--'))
  .flatMap((name) => {
    if (!name.endsWith('/*')) return name;
    const folder = dirname(name);
    const files = existsSync(`src/${folder}`) ? readdirSync(`src/${folder}`) : [];
    return files.filter((file) => /(?<!\.test)\.ts$/.test(file)).map((file) => `${folder}/${file.slice(0, -3)}`);
  });

/** @satisfies {import('esbuild').BuildOptions} */
const options = {
  entryPoints: [...exported, ...extra].map((name) => ({ in: `src/${name}.ts`, out: name })),
  outdir: OUT,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: Object.keys({
    ...manifest.dependencies,
    ...manifest.peerDependencies,
    ...manifest.optionalDependencies,
    ...manifest.imports,
  }),
  write: false,
  logLevel: 'warning',
};

/**
 * esbuild makes a chunk for each set of importers, which scatters what `index` needs over many files, and Node pays
 * for each. When every lazy file also imports `index`, all of that code has the same importers and lands in one chunk.
 * @returns {Promise<import('esbuild').Plugin>}
 */
async function joinStartUp() {
  const index = resolve('src/index.ts');
  const { metafile } = await build({ ...options, metafile: true });
  const lazy = new Set(
    Object.values(metafile.inputs)
      .flatMap(({ imports }) => imports.filter(({ kind, external }) => kind === 'dynamic-import' && !external))
      .map(({ path }) => resolve(path)),
  );
  return {
    name: 'join-start-up',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^start-up$/ }, () => ({ path: index, sideEffects: true }));
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        lazy.has(path) ? { contents: `import 'start-up';${readFileSync(path, 'utf8')}`, loader: 'ts' } : undefined,
      );
    },
  };
}

const plugins = process.argv.includes('--join-start-up') ? [await joinStartUp()] : [];
const { outputFiles } = await build({ ...options, plugins });

if (!process.argv.includes('--no-clean')) rmSync(OUT, { recursive: true, force: true });
for (const file of outputFiles) {
  mkdirSync(dirname(file.path), { recursive: true });
  const draft = `${file.path}.${process.pid}`;
  writeFileSync(draft, file.contents);
  renameSync(draft, file.path);
}
