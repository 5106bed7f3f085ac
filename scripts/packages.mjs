// The publishable packages of a workspace, as their manifests describe them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const SCOPE = '@apcore/';

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [license]
 * @property {boolean} [private]
 * @property {string[]} [files]
 * @property {Record<string, string>} [engines]
 * @property {Record<string, string | { types: string, default: string }>} [exports]
 * @property {Record<string, string>} [scripts]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, { optional?: boolean }>} [peerDependenciesMeta]
 * @property {{ binaryName: string, targets: string[] }} [napi]
 *
 * @typedef {{ subpath: string, specifier: string, types: string, js: string }} Entry
 * @typedef {{ id: string, dir: string, manifest: Manifest, entries: Entry[] }} Package
 */

/** @type {(dir: string) => Manifest} */
export const readManifest = (dir) => JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));

/**
 * @param {string} root
 * @param {string} [folder]
 * @returns {Package[]}
 */
export function readPackages(root, folder = 'packages') {
  return readdirSync(join(root, folder))
    .filter((id) => existsSync(join(root, folder, id, 'package.json')))
    .sort()
    .map((id) => {
      const dir = join(root, folder, id);
      const manifest = readManifest(dir);
      const entries = Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
        typeof target === 'string'
          ? []
          : { subpath, specifier: manifest.name + subpath.slice(1), types: target.types, js: target.default },
      );
      return { id, dir, manifest, entries };
    });
}

/**
 * The names that a package may import once it is installed.
 * @param {Manifest} manifest
 */
export function runtimeDependencies({ dependencies, peerDependencies, optionalDependencies }) {
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}
