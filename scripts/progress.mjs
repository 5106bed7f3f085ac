// Shows that a long step is alive, without the flood of its whole output.
import { stripVTControlCharacters } from 'node:util';

const MAX_LINE_LENGTH = 100;

/** Where progress goes. An install from git redirects it, because npm hides the output of its scripts. */
export const progress = {
  /** @type {(line: string) => void} */
  write: (line) => console.error(line),
  intervalMs: 5000,
};

/**
 * Prints the title, and then at intervals the time taken and the program's latest line, until the program ends.
 * @param {string} title
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<{ status: number | null, output: string, error?: Error }>}
 */
export function showProgress(title, child) {
  const start = Date.now();
  let output = '';
  progress.write(title);
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text) => {
      output += text;
    });
  }
  const timer = setInterval(() => {
    const lines = stripVTControlCharacters(output.slice(-4096)).split(/[\r\n]/);
    const latest =
      lines
        .findLast((line) => /\w/.test(line))
        ?.replace(/\s+/g, ' ')
        .trim() ?? 'working';
    progress.write(`  ${Math.round((Date.now() - start) / 1000)} s: ${latest.slice(0, MAX_LINE_LENGTH)}`);
  }, progress.intervalMs);
  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ status: null, output, error }));
    child.on('close', (status) => resolve({ status, output }));
  }).finally(() => clearInterval(timer));
}
