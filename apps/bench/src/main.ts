import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import type { Row } from './measure.js';

const folder = new URL('suites/', import.meta.url);
const known = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No suite is called ${unknown.join(', ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : known) {
  const suite: { default(): Promise<Row[]> } = await import(new URL(`${name}.js`, folder).href);
  const rows = await suite.default();
  console.log(`\n### ${name}\n\n| Case | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|`);
  for (const row of rows) {
    const verdict = row.met === undefined ? '' : row.met ? ': met' : ': **missed**';
    console.log(`| ${row.case} | ${row.ours} | ${row.peer} | ${row.ratio} | ${row.target ?? ''}${verdict} |`);
  }
}
