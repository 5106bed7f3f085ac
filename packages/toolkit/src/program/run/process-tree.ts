import { execFile, execFileSync } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { promisify } from 'node:util';

/** Time for a program to remove its lock files after SIGTERM. */
const GRACE_MS = 500;

const running = new Set<number>();

/** Ends the process group `pid` if Node exits first. Returns the function that lets it go. */
export function endOnExit(pid: number): () => void {
  if (running.size === 0) process.once('exit', endAll);
  running.add(pid);
  return () => {
    running.delete(pid);
    if (running.size === 0) process.off('exit', endAll);
  };
}

function endAll(): void {
  for (const pid of running) signalGroup(pid, 'SIGKILL');
}

/** Ends a child that leads its own process group, with all its descendants, also those that left the group. */
export async function killTree(pid: number, closed: Promise<unknown>): Promise<void> {
  const descendants = process.platform === 'win32' ? [] : await descendantsOf(pid).catch(() => []);
  signalGroup(pid, 'SIGTERM');
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, GRACE_MS);
    void closed.then(() => resolve(clearTimeout(timer)));
  });
  signalGroup(pid, 'SIGKILL');
  for (const descendant of descendants) ignoreMissing(() => process.kill(descendant, 'SIGKILL'));
}

function signalGroup(pid: number, signal: NodeJS.Signals): void {
  ignoreMissing(() =>
    process.platform === 'win32'
      ? execFileSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true })
      : process.kill(-pid, signal),
  );
}

function ignoreMissing(kill: () => unknown): void {
  try {
    kill();
  } catch {
    // The process has already ended.
  }
}

async function descendantsOf(root: number): Promise<number[]> {
  const pairs = await parentsByPid();
  const found = new Set([root]);
  for (const parent of found) for (const [pid, ppid] of pairs) if (ppid === parent && pid) found.add(pid);
  found.delete(root);
  return [...found];
}

async function parentsByPid(): Promise<number[][]> {
  if (process.platform !== 'linux') {
    const { stdout } = await promisify(execFile)('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=']);
    return stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  }
  // Small containers have no `ps`.
  const pids = (await readdir('/proc')).filter((name) => /^\d+$/.test(name));
  return Promise.all(
    pids.map(async (pid) => {
      const stat = await readFile(`/proc/${pid}/stat`, 'latin1').catch(() => '');
      return [Number(pid), Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])];
    }),
  );
}
