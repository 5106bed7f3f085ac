// The licences of other people's code that is compiled into a tarball.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readManifest, readPackages } from '../packages.mjs';
import { root } from '../workspace.mjs';

/** @typedef {{ name: string, version: string, license?: string, authors?: string[], dir: string }} Component */

/** @param {Component[]} components */
function formatNotices(components) {
  if (components.length === 0) return undefined;
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  for (const { name, version, license, authors = [], dir } of components) {
    const texts = readdirSync(dir, { withFileTypes: true })
      .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
      .map((file) => readFileSync(join(dir, file.name), 'utf8').trim());
    const holders = authors.length > 0 ? `, by ${authors.join(', ')}` : '';
    for (const text of texts.length > 0 ? texts : ['These ship no licence file. Their manifests name the licence.']) {
      byText.set(text, [...(byText.get(text) ?? []), `${name} ${version} (${license})${texts[0] ? '' : holders}`]);
    }
  }
  const sections = [...byText].map(([text, names]) => `${'='.repeat(80)}\n${names.join('\n')}\n\n${text}\n`);
  return ['This package includes the following software.\n', ...sections].join('\n');
}

/**
 * A package that bundles a private app, such as the Explorer page, also carries that app's libraries.
 * @param {import('../packages.mjs').Package} pkg
 * @param {string[]} libraries The folders of further libraries that it carries.
 */
export function bundledNotices(pkg, libraries) {
  const dirs = readPackages(root, 'apps')
    .filter((app) => app.manifest.name in (pkg.manifest.devDependencies ?? {}))
    .flatMap(({ dir, manifest }) =>
      Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }).map((name) =>
        join(dir, 'node_modules', name),
      ),
    );
  return formatNotices([...dirs, ...libraries].map((dir) => ({ ...readManifest(dir), dir })));
}

/**
 * The crates that are linked into the addon of a Rust target.
 * @param {string} target
 */
export function crateNotices(target) {
  /** @type {(...args: string[]) => string} */
  const cargo = (...args) =>
    execFileSync('cargo', [...args, '--locked', '--quiet'], { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28 });
  const tree = cargo('tree', '-p', 'apcore-napi', '--target', target, '-e', 'normal,no-proc-macro', '--prefix', 'none');
  const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ')));
  /** @type {{ packages: (Component & { source: string | null, manifest_path: string })[] }} */
  const { packages } = JSON.parse(cargo('metadata', '--format-version=1', '--filter-platform', target));
  return formatNotices(
    packages
      .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
      .map((crate) => ({ ...crate, dir: dirname(crate.manifest_path) })),
  );
}
