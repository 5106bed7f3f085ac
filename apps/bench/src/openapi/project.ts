import { execFile, spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { BIN } from '../load/served-command.js';

/** A folder in which the `apcore` command is run. */
export class Project {
  constructor(
    readonly dir: string,
    private readonly heapMb?: number,
  ) {
    mkdirSync(dir, { recursive: true });
  }

  /** The milliseconds that a command takes. It throws if the command fails, or does not print `expected`. */
  async time(args: string[], expected: string): Promise<number> {
    const start = performance.now();
    const { stdout } = await promisify(execFile)(process.execPath, this.argv(args), {
      ...this.place(),
      maxBuffer: 1 << 28,
    });
    if (!stdout.includes(expected)) throw new Error(`apcore ${args.join(' ')} printed ${stdout.slice(0, 200)}`);
    return performance.now() - start;
  }

  /** The bytes of each tool that `apcore serve` lists, over all pages. */
  async toolSizes(): Promise<number[]> {
    const server = spawn(process.execPath, this.argv(['serve']), {
      ...this.place(),
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
    const send = (message: object) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
    let id = 0;
    const ask = async (method: string, params: object): Promise<{ tools: object[]; nextCursor?: string }> => {
      send({ id: ++id, method, params });
      const { value, done } = await lines.next();
      if (done) throw new Error(`apcore serve ended before it answered ${method}`);
      return JSON.parse(value).result;
    };
    try {
      await ask('initialize', {
        protocolVersion: '2025-11-25',
        capabilities: {},
        clientInfo: { name: 'bench', version: '1' },
      });
      send({ method: 'notifications/initialized' });
      const sizes: number[] = [];
      let cursor: string | undefined;
      do {
        const { tools, nextCursor } = await ask('tools/list', { cursor });
        sizes.push(...tools.map((tool) => Buffer.byteLength(JSON.stringify(tool))));
        cursor = nextCursor;
      } while (cursor);
      return sizes;
    } finally {
      server.kill();
    }
  }

  private argv(args: string[]): string[] {
    return [...(this.heapMb ? [`--max-old-space-size=${this.heapMb}`] : []), BIN, ...args];
  }

  private place(): { cwd: string; env: Record<string, string> } {
    return { cwd: this.dir, env: { HOME: this.dir } };
  }
}
