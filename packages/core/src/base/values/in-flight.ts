/** Counts work that is under way, so that a shutdown can wait for it. */
export class InFlight {
  private count = 0;
  private waiting: Set<() => void> | undefined;

  enter(): void {
    this.count++;
  }

  leave(): void {
    if (--this.count > 0 || this.waiting === undefined) return;
    const waiting = this.waiting;
    this.waiting = undefined;
    for (const wake of waiting) wake();
  }

  whenIdle(run: () => void): void {
    if (this.count === 0) {
      run();
      return;
    }
    this.waiting ??= new Set();
    this.waiting.add(run);
  }

  /** True once nothing is under way, or false after `timeoutMs`. */
  drain(timeoutMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const idle = () => {
        clearTimeout(timer);
        resolve(true);
      };
      const timer = setTimeout(() => {
        this.waiting?.delete(idle);
        resolve(false);
      }, timeoutMs);
      this.whenIdle(idle);
    });
  }
}
