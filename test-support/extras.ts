import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';

export const repoRoot = fileURLToPath(new URL('..', import.meta.url));

const ifExists = (path: string) => (existsSync(path) ? path : undefined);

/** A path in the public test data, which lives beside the repository or at `APCORE_TEST_DATA`. */
export function sharedData(...parts: string[]): string | undefined {
  return ifExists(join(process.env.APCORE_TEST_DATA ?? join(repoRoot, '..', 'shared', 'data'), ...parts));
}

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The interpreter of the environment that `.ci/run` fills, if it can import these packages. */
export function pythonWith(...importNames: string[]): string | undefined {
  const python = ifExists(join(repoRoot, '.cache', 'venv', 'bin', 'python'));
  const probe = 'import sys, importlib.util as u; sys.exit(any(u.find_spec(n) is None for n in sys.argv[1:]))';
  return python && spawnSync(python, ['-c', probe, ...importNames]).status === 0 ? python : undefined;
}

/** A PostgreSQL server on loopback that the tests may fill. */
export function postgresUrl(): string | undefined {
  return process.env.APCORE_TEST_POSTGRES_URL;
}

/** `describe` for tests that need an extra. Without it they skip by name, and in CI they fail. */
export function needs(extra: string, present: unknown): (title: string, body: () => void) => void {
  if (present) return describe;
  return (title) => {
    const name = `${title} (needs ${extra})`;
    if (!process.env.CI) {
      console.warn(`skipped: ${name}`);
      it.skip(name);
    } else {
      it(name, () => {
        throw new Error(`${extra} is missing, and CI may not skip tests.`);
      });
    }
  };
}
