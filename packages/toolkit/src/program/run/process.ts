import { spawn } from 'node:child_process';
import { endOnExit, killTree } from './process-tree.js';

/** One run of a program. */
export interface ProcessRequest {
  argv: readonly string[];
  env: Record<string, string>;
  cwd?: string;
  stdin?: string;
  /** A call needs none: the executor aborts `signal` at its timeout. */
  timeoutMs?: number;
  /** For both streams together. */
  maxOutputBytes: number;
  signal?: AbortSignal;
}

/** How a run ended. */
export interface ProcessResult {
  /** Set when the run was cut short, and why. */
  stopped?: 'timeout' | 'output' | 'cancelled';
  exitCode: number | null;
  signal: NodeJS.Signals | null;
  stdout: Buffer;
  stderr: Buffer;
}

/** How long output is awaited after the program has exited, when something it started still holds the pipes. */
const DRAIN_MS = 1000;

/** Runs a program without a shell or a terminal. Rejects only if it cannot be started. */
export async function runProcess(request: ProcessRequest): Promise<ProcessResult> {
  request.signal?.throwIfAborted();
  const [file = '', ...args] = request.argv;
  // Its own session has no terminal to prompt on, and can be ended as a group.
  const detached = process.platform !== 'win32';
  const { cwd, env } = request;
  const child =
    request.stdin === undefined
      ? spawn(file, args, { cwd, env, detached, windowsHide: true, stdio: ['ignore', 'pipe', 'pipe'] })
      : spawn(file, args, { cwd, env, detached, windowsHide: true });
  const { pid } = child;
  if (pid === undefined) return new Promise((_, reject) => child.once('error', reject));

  const release = endOnExit(pid);
  const closed = new Promise<void>((resolve) => child.once('close', () => resolve()));
  const closePipes = () => {
    for (const pipe of child.stdio) pipe?.destroy();
  };
  let stopped: ProcessResult['stopped'];
  let killed: Promise<void> | undefined;
  const stop = (reason?: ProcessResult['stopped']) => {
    stopped ??= reason;
    killed ??= killTree(pid, closed).then(closePipes);
  };
  const cancel = () => stop('cancelled');
  request.signal?.addEventListener('abort', cancel);
  let timer = request.timeoutMs ? setTimeout(stop, request.timeoutMs, 'timeout') : undefined;
  child.once('exit', () => {
    clearTimeout(timer);
    timer = setTimeout(stop, DRAIN_MS);
  });

  let size = 0;
  const [stdout = [], stderr = []] = [child.stdout, child.stderr].map((pipe) => {
    const chunks: Buffer[] = [];
    pipe.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= request.maxOutputBytes) chunks.push(chunk);
      else {
        pipe.pause();
        stop('output');
      }
    });
    return chunks;
  });
  // A program may exit without reading its input.
  child.stdin?.on('error', () => {}).end(request.stdin);

  await closed;
  clearTimeout(timer);
  request.signal?.removeEventListener('abort', cancel);
  await killed;
  release();
  const { exitCode, signalCode: signal } = child;
  return { stopped, exitCode, signal, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) };
}
