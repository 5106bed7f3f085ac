import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { fail } from '@apcore/core/kit';

/** Whether a person is there to ask. Questions go to stderr, so stdout may be a pipe. */
export function canAsk(): boolean {
  return process.stdin.isTTY === true && process.stderr.isTTY === true && !process.stdin.readableEnded;
}

interface AskOptions {
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Does not show what is typed. */
  secret?: boolean;
}

let turn: Promise<unknown> = Promise.resolve();

/** Reads one line, after any question before it. Undefined if the time runs out; null at the end of input. */
export function ask(question: string, options: AskOptions = {}): Promise<string | null | undefined> {
  const answer = turn.then(() => askNow(question, options));
  turn = answer.catch(() => {});
  return answer;
}

function askNow(question: string, { timeoutMs, signal, secret }: AskOptions): Promise<string | null | undefined> {
  return new Promise((resolve, reject) => {
    const cancelled = () => fail('EXECUTION_CANCELLED', 'The call was cancelled.');
    if (signal?.aborted) return reject(cancelled());
    // The terminal's own line editing is used, unless the echo has to be off.
    const output = new Writable({ write: (_chunk, _encoding, done) => done() });
    const lines = createInterface({ input: process.stdin, output, terminal: secret === true });
    const finish = (settle: () => void, newline = true) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      lines.removeAllListeners('close').close();
      if (newline) process.stderr.write('\n');
      settle();
    };
    const cancel = () => finish(() => reject(cancelled()));
    const timer = timeoutMs ? setTimeout(() => finish(() => resolve(undefined)), timeoutMs) : undefined;
    signal?.addEventListener('abort', cancel);
    lines.once('line', (line) => finish(() => resolve(line), secret === true));
    lines.once('close', () => finish(() => resolve(null)));
    lines.once('SIGINT', cancel);
    process.stderr.write(question);
  });
}

export const isYes = (answer: string | null | undefined): boolean => /^\s*y(es)?\s*$/i.test(answer ?? '');
