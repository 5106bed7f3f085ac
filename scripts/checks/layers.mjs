// Checks the structure inside packages: imports point down the layers, and no circle of imports grows large.
// Imports of types and dynamic imports count. An argument names another workspace to check.
import { dirname, join, relative, resolve, sep } from 'node:path';
import { readPackages } from '../packages.mjs';
import { root as ownRoot } from '../workspace.mjs';
import { importsOf } from './sources.mjs';

/**
 * The top-level folders of a package, from the bottom. The entry points, beside the folders, are above them all.
 * @type {Record<string, string[]>}
 */
const LAYERS = {
  core: 'base schema config model governance views loading registry executor services tools app'.split(' '),
};

/** @type {Record<string, number>} */
const MAX_FILES_IN_CIRCLE = { core: 20, cli: 10 };

/** @typedef {Map<string, string[]>} Graph The files that each file imports, by their paths below `src`. */

/**
 * The groups of files that all reach each other.
 * @param {Graph} graph
 */
function circlesOf(graph) {
  const reach = new Map(
    [...graph].map(([file, imported]) => {
      const reached = new Set(imported);
      for (const other of reached) for (const next of graph.get(other) ?? []) reached.add(next);
      return [file, reached];
    }),
  );
  const groups = [...reach].map(([file, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(file)).sort(),
  );
  return [...new Map(groups.map((group) => [group[0], group])).values()];
}

/** @type {(layers: string[], path: string) => number} */
const heightOf = (layers, path) => (path.includes(sep) ? layers.indexOf(path.split(sep)[0] ?? '') : layers.length);

const root = resolve(process.argv[2] ?? ownRoot);
const problems = new Set();
const largest = [];
for (const { id, dir } of readPackages(root)) {
  const layers = LAYERS[id];
  const limit = MAX_FILES_IN_CIRCLE[id];
  if (!layers && !limit) continue;
  const source = join(dir, 'src');
  /** @type {Graph} */
  const graph = new Map();
  for (const { file, line, specifier } of importsOf(dir)) {
    if (!specifier.startsWith('.')) continue;
    const from = relative(source, file);
    const to = relative(source, resolve(dirname(file), specifier)).replace(/\.js$/, '.ts');
    graph.set(from, [...(graph.get(from) ?? []), to]);
    if (!layers) continue;
    const unplaced = [from, to].find((path) => heightOf(layers, path) < 0);
    if (unplaced) {
      problems.add(
        `packages/${id}/src/${unplaced.split(sep)[0]} has no place in LAYERS, in scripts/checks/layers.mjs.`,
      );
    } else if (heightOf(layers, to) > heightOf(layers, from)) {
      problems.add(`${relative(root, file)}:${line}: "${specifier}" points up. The order is ${layers.join(' < ')}.`);
    }
  }
  const circles = circlesOf(graph);
  largest.push(`${Math.max(0, ...circles.map(({ length }) => length))} files in ${id}`);
  for (const circle of circles.filter(({ length }) => length > (limit ?? Infinity))) {
    problems.add(`${circle.length} files of ${id} import each other, and at most ${limit} may: ${circle.join(', ')}.`);
  }
}
if (problems.size > 0) {
  console.error([...problems].join('\n'));
  process.exit(1);
}
console.log(`Imports point down the layers. The largest circles have ${largest.join(' and ')}.`);
