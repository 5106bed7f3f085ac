import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { addOverMcp } from './mcp.mjs';
import { writeProject } from './project.mjs';

const ENGINE = `import { getEngineInfo } from '@apcore/core';
export default { description: 'Names the engine', inputSchema: {}, outputSchema: {}, execute: () => getEngineInfo() };`;

/** Uses only the installed commands, so it also fits an install from git. */
export default async function cli() {
  const env = { ...process.env, HOME: resolve(mkdtempSync('home-')) };
  const bin = (name) => resolve('node_modules/.bin', name);
  const run = (name, cwd, ...args) => execFileSync(bin(name), args, { cwd, env, encoding: 'utf8' });

  const fresh = join(env.HOME, 'fresh');
  mkdirSync(fresh);
  run('apcore', fresh, 'init');
  assert(JSON.parse(run('apcore-cli', fresh, 'list', '--format', 'json')).length > 0);

  const cwd = writeProject({ 'apcore.yaml': 'project: { name: job }', 'extensions/host/engine.ts': ENGINE });
  assert.deepEqual(JSON.parse(run('apcore', cwd, 'math.add', '--a', '2', '--b', '3')), { sum: 5 });

  const server = spawn(bin('apcore'), ['serve', '--port', '0', '--a2a'], { cwd, env });
  try {
    let log = '';
    for await (const chunk of server.stderr.iterator({ destroyOnReturn: false })) {
      log += chunk;
      if (/http:\S+\/mcp\s/.test(log)) break;
    }
    await addOverMcp(/http:\S+\/mcp/.exec(log)?.[0] ?? assert.fail(log));
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
  return JSON.parse(run('apcore', cwd, 'host.engine')).name;
}
