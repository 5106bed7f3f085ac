// Builds the page into one module of strings, which @apcore/http bundles: no file has to be found at run time.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const preactLicence = readFileSync('node_modules/preact/LICENSE', 'utf8').trim();
const { outputFiles } = await build({
  entryPoints: { script: 'src/main.tsx', style: 'src/styles/index.css' },
  outdir: 'dist',
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome123', 'firefox120', 'safari17.5'],
  banner: { js: `/*! Includes Preact.\n${preactLicence}\n*/` },
  write: false,
  logLevel: 'warning',
});

const text = (extension) => outputFiles.find((file) => file.path.endsWith(extension)).text;
const assets = { script: text('.js'), style: text('.css'), icon: readFileSync('src/icon.svg', 'utf8') };
const version = createHash('sha256').update(JSON.stringify(assets)).digest('hex').slice(0, 12);
const lines = Object.entries({ ...assets, version }).map(
  ([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`,
);
mkdirSync('dist/js', { recursive: true });
writeFileSync('dist/js/assets.js', lines.join(''));
