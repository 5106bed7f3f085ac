/** Adds up the time in which a call waits for people. Questions that are open together count once. */
export class Pauses {
  private open = 0;
  private since = 0;
  private ended = 0;

  /** The milliseconds so far, an open pause included. */
  get totalMs(): number {
    return this.ended + (this.open > 0 ? Date.now() - this.since : 0);
  }

  /** Pauses until `answer` settles. When the last open question is answered, `onResume` gets the pause's length. */
  add(answer: Promise<unknown>, onResume: (pausedMs: number) => void): void {
    if (this.open++ === 0) this.since = Date.now();
    const resume = () => {
      if (--this.open > 0) return;
      const pausedMs = Date.now() - this.since;
      this.ended += pausedMs;
      onResume(pausedMs);
    };
    answer.then(resume, resume);
  }
}
