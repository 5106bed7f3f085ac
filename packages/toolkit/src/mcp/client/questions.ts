/** A tool that finishes, or runs for this long, without asking is taken for one that never asks. */
const SILENT_AFTER_MS = 2000;
/** For this long, a question may still come from a call that was cancelled. */
const CANCELLED_FOR_MS = 2000;

/** A call that the server is working on. */
export interface Running {
  readonly tool: string;
  /** Whether its caller can answer questions. */
  readonly askable: boolean;
}

interface OpenQuestion<Call> {
  /** The calls that may have asked it. */
  suspects: Set<Call>;
  settle(call: Call | undefined): void;
}

/**
 * Finds the call that a question belongs to, where the protocol does not say: before 2026, over stdio and SSE.
 *
 * A call that asks waits for its answer. So of the calls that were running when a question came, the one that is left
 * when the others have finished is the one that asked. If that cannot settle it, the question goes to nobody. To keep
 * that rare, calls of tools that ask run one at a time, and so do the first calls of a tool that might.
 */
export class QuestionRouter<Call extends Running> {
  private readonly running = new Set<Call>();
  private readonly open = new Set<OpenQuestion<Call>>();
  private readonly habits = new Map<string, 'asks' | 'silent'>();
  private waiting: (() => void)[] = [];

  /** Without `cautious`, a tool counts as silent until it has asked. */
  constructor(private readonly cautious: boolean) {}

  /** Adds a call, once it is its turn. */
  async start(call: Call, signal: AbortSignal): Promise<void> {
    while (this.mustWait(call)) {
      await new Promise<void>((resolve) => this.waiting.push(resolve));
      signal.throwIfAborted();
    }
    this.running.add(call);
    if (this.cautious && !this.habits.has(call.tool)) {
      setTimeout(() => this.learn(call.tool, 'silent'), SILENT_AFTER_MS).unref();
    }
  }

  /** Removes a call that the server has answered. */
  finish(call: Call): void {
    if (!this.running.delete(call)) return;
    for (const { suspects } of this.open) suspects.delete(call);
    if (this.open.size > 0) this.review();
    this.learn(call.tool, 'silent');
    this.wake();
  }

  /** Removes a call that ended without the server's answer. A question that it may have asked goes to nobody. */
  abandon(call: Call): void {
    const remove = () => {
      for (const question of this.open) if (question.suspects.has(call)) question.suspects.clear();
      this.finish(call);
    };
    if (this.running.has(call)) setTimeout(remove, CANCELLED_FOR_MS).unref();
  }

  /** The call that asked the question which has just come, or undefined if it cannot be known. */
  askerOf(): Promise<Call | undefined> {
    return new Promise((settle) => {
      this.open.add({ suspects: new Set(this.running), settle });
      this.review();
    });
  }

  private review(): void {
    for (const question of [...this.open].filter(({ suspects }) => suspects.size <= 1)) this.close([question]);
    // If there are as many questions as calls, every call may be waiting, and none will finish.
    const suspects = new Set([...this.open].flatMap((question) => [...question.suspects]));
    if (this.open.size >= suspects.size) this.close([...this.open]);
  }

  private close(questions: OpenQuestion<Call>[]): void {
    for (const question of questions) {
      const [first, second] = question.suspects;
      for (const { tool } of question.suspects) this.learn(tool, 'asks');
      this.open.delete(question);
      question.settle(second ? undefined : first);
    }
  }

  private learn(tool: string, habit: 'asks' | 'silent'): void {
    if (habit === 'silent' && this.habits.has(tool)) return;
    this.habits.set(tool, habit);
    this.wake();
  }

  private mustWait(call: Call): boolean {
    const habit = this.habits.get(call.tool) ?? (this.cautious ? 'unknown' : 'silent');
    if (habit === 'silent') return false;
    const clashes = (other: Call) =>
      habit === 'asks' ? this.habits.get(other.tool) === 'asks' : other.tool === call.tool;
    return [...this.running].some((other) => (call.askable || other.askable) && clashes(other));
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
