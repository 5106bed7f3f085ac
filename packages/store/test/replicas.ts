import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { tempProject } from '../../../test-support/project.js';

const PROGRAM = fileURLToPath(new URL('fixtures/replica.mjs', import.meta.url));

/** Starts processes that share one store and one file of effects. */
export function cluster(url: string, more = {}) {
  const file = join(tempProject({ effects: '' }), 'effects');
  const effects = (event = 'ran') =>
    readFileSync(file, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter((effect) => effect.event === event);

  async function launch(...args: string[]) {
    const env = { ...process.env, APCORE_STORE_URL: url, ...more };
    const child = spawn(process.execPath, [PROGRAM, file, ...args], { env, stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(child, 'exit');
    const kill = async () => {
      child.kill('SIGKILL');
      await exited;
    };
    onTestFinished(kill);
    const [port] = await Promise.race([once(child.stdout, 'data'), exited]);
    if (child.exitCode !== null) throw new Error('The replica did not start.');
    const call = async (id: string, inputs: object, as = 'agent-1') => {
      const body = JSON.stringify({ id, inputs, as });
      return (await fetch(`http://127.0.0.1:${Number(port)}`, { method: 'POST', body })).json();
    };
    return { call, kill, pid: child.pid };
  }
  return { launch, effects };
}
