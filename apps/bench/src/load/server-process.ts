import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { programPath } from '../measure.js';

/** A server in a process of its own. */
export interface ServerProcess {
  url: string;
  /** The bytes of heap and buffers in use after a full collection. */
  memory(): Promise<number>;
  stop(): Promise<void>;
}

/** Starts `src/programs/<name>.ts` and waits until it calls `announce`. */
export async function startServer(name: string, ...args: string[]): Promise<ServerProcess> {
  const child = fork(programPath(name), args, { execArgv: ['--expose-gc'] });
  const exited = once(child, 'exit');
  const died = exited.then(([code]) => Promise.reject(new Error(`${name} exited with ${code}`)));
  const nextMessage = async (): Promise<unknown> => (await Promise.race([once(child, 'message'), died]))[0];
  return {
    url: String(await nextMessage()),
    async memory() {
      child.send('memory');
      return Number(await nextMessage());
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Called by the program once it listens. */
export function announce(url: string | undefined): void {
  process.on('disconnect', () => process.exit());
  process.on('message', async () => {
    // Closed sockets and finalisers need a turn of the loop between collections.
    for (let pass = 0; pass < 3; pass++) {
      await sleep(100);
      globalThis.gc?.();
    }
    const { heapUsed, external } = process.memoryUsage();
    process.send?.(heapUsed + external);
  });
  process.send?.(url ?? '');
}
