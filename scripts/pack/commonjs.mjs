// Jest has a `require` of its own, which refuses ES modules. Each package carries a CommonJS copy of itself for it.
import { createRequire } from 'node:module';
import { basename, join, relative } from 'node:path';
import { runtimeDependencies } from '../packages.mjs';

/** @import { Entry, Package } from '../packages.mjs' */

/** Libraries that are ES modules only, or that load one. They are compiled into the copy. */
const COMPILED_IN = [
  '@a2a-js/sdk',
  '@marcbachmann/cel-js',
  '@modelcontextprotocol/client',
  'get-east-asian-width',
  'jose',
  'openid-client',
];
const ENDING = '.copy.cjs';

/**
 * The text of an entry point for `require`. Where it can, it gives the very instance that `import` gives.
 * @param {Entry} entry
 */
export const commonJsEntry = ({ js }) => `try {
  module.exports = require('./${basename(js)}');
} catch (error) {
  // Jest refuses ES modules. \`module.require\` keeps esbuild from bundling the copy too.
  if (error.code !== 'ERR_REQUIRE_ESM' && error.name !== 'SyntaxError') throw error;
  module.exports = module.require('./${basename(js, '.js')}${ENDING}');
}
`;

/**
 * @param {Package} pkg
 * @returns {{ files: Record<string, string>, libraries: string[] }} The copy, and the folders of the libraries in it.
 */
export function commonJsCopy({ dir, manifest, entries }) {
  // Not imported, because the root scripts load this file before they have installed anything.
  /** @type {typeof import('esbuild')} */
  const esbuild = createRequire(import.meta.url)('esbuild');
  // esbuild splits only ES modules into chunks, and the entry points must share theirs. So each is converted after.
  const { outputFiles, metafile } = esbuild.buildSync({
    absWorkingDir: dir,
    entryPoints: entries.map(({ js }) => js),
    outbase: 'dist/js',
    outdir: 'dist/js',
    outExtension: { '.js': ENDING },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: [manifest.name, ...runtimeDependencies(manifest).filter((name) => !COMPILED_IN.includes(name))],
    ignoreAnnotations: true,
    metafile: true,
    write: false,
  });
  const files = outputFiles.map(({ path, text }) => {
    const { code } = esbuild.transformSync(text, {
      format: 'cjs',
      platform: 'node',
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': '__url' },
      banner: `'use strict'; const __url = require('node:url').pathToFileURL(__filename).href;`,
    });
    return [relative(dir, path), code];
  });
  const libraries = Object.keys(metafile.inputs)
    .flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [])
    .map((folder) => join(dir, folder));
  return { files: Object.fromEntries(files), libraries: [...new Set(libraries)] };
}
