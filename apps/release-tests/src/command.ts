import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';

/** How a run of the command ended. */
export interface Ended {
  code: number;
  stdout: string;
  stderr: string;
}

/** The `apcore` command of a built checkout, run in one project. */
export class Command {
  private readonly program: string;
  private readonly options: { cwd: string; env: NodeJS.ProcessEnv };

  constructor(checkout: string, project: string, env: NodeJS.ProcessEnv = {}) {
    this.program = join(checkout, 'packages/cli/bin/apcore.js');
    this.options = { cwd: project, env: { ...process.env, ...env } };
  }

  attempt(...args: string[]): Promise<Ended> {
    return new Promise((resolve) => {
      execFile(process.execPath, [this.program, ...args], this.options, (error, stdout, stderr) =>
        resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
      );
    });
  }

  /** What the command prints. It throws if the command fails. */
  async text(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await this.attempt(...args);
    if (code !== 0) throw new Error(`apcore ${args.join(' ')} exited with ${code}: ${stderr}`);
    return stdout;
  }

  async json<Printed>(...args: string[]): Promise<Printed> {
    return JSON.parse(await this.text(...args));
  }

  /** Starts a command that runs until it is stopped. */
  start(...args: string[]): { stderr: Readable; stop(): Promise<unknown> } {
    const child = spawn(process.execPath, [this.program, ...args], this.options);
    const exited = once(child, 'exit');
    return { stderr: child.stderr, stop: () => Promise.all([exited, child.kill()]) };
  }

  /** Runs `use` while the project is served with every route. */
  async whileServing<T>(use: (origin: string) => Promise<T>): Promise<T> {
    const flags = ['--transport', 'sse', '--port', '0', '--a2a', '--explorer', '--allow-execute'];
    const server = this.start('serve', ...flags);
    try {
      let said = '';
      for await (const chunk of server.stderr.iterator({ destroyOnReturn: false })) {
        said += chunk;
        const origin = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(said)?.[0];
        if (origin) return await use(origin);
      }
      throw new Error(`The server did not start: ${said}`);
    } finally {
      await server.stop();
    }
  }
}
