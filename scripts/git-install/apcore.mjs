#!/usr/bin/env node
// The `apcore` command of an install from git. It starts the one that prepare.mjs built.
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

let manifest = new URL('../../dist/command/node_modules/@apcore/cli/package.json', import.meta.url);
if (!existsSync(manifest)) {
  console.error(
    'apcore was not built, because its "prepare" script did not run. Install it again with scripts allowed, ' +
      'or install the tarballs, which need no scripts: see docs/start/installing.md in the repository.',
  );
  process.exit(1);
}
const words = process.argv.slice(2);
if (words[0] === 'init' && !words.includes('--help') && !words.includes('-h')) {
  const installed = (await import('./hand-over.mjs')).handOver();
  if (installed) manifest = pathToFileURL(installed);
}
await import(new URL(JSON.parse(readFileSync(manifest, 'utf8')).bin.apcore, manifest).href);
