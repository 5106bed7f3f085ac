let reserved = false;

/**
 * Over stdio, stdout carries the protocol alone. Nest logs there before the server starts and after it stops, so for
 * the life of the process everything else goes to stderr.
 */
export function reserveStdout(): void {
  if (reserved) return;
  reserved = true;
  process.stdout.write = (...parts: unknown[]): boolean => {
    Reflect.apply(process.stderr.write, process.stderr, parts);
    return true;
  };
}
