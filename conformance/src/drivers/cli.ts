import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Identity } from '@apcore/core';
import type { Driver } from '../driver.js';

const require = createRequire(import.meta.url);

export const cli: Driver = async (dir) => {
  const manifest = require.resolve('@apcore/cli/package.json');
  const bin = join(dirname(manifest), require(manifest).bin.apcore);
  const apcore = (args: string[], { id, type, roles, attrs }: Identity, stdin = '') =>
    new Promise<{ failed: boolean; stdout: string; stderr: string }>((resolve) => {
      const who = ['--as', id, '--identity-type', type, ...roles.flatMap((role) => ['--role', role])];
      for (const [name, value] of Object.entries(attrs)) who.push('--attr', `${name}:=${JSON.stringify(value)}`);
      const child = execFile(
        process.execPath,
        [bin, ...who, '--format', 'json', ...args],
        { cwd: dir, env: { ...process.env, APCORE_CLI_AUDIT_FILE: 'false' } },
        (error, stdout, stderr) => resolve({ failed: error !== null, stdout, stderr }),
      );
      child.stdin?.on('error', () => undefined).end(stdin);
    });
  return {
    async call(moduleId, inputs, identity) {
      const raw = await apcore(['call', moduleId, '--input', '-'], identity, JSON.stringify(inputs));
      return raw.failed
        ? { error: JSON.parse(raw.stderr.trim().split('\n').at(-1) ?? ''), raw }
        : { output: JSON.parse(raw.stdout), raw };
    },
    async list(identity) {
      const modules: { id: string }[] = JSON.parse((await apcore(['list'], identity)).stdout);
      return modules.map(({ id }) => id);
    },
    close: async () => undefined,
  };
};
