// Lays out the folder that becomes a package's tarball.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { root } from '../workspace.mjs';
import { commonJsCopy, commonJsEntry } from './commonjs.mjs';
import { commonJsFiles, shippedManifest } from './manifest.mjs';
import { bundledNotices } from './notices.mjs';

/** @import { Package } from '../packages.mjs' */

/**
 * Writes the manifest, the licence and other text files into a staged folder.
 * @param {string} stage
 * @param {object} manifest
 * @param {Record<string, string | undefined>} texts
 */
export function finishStage(stage, manifest, texts) {
  const files = { ...texts, 'package.json': `${JSON.stringify(manifest, null, 2)}\n` };
  for (const [path, text] of Object.entries(files)) {
    if (!text) continue;
    mkdirSync(dirname(join(stage, path)), { recursive: true });
    writeFileSync(join(stage, path), text);
  }
  cpSync(join(root, 'LICENSE'), join(stage, 'LICENSE'));
}

/**
 * The declaration files that the entry points lead to. The rest describe internals.
 * @param {Package} pkg
 */
function reachableDeclarations({ dir, entries }) {
  const found = new Set(entries.map(({ types }) => posix.normalize(types)));
  for (const file of found) {
    const text = readFileSync(join(dir, file), 'utf8');
    for (const [, path] of text.matchAll(/(?:from |import ?\(?)['"](\.\.?\/[^'"]+)\.js['"]/g)) {
      const next = posix.join(posix.dirname(file), `${path}.d.ts`);
      if (existsSync(join(dir, next))) found.add(next);
    }
  }
  return found;
}

/**
 * @param {Package} pkg
 * @param {string} stage
 * @param {{ addons: string[], release: boolean }} options
 */
export function stagePackage(pkg, stage, options) {
  const declarations = join(pkg.dir, 'dist', 'types');
  for (const part of [...(pkg.manifest.files ?? []), 'README.md']) {
    cpSync(join(pkg.dir, part), join(stage, part), { recursive: true, filter: (path) => path !== declarations });
  }
  for (const file of reachableDeclarations(pkg)) cpSync(join(pkg.dir, file), join(stage, file));

  const wrappers = pkg.entries.flatMap((entry) => {
    const { js, types } = commonJsFiles(entry);
    const target = `'./${basename(entry.js)}'`;
    return [
      [js, commonJsEntry(entry)],
      [
        types,
        `// @ts-ignore Node 20.19 can require an ES module; \`module: node16\` denies it.\nexport * from ${target};\n`,
      ],
    ];
  });
  // TypeScript 6 loads Node's types only when a file asks for them.
  const entryTypes = pkg.entries.map(({ types }) => [
    types,
    `/// <reference types="node" />\n${readFileSync(join(pkg.dir, types), 'utf8')}`,
  ]);
  const copy = commonJsCopy(pkg);
  finishStage(stage, shippedManifest(pkg, options), {
    ...copy.files,
    ...Object.fromEntries([...wrappers, ...entryTypes]),
    'THIRD-PARTY-NOTICES': bundledNotices(pkg, copy.libraries),
  });
}
