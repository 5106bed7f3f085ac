// Turns a workspace manifest into the one that ships.
import { SCOPE } from '../packages.mjs';

/** @import { Entry, Package } from '../packages.mjs' */

/** @type {(entry: Entry) => { js: string, types: string }} */
export const commonJsFiles = ({ js, types }) => ({
  js: js.replace(/\.js$/, '.cjs'),
  types: types.replace(/\.d\.ts$/, '.d.cts'),
});

/**
 * npm checks provenance against this field, so it names the repository that runs the release.
 * @param {string} directory
 */
export function repositoryField(directory) {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
  return server && name ? { type: 'git', url: `git+${server}/${name}.git`, directory } : undefined;
}

/** @param {Package} pkg */
function entryFields({ manifest, entries }) {
  const conditions = entries.map((entry) => {
    const { js, types } = commonJsFiles(entry);
    // Node takes `module-sync`, so `require` and `import` share one instance. Older tools get a wrapper around it.
    const require = { types, 'module-sync': entry.js, default: js };
    return [entry.subpath, { require, default: { types: entry.types, default: entry.js } }];
  });
  // TypeScript's `node10` resolution, the default of `module: commonjs` until version 6, does not read `exports`.
  const main = entries.find(({ subpath }) => subpath === '.');
  const subpaths = entries.filter((entry) => entry !== main).map(({ subpath, types }) => [subpath.slice(2), [types]]);
  return {
    main: main && commonJsFiles(main).js,
    types: main && commonJsFiles(main).types,
    typesVersions: subpaths.length > 0 ? { '*': Object.fromEntries(subpaths) } : undefined,
    exports: manifest.exports && { ...manifest.exports, ...Object.fromEntries(conditions) },
  };
}

/**
 * @param {Package} pkg
 * @param {{ addons: string[], release: boolean }} options `addons` names the platform packages.
 */
export function shippedManifest(pkg, { addons, release }) {
  const { scripts, devDependencies, napi, nx, ...kept } = { nx: undefined, ...pkg.manifest };
  /** @type {(names: string[]) => Record<string, string>} */
  const pinned = (names) =>
    Object.fromEntries(names.filter((name) => name.startsWith(SCOPE)).map((name) => [name, kept.version]));
  /** @type {(ranges?: Record<string, string>) => Record<string, string>} */
  const pin = (ranges = {}) => ({ ...ranges, ...pinned(Object.keys(ranges)) });

  const fields = {
    dependencies: pin(kept.dependencies),
    optionalDependencies: pin(kept.optionalDependencies),
    peerDependencies: pin(kept.peerDependencies),
  };
  // Local tarballs must never make a client take a package from the registry. So they do not name the addon, which is found beside
  // them. And pnpm looks a dependency up even when the project has its tarball, unless it is a peer too.
  if (!release) Object.assign(fields.peerDependencies, pinned(Object.keys(fields.dependencies)));
  else if (napi) Object.assign(fields.optionalDependencies, pinned(addons));
  // `apcore init` installs every package, and that must not bring NestJS into a project that does not use it.
  const frameworks = Object.keys(fields.peerDependencies).filter((name) => !name.startsWith(SCOPE));
  const optional = Object.fromEntries(frameworks.map((name) => [name, { optional: true }]));
  return {
    ...kept,
    ...(!release && frameworks.length > 0 && { peerDependenciesMeta: optional }),
    repository: repositoryField(`packages/${pkg.id}`),
    files: undefined,
    ...entryFields(pkg),
    ...Object.fromEntries(
      Object.entries(fields).map(([field, value]) => [field, Object.keys(value).length > 0 ? value : undefined]),
    ),
  };
}
