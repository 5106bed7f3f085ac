import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { ServerProcess } from './server-process.js';

const fromBench = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.resolve('#suites/any.js')));

/** The `apcore` command. */
export const BIN = fileURLToPath(new URL('bin/apcore.js', import.meta.resolve('@apcore/cli/package.json')));
const PYTHON = fromBench('../../.cache/venv/bin/python');

export const NO_FASTMCP = 'not installed; .ci/run installs it';
export const hasFastMcp = (): boolean => spawnSync(PYTHON, ['-c', 'import fastmcp']).status === 0;

export type Served = Pick<ServerProcess, 'url' | 'stop'>;

/** Starts a program that says on stderr where it listens. */
async function startCommand(command: string, args: string[]): Promise<Served> {
  const env = { ...process.env, FASTMCP_CHECK_FOR_UPDATES: 'off' };
  const child = spawn(command, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    let printed = '';
    child.stderr.on('data', (text) => {
      printed += text;
      const [, address] = /Serving.* at (http\S+)/.exec(printed) ?? [];
      if (address) resolve(address);
    });
    void exited.then(() => reject(new Error(`${command} ended early:\n${printed}`)));
  });
  return { url, stop: async () => void (await Promise.all([exited, child.kill()])) };
}

/** `apcore serve` over HTTP, with its defaults. */
export const serveProject = (dir: string): Promise<Served> =>
  startCommand(process.execPath, [BIN, 'serve', '--project', dir, '--transport', 'streamable-http', '--port', '0']);

/** Starts `peers/<name>.py`. */
export const servePython = (name: string, ...args: string[]): Promise<Served> =>
  startCommand(PYTHON, [fromBench(`peers/${name}.py`), ...args]);
