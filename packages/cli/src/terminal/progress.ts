import { safeLine, truncate } from './text.js';

const BAR = 24;
const EVERY_MS = 50;
const QUIET_MS = 200;
const ERASE = '\r\x1b[K';

/** One line on stderr that is redrawn as work goes on. It shows only on a terminal. */
export class ProgressBar {
  private drawnAt = Number.NEGATIVE_INFINITY;
  private shown = false;
  private timer: NodeJS.Timeout | undefined;

  update(done: number, total?: number, message = ''): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    clearTimeout(this.timer);
    const wait = this.drawnAt + EVERY_MS - performance.now();
    if (wait > 0) {
      this.timer = setTimeout(() => this.update(done, total, message), wait).unref();
      return;
    }
    const share = total ? Math.min(Math.max(done / total, 0), 1) || 0 : undefined;
    const filled = Math.round((share ?? 0) * BAR);
    const head =
      share === undefined
        ? `[${done}]`
        : `[${'#'.repeat(filled)}${'-'.repeat(BAR - filled)}] ${Math.floor(share * 100)}%`;
    process.stderr.write(ERASE + truncate(safeLine(`${head} ${message}`), (process.stderr.columns || 80) - 1));
    this.drawnAt = performance.now();
    this.shown = true;
  }

  clear(): void {
    clearTimeout(this.timer);
    if (this.shown) process.stderr.write(ERASE);
    this.shown = false;
  }
}

/** Follows the loading of a project. A pass that is over in a moment, as most are, shows nothing. */
export function loadingProgress(): (done: number, total: number) => void {
  const bar = new ProgressBar();
  let startedAt = 0;
  return (done, total) => {
    if (done === 1) startedAt = performance.now();
    if (done === total) bar.clear();
    else if (performance.now() - startedAt > QUIET_MS) bar.update(done, total, 'loading modules');
  };
}
