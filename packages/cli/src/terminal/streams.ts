/** The reader of stdout has gone, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

function takesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return stream.isTTY === true && !NO_COLOR && FORCE_COLOR !== '0' && TERM !== 'dumb';
}

/** Owns stdout. While it does, whatever else writes there, such as a module's `console.log`, lands on stderr. */
export class Streams {
  closed = false;
  private readonly writeToStdout = process.stdout.write;
  private readonly ignore = (): void => {};
  private usedStderr = false;

  constructor() {
    process.stdout.on('error', this.ignore);
    process.stdout.write = ((...args: Parameters<typeof process.stderr.write>) =>
      this.stderr().write(...args)) as typeof process.stdout.write;
  }

  get isTerminal(): boolean {
    return process.stdout.isTTY === true;
  }

  get color(): boolean {
    return takesColor(process.stdout);
  }

  get errorColor(): boolean {
    return takesColor(process.stderr);
  }

  /** The width of the terminal. A pipe has none. */
  get columns(): number {
    return process.stdout.columns || Number.POSITIVE_INFINITY;
  }

  /** Resolves once the text has left, so a slow reader slows the writer. */
  write(text: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.writeToStdout.call(process.stdout, text, 'utf8', (error) => {
        this.closed ||= (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
        if (error) reject(this.closed ? new ClosedPipe() : error);
        else resolve();
      });
    });
  }

  warn(text: string): void {
    this.stderr().write(text);
  }

  /** Waits for what is still on its way out, which `process.exit` would drop. */
  async flush(): Promise<void> {
    if (process.stdout.writableLength > 0) await this.write('').catch(this.ignore);
    if (process.stderr.writableLength > 0) await new Promise((resolve) => process.stderr.write('', resolve));
  }

  release(): void {
    process.stdout.write = this.writeToStdout;
    process.stdout.off('error', this.ignore);
    process.stderr.off('error', this.ignore);
  }

  private stderr(): NodeJS.WriteStream {
    if (!this.usedStderr) process.stderr.on('error', this.ignore);
    this.usedStderr = true;
    return process.stderr;
  }
}
