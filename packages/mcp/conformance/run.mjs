// Runs the official conformance tool against ordinary modules, served through the public API.
// Arguments replace the two requirement sets: `node conformance/run.mjs --scenario tools-list --verbose`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { APCore } from '@apcore/core';
import { serve } from '@apcore/mcp';
import { content } from './content.mjs';
import { node22 } from './node22.mjs';
import { questions } from './questions.mjs';
import { tasks } from './tasks.mjs';
import { tools } from './tools.mjs';

const node = node22();
const tool = createRequire(import.meta.url).resolve('@modelcontextprotocol/conformance/dist/index.js');
const given = process.argv.slice(2);
const runs = given.length > 0 ? [given] : ['2025-11-25', '2026-07-28'].map((revision) => ['--requirements', revision]);

const quiet = () => {};
const app = new APCore({ logger: { debug: quiet, info: quiet, warn: console.warn, error: console.error } });
for (const [id, module] of Object.entries({ ...tools, ...questions, ...content, ...tasks }))
  await app.register(id, module);
const server = await serve(app, { transport: 'streamable-http', port: 0, name: 'apcore-conformance' });

const verdicts = [];
for (const flags of runs) {
  const [code] = await once(spawn(node, [tool, 'server', '--url', server.url, ...flags], { stdio: 'inherit' }), 'exit');
  verdicts.push(`${flags.join(' ')}: ${code === 0 ? 'passed' : 'FAILED'}`);
  if (code !== 0) process.exitCode = 1;
}
await server.close();
await app.close();
console.log(`\n${verdicts.join('\n')}`);
