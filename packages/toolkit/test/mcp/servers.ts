import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { APCore } from '@apcore/core';
import { serve } from '@apcore/mcp';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler } from '@modelcontextprotocol/server';
import { onTestFinished } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { scanMcp, writeBindings } from '../../src/index.js';
import { notesServer } from '../fixtures/mcp/notes.mjs';

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/mcp/${name}`, import.meta.url));

/** The address of one of the reference servers, such as `everything`. */
export const reference = (name, ...args) => ({
  command: process.execPath,
  args: [createRequire(import.meta.url).resolve(`@modelcontextprotocol/server-${name}/dist/index.js`), ...args],
});

export const tool = (name, more = {}) => ({
  name,
  description: `The tool ${name}`,
  inputSchema: { type: 'object' },
  ...more,
});

export const textOf = ({ content }) => content.map(({ text }) => text).join('\n');

export const quiet = { debug() {}, info() {}, warn() {}, error() {} };

/** Starts a program that prints `port N` once it listens on loopback. */
export async function listening({ command, args }, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  const stop = () => {
    child.kill('SIGKILL');
    return exited;
  };
  onTestFinished(stop);
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  let printed = String(line);
  while (!/port \d+/.test(printed))
    printed += await Promise.race([once(child.stdout, 'data'), exited.then(() => Promise.reject(new Error(printed)))]);
  child.stdout.resume();
  const port = /port (\d+)/.exec(printed)[1];
  return { origin: `http://127.0.0.1:${port}`, port, stop };
}

/** The everything server over `stdio`, `streamableHttp` or `sse`. */
export async function everything(transport, port = '0') {
  const { command, args } = reference('everything', transport);
  if (transport === 'stdio') return { address: { command, args } };
  const server = await listening({ command, args: ['--import', fixture('on-loopback.mjs'), ...args] }, { PORT: port });
  return { ...server, address: { url: `${server.origin}/${transport === 'sse' ? 'sse' : 'mcp'}` } };
}

/**
 * The fixture `notes.mjs`, over `legacy` or `modern` stdio, or over `http`. `guard` sees each HTTP request first, and
 * gives the caller's name unless it has answered.
 */
export async function notes(kind, tools, guard = () => '') {
  const dir = tempProject();
  const setTools = (next) => writeFileSync(join(dir, 'tools.json'), JSON.stringify(next));
  const log = () => (existsSync(join(dir, 'log')) ? readFileSync(join(dir, 'log'), 'utf8').trim().split('\n') : []);
  setTools(tools);
  if (kind !== 'http')
    return { setTools, log, address: { command: process.execPath, args: [fixture('notes.mjs'), dir, kind] } };
  const announce = () => handler.notify.toolsChanged();
  const handler = createMcpHandler(({ era, requestInfo }) =>
    notesServer(dir, { era, announce, caller: requestInfo.headers.get('x-caller') }),
  );
  const handle = toNodeHandler(handler);
  const http = createServer(async (request, response) => {
    request.headers['x-caller'] = await guard(request, response);
    if (!response.headersSent) handle(request, response);
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void http.close().closeAllConnections());
  return { setTools, log, http, address: { url: `http://127.0.0.1:${http.address().port}/mcp` } };
}

export async function scanInto(projectDir, address, options = {}) {
  return writeBindings(await scanMcp(address, { prefix: 'up', projectDir, ...options }), { projectDir, acl: 'none' });
}

export async function load(dir, options = {}) {
  const app = await APCore.load(dir, { logger: quiet, ...options });
  onTestFinished(() => app.close());
  return app;
}

/** A project that fronts a server under the prefix `up`, and runs its tools without approval. */
export async function front(address, options = {}) {
  const dir = tempProject({ 'apcore.yaml': 'approval: { when_unavailable: allow, ask_caller: false }' });
  const report = await scanInto(dir, address, options);
  return { dir, report, app: await load(dir) };
}

export async function served(app, options = {}) {
  const server = await serve(app, { transport: 'streamable-http', port: 0, ...options });
  onTestFinished(() => server.close());
  return server.url;
}

/** An official client of our own server. With `elicit`, it answers questions. */
export async function clientOf(url, { era = 'legacy', elicit, token } = {}) {
  const options = {
    capabilities: elicit ? { elicitation: {} } : {},
    versionNegotiation: { mode: era === 'modern' ? { pin: '2026-07-28' } : era },
  };
  const client = new Client({ name: 'test', version: '1' }, options);
  if (elicit) client.setRequestHandler('elicitation/create', ({ params }) => elicit(params));
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
  onTestFinished(() => client.close());
  return client;
}
