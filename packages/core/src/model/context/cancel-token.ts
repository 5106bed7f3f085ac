import { fail, type ModuleError } from '../../base/errors/module-error.js';

/** Cancels a call and every call beneath it. Each call gets a child of its caller's token. */
export class CancelToken {
  /** @internal */
  parent: CancelToken | null = null;
  private reason: ModuleError | undefined;
  private listeners: Set<() => void> | undefined;
  private controller: AbortController | undefined;
  private unlinkSignal: (() => void) | undefined;
  private outer: AbortSignal | undefined;
  private ended = false;

  /** @internal A token that `signal` cancels. It listens only while a call waits, so a long-lived signal holds nothing. */
  static following(signal: AbortSignal, parent: CancelToken | null): CancelToken {
    const token = new CancelToken();
    token.outer = signal;
    token.parent = parent;
    return token;
  }

  /** Whether this token, or one above it, was cancelled. */
  get isCancelled(): boolean {
    return this.reason !== undefined || this.outer?.aborted === true || (this.parent?.isCancelled ?? false);
  }

  /** Aborts on cancellation. Pass it to `fetch`, timers and child processes. */
  get signal(): AbortSignal {
    if (this.controller === undefined) {
      const controller = new AbortController();
      this.controller = controller;
      if (this.isCancelled) controller.abort(this.error());
      else if (!this.ended) this.unlinkSignal = this.subscribe(() => controller.abort(this.error()));
    }
    return this.controller.signal;
  }

  /** Cancels this token and those below it. Tokens above are not touched. */
  cancel(): void {
    this.cancelWith(cancelled());
  }

  /** Throws `EXECUTION_CANCELLED` if cancelled. */
  check(): void {
    if (this.isCancelled) throw cancelled();
  }

  /** Makes a cancelled token usable again, with a new signal. */
  reset(): void {
    if (this.reason === undefined) return;
    this.unlinkSignal?.();
    this.reason = this.controller = this.unlinkSignal = undefined;
  }

  /** @internal */
  cancelWith(reason: ModuleError): void {
    if (this.reason !== undefined) return;
    this.reason = reason;
    for (const listener of [...(this.listeners ?? [])]) listener();
  }

  /** @internal Calls `listener` when this token or one above it is cancelled. Returns the way to stop listening. */
  subscribe(listener: () => void): () => void {
    this.listeners ??= new Set();
    this.listeners.add(listener);
    this.outer?.addEventListener('abort', listener);
    const leaveParent = this.parent?.subscribe(listener);
    return () => {
      this.listeners?.delete(listener);
      this.outer?.removeEventListener('abort', listener);
      leaveParent?.();
    };
  }

  /** @internal The call is over: let go of the tokens above, which may serve many more calls. */
  end(): void {
    this.ended = true;
    this.unlinkSignal?.();
  }

  private error(): ModuleError {
    return this.reason ?? cancelled();
  }
}

export function cancelled(): ModuleError {
  return fail('EXECUTION_CANCELLED', 'The call was cancelled.');
}
