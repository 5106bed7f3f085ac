import { Writable } from 'node:stream';

/** Writes to the real stdout, even if this process has redirected `process.stdout.write`. */
export function writeToStdout(text: string, done: () => void): void {
  Writable.prototype.write.call(process.stdout, text, 'utf8', done);
}

/** Sends everything else that is written to stdout, `console.log` included, to stderr. Returns the undo. */
export function divertStdout(): () => void {
  const { stdout, stderr } = process;
  const before = stdout.write;
  const diverted = (...parts: unknown[]): boolean => {
    Reflect.apply(stderr.write, stderr, parts);
    // A `false` would leave a stream that is piped to stdout waiting for a 'drain' that only stderr emits.
    return true;
  };
  stdout.write = diverted;
  return () => {
    if (stdout.write === diverted) stdout.write = before;
  };
}
