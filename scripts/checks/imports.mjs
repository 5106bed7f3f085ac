// Checks that imports point one way, go through entry points, and name only what the package declares.
// An argument names another workspace to check.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { readPackages, runtimeDependencies, SCOPE } from '../packages.mjs';
import { root as ownRoot } from '../workspace.mjs';
import { importsOf } from './sources.mjs';

/**
 * What each package may import.
 * @type {Record<string, string[]>}
 */
const LAYERS = {
  native: [],
  core: ['native'],
  toolkit: ['core'],
  store: ['core'],
  agents: ['core'],
  http: ['core', 'explorer'],
  mcp: ['core', 'http'],
  a2a: ['core', 'http'],
  nestjs: ['core', 'http', 'mcp', 'a2a'],
  cli: ['native', 'core', 'toolkit', 'store', 'http', 'mcp', 'a2a'],
};

const root = resolve(process.argv[2] ?? ownRoot);
const packages = readPackages(root);
const apps = readPackages(root, 'apps');

/** @type {(id: string, name: string) => string | undefined} */
function wrongWay(id, name) {
  const allowed = LAYERS[id] ?? [];
  if (!name.startsWith(SCOPE) || allowed.includes(name.slice(SCOPE.length))) return;
  return `points the wrong way: ${id} may use ${allowed.join(', ') || 'no other package'}`;
}

/** @type {(pkg: import('../packages.mjs').Package, file: string, specifier: string) => string | undefined} */
function judge({ id, dir, manifest }, file, specifier) {
  if (isBuiltin(specifier) || specifier.startsWith('#')) return;
  if (specifier.startsWith('.')) {
    const inside = resolve(dirname(file), specifier).startsWith(dir + sep);
    return inside ? undefined : 'leaves the package: import an entry point by name';
  }
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  if (wrongWay(id, name)) return wrongWay(id, name);
  const target = [...packages, ...apps].find((other) => other.manifest.name === name);
  if (target && !(`.${specifier.slice(name.length)}` in (target.manifest.exports ?? {}))) {
    return `is not an entry point of ${name}`;
  }
  // A private app is bundled into the package that uses it.
  if (target?.manifest.private || runtimeDependencies(manifest).includes(name)) return;
  return `is not among the dependencies of ${manifest.name}`;
}

const problems = [];
for (const pkg of packages) {
  if (!LAYERS[pkg.id]) problems.push(`packages/${pkg.id} has no place in LAYERS, in scripts/checks/imports.mjs.`);
  for (const name of runtimeDependencies(pkg.manifest)) {
    const problem = wrongWay(pkg.id, name);
    if (problem) problems.push(`packages/${pkg.id}/package.json: "${name}" ${problem}.`);
  }
  for (const { file, line, specifier } of importsOf(pkg.dir)) {
    const problem = judge(pkg, file, specifier);
    if (problem) problems.push(`${relative(root, file)}:${line}: "${specifier}" ${problem}.`);
  }
}
if (problems.length > 0) {
  console.error(problems.join('\n'));
  process.exit(1);
}
console.log(`The imports of ${packages.length} packages point the right way.`);
