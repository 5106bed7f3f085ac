import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@apcore/core';
import { type JSONRPCMessage, serializeMessage, type Transport } from '@modelcontextprotocol/client';
import { isRecord } from '../../json/records.js';
import { childEnvironment } from '../../program/run/environment.js';
import { launchArgv, locateProgram } from '../../program/run/locate.js';
import { endOnExit, killTree } from '../../program/run/process-tree.js';
import type { ServerSettings } from '../settings.js';
import { LinkFault, MAX_MESSAGE_BYTES, masked } from './faults.js';

const MAX_STDERR_KEPT = 2000;
/** Time for a server to leave by itself once its input has closed. */
const GRACE_MS = 1000;
/** Its input is a pipe from us, which closes however we end, `kill -9` included. It then ends the group `$1`. */
const WATCHDOG = 'read line; sleep 1; kill -s KILL -- "-$1"';

/**
 * The stdio transport of the official client. Unlike the SDK's own, it ends what the server has started as well, as
 * `npx` requires, lets an idle program exit, and starts the server once where the SDK starts a second copy to probe it.
 */
export class ChildTransport implements Transport {
  onmessage?: Transport['onmessage'];
  onclose?: () => void;
  /** The end of what the server has written to stderr. With `pid`, it also tells the client that this is stdio. */
  stderr = '';
  pid: number | undefined;
  /** Why the connection ended, unless we ended it. */
  fault: LinkFault | undefined;
  private child: ChildProcessWithoutNullStreams | undefined;
  private exited: Promise<unknown> | undefined;
  private closing = false;
  private partial: Buffer[] = [];
  private partialBytes = 0;

  constructor(
    private readonly settings: ServerSettings,
    private readonly projectDir: string,
    private readonly secrets: readonly string[],
    private readonly logger: Logger | undefined,
  ) {}

  async start(): Promise<void> {
    const { command = '', args = [], env, name } = this.settings;
    if (process.permission?.has('child') === false) {
      const guidance = 'Call it without the sandbox.';
      throw new LinkFault('a sandboxed process cannot start it', { sent: false, code: 'UPSTREAM_ERROR', guidance });
    }
    const cwd = resolve(this.projectDir, this.settings.cwd ?? '.');
    if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw this.notStarted('its working folder', cwd);
    const program = locateProgram(/[\\/]/.test(command) ? resolve(cwd, command) : command);
    if (!program) throw this.notStarted('its program', command);
    const [file = program, ...leading] = launchArgv(program);
    const detached = process.platform !== 'win32';
    const options = { cwd, env: childEnvironment(program, [], env), detached, windowsHide: true };
    const child = spawn(file, [...leading, ...args], options);
    this.child = child;
    child.stdin.on('error', () => {});
    child.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      const shown = masked(text, this.secrets);
      this.stderr = (this.stderr + shown).slice(-MAX_STDERR_KEPT);
      this.logger?.debug(`${name}: ${shown.trimEnd()}`);
    });
    await once(child, 'spawn');
    this.pid = child.pid;
    this.exited = this.follow(child, child.pid ?? 0, detached);
  }

  async send(message: JSONRPCMessage): Promise<void> {
    const stdin = this.child?.stdin;
    if (this.fault || !stdin?.writable) throw new LinkFault('it has stopped', { sent: false });
    // The requests of one turn of the event loop go out in one write, which saves both sides a system call each.
    if (!stdin.writableCorked) {
      stdin.cork();
      setImmediate(() => stdin.uncork());
    }
    stdin.write(serializeMessage(message));
  }

  async close(): Promise<void> {
    const { child, pid, exited } = this;
    if (!child || !pid || !exited) return;
    this.closing = true;
    child.ref();
    child.stdin.end();
    const left = await Promise.race([exited.then(() => true), sleep(GRACE_MS, false, { ref: false })]);
    if (!left) await killTree(pid, exited);
    await exited;
  }

  private notStarted(what: string, path: string): LinkFault {
    return new LinkFault(`${what} was not found`, {
      sent: false,
      detail: masked(`Looked for: ${path}`, this.secrets),
    });
  }

  private async follow(child: ChildProcessWithoutNullStreams, pid: number, detached: boolean): Promise<void> {
    const letGo = endOnExit(pid);
    const watchdog = detached
      ? spawn('/bin/sh', ['-c', WATCHDOG, 'apcore', String(pid)], {
          stdio: ['pipe', 'ignore', 'ignore'],
          env: { PATH: '/usr/bin:/bin' },
          detached,
        }).on('error', () => {})
      : undefined;
    // A request under way keeps the program alive through its timer.
    for (const handle of [child, child.stdin, child.stdout, child.stderr, watchdog, watchdog?.stdin]) {
      (handle as Socket | undefined)?.unref();
    }
    const drained = new Promise((resolve) => child.once('close', resolve));
    const status = await new Promise((resolve) => child.once('exit', (code, signal) => resolve(signal ?? code)));
    child.stdin.destroy();
    // What the server started may outlive it, and hold its output open.
    await killTree(pid, drained);
    letGo();
    watchdog?.kill('SIGKILL');
    if (!this.closing) this.fault = new LinkFault(`it exited (${status})`, { sent: true, detail: this.stderr.trim() });
    this.onclose?.();
  }

  private receive(chunk: Buffer): void {
    let start = 0;
    for (let end = chunk.indexOf(10); end >= 0 && !this.fault; end = chunk.indexOf(10, start)) {
      const line = chunk.subarray(start, end);
      this.deliver((this.partial.length === 0 ? line : Buffer.concat([...this.partial, line])).toString());
      this.partial = [];
      this.partialBytes = 0;
      start = end + 1;
    }
    if (start === chunk.length || this.fault) return;
    this.partial.push(chunk.subarray(start));
    this.partialBytes += chunk.length - start;
    if (this.partialBytes <= MAX_MESSAGE_BYTES) return;
    this.fault = LinkFault.tooLarge();
    this.partial = [];
    void this.close();
  }

  /** The client checks the shape of each message. Servers also print banners here, which are passed over. */
  private deliver(line: string): void {
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch {
      return;
    }
    if (isRecord(message)) this.onmessage?.(message as JSONRPCMessage);
  }
}
