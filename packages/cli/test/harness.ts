import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/apcore.js', import.meta.url));

export interface RunOptions {
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
  cwd?: string;
  /** Another entry point than the `apcore` command. */
  bin?: string;
}

export interface Result {
  code: number | null;
  stdout: string;
  stderr: string;
  /** stdout, parsed. */
  readonly json: ReturnType<typeof JSON.parse>;
  /** The last line of stderr, parsed: the error, when `--format json` was given. */
  readonly error: ReturnType<typeof JSON.parse>;
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  /** Resolves to the first match in what either stream has printed. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  done: Promise<Result>;
}

/** An environment with a home folder inside the project, and none of the caller's settings. */
export function environment(project: string, env: Record<string, string> = {}): Record<string, string> {
  const { PATH = '', APCORE_ENGINE } = process.env;
  return { PATH, HOME: join(project, '.home'), LANG: 'C.UTF-8', ...(APCORE_ENGINE && { APCORE_ENGINE }), ...env };
}

/** Follows a process, and ends it with the test. */
export function follow(child: ChildProcessWithoutNullStreams): Running {
  const seen = { stdout: '', stderr: '' };
  let ended = false;
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      seen[name] += text;
    });
  }
  child.stdin.on('error', () => {});
  onTestFinished(() => void child.kill('SIGKILL'));
  const done = new Promise<Result>((resolve) => {
    child.on('close', (code) => {
      ended = true;
      const parse = (text: string) => {
        try {
          return JSON.parse(text);
        } catch {
          throw new Error(`Not JSON (exit ${code}):\n${seen.stdout}\n${seen.stderr}`);
        }
      };
      const result = Object.defineProperties(
        { code, ...seen },
        {
          json: { get: () => parse(seen.stdout) },
          error: { get: () => parse(seen.stderr.trim().split('\n').at(-1) ?? '') },
        },
      );
      resolve(result as Result);
    });
  });
  const waitFor = async (pattern: RegExp) => {
    for (;;) {
      const match = pattern.exec(seen.stdout) ?? pattern.exec(seen.stderr);
      if (match) return match;
      if (ended) throw new Error(`It ended without ${pattern}:\n${seen.stdout}\n${seen.stderr}`);
      await new Promise((resolve) => setTimeout(resolve, 15));
    }
  };
  return { child, waitFor, done };
}

const wordsOf = (args: string | string[]) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

/** Starts the real binary in a project, and leaves its stdin open. A string of arguments is split at spaces. */
export function start(project: string, args: string | string[], { env, cwd, bin = BIN }: RunOptions = {}): Running {
  return follow(
    spawn(process.execPath, [bin, ...wordsOf(args)], { cwd: cwd ?? project, env: environment(project, env) }),
  );
}

/** Runs the real binary to its end. */
export function apcore(project: string, args: string | string[], options: RunOptions = {}): Promise<Result> {
  const { child, done } = start(project, args, options);
  child.stdin.end(options.stdin);
  return done;
}

/** Starts a program on a pseudo-terminal. Writing to stdin types, and stdout is the screen. It needs python3. */
export function onTerminal(
  project: string,
  command: string[],
  env: Record<string, string> = {},
  columns = 80,
): Running {
  const script = fileURLToPath(new URL('terminal.py', import.meta.url));
  return follow(
    spawn('python3', [script, String(columns), ...command], {
      cwd: project,
      env: environment(project, { TERM: 'xterm', ...env }),
    }),
  );
}
