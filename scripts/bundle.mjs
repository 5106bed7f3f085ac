// Bundles the package in the working folder: each `exports` entry `./dist/js/X.js` is built from `src/X.ts`.
// One file per entry keeps start-up short; each dynamic import becomes a chunk that loads on first use.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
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

const { outputFiles } = await build({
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
});

if (!process.argv.includes('--no-clean')) rmSync(OUT, { recursive: true, force: true });
for (const file of outputFiles) {
  mkdirSync(dirname(file.path), { recursive: true });
  const draft = `${file.path}.${process.pid}`;
  writeFileSync(draft, file.contents);
  renameSync(draft, file.path);
}
