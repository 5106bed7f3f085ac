import { fail, type ModuleError } from '../base/errors/module-error.js';
import { isThenable } from '../base/values/record.js';
import { MAX_TIMER_MS, withTimeLimit } from '../base/values/time-limit.js';
import { cancelled } from '../model/context/cancel-token.js';
import type { Call } from './call.js';

const MAX_GRACE_MS = 5000;
/** For a hook that handles an error. `RetryMiddleware` waits for up to five minutes in its own. */
export const MAX_ERROR_HOOK_MS = 360_000;

export function timedOut(moduleId: string, timeoutMs: number, what = `"${moduleId}"`): ModuleError {
  return fail('MODULE_TIMEOUT', `${what} did not finish within ${timeoutMs} ms.`, {
    details: { module_id: moduleId, timeout_ms: timeoutMs },
    aiGuidance: 'Try again, or ask for less at a time.',
  });
}

/** Throws if the call tree's time is up. */
export function checkDeadline({ context, moduleId, executor }: Call): void {
  if (Date.now() >= (context.globalDeadline ?? Infinity))
    throw timedOut(moduleId, executor.settings.globalTimeout, `The call tree of "${moduleId}"`);
}

/**
 * Waits that have no timer yet. Many modules answer within the same turn of the event loop, before any timer or
 * cancellation could reach them, so the timer and the listener are set only for those that outlast it.
 */
const unarmed = new Set<Wait>();
let armingScheduled = false;

function armAll(): void {
  armingScheduled = false;
  for (const wait of unarmed) wait.arm();
  unarmed.clear();
}

class Wait {
  /** On the call's own clock, which stands still while a person is asked. */
  private readonly since: number;
  private timer: NodeJS.Timeout | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(
    private readonly call: Call,
    private readonly timeoutMs: number,
    private readonly reject: (error: unknown) => void,
  ) {
    this.since = Date.now() - call.pausedMs;
    unarmed.add(this);
    if (!armingScheduled) process.nextTick(armAll);
    armingScheduled = true;
  }

  arm(): void {
    const { cancelToken } = this.call.context;
    if (cancelToken.isCancelled) {
      this.reject(cancelled());
      return;
    }
    this.unsubscribe = cancelToken.subscribe(() => this.fail(cancelled()));
    if (this.timeoutMs > 0) this.watchClock();
  }

  private watchClock(): void {
    const { call } = this;
    const left = this.since + this.timeoutMs - (Date.now() - call.pausedMs);
    if (left > 0) {
      this.timer = setTimeout(() => this.watchClock(), Math.min(MAX_TIMER_MS, left));
      return;
    }
    const error = timedOut(call.moduleId, this.timeoutMs);
    this.fail(error);
    call.context.cancelToken.cancelWith(error);
  }

  stop(): void {
    if (unarmed.delete(this)) return;
    clearTimeout(this.timer);
    this.unsubscribe?.();
  }

  private fail(error: ModuleError): void {
    this.stop();
    this.reject(error);
  }
}

function race<T>(work: PromiseLike<T>, call: Call, timeoutMs: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const wait = new Wait(call, timeoutMs, reject);
    work.then(
      (value) => {
        wait.stop();
        resolve(value);
      },
      (error) => {
        wait.stop();
        reject(error);
      },
    );
  });
}

/** Waits for users' code until the call is cancelled, or its timeout or the tree's deadline comes. */
export function withinLimits<T>(work: PromiseLike<T>, call: Call): Promise<T> {
  const own = call.found?.timeout ?? call.executor.settings.defaultTimeout;
  const deadline = call.context.globalDeadline;
  if (deadline === null) return race(work, call, own);
  const left = Math.max(1, deadline - Date.now());
  return race(work, call, own === 0 ? left : Math.min(own, left));
}

/** Waits for code that has no timeout of its own, until the call is cancelled or the tree's deadline comes. */
export function withinDeadline<T>(work: PromiseLike<T>, call: Call): Promise<T> {
  const deadline = call.context.globalDeadline;
  // Before the first step has set the deadline, the whole of it is left.
  return race(
    work,
    call,
    deadline === null ? call.executor.settings.globalTimeout : Math.max(1, deadline - Date.now()),
  );
}

/**
 * Waits for code that must also run for a call that has failed or was cancelled, such as an audit sink or an `onError`
 * hook. It has until the tree's deadline, but at least a short grace and at most `maxMs`.
 */
export function withinGrace<T>(work: T | PromiseLike<T>, call: Call, maxMs: number, what: string): Promise<T> {
  const grace = Math.min(MAX_GRACE_MS, call.executor.settings.globalTimeout || Infinity);
  const left = (call.context.globalDeadline ?? Infinity) - Date.now();
  return withTimeLimit(work, Math.min(maxMs, Math.max(grace, left)), what);
}

/** Waits for an approver until the call is cancelled. That time does not count against the deadline. */
export function awaitPerson<T>(answer: T | PromiseLike<T>, call: Call): Promise<T> {
  const answered = race(Promise.resolve(answer), call, 0);
  call.pauseFor(answered);
  return answered;
}

/** A result that is there at once, unless something really had to be waited for. */
export type Eventually<T> = T | Promise<T>;

/**
 * Hands `value` to `next`: at once, or if it is a promise, when that settles within the call's limits. Steps wait
 * through this function, so a call in which nothing waits makes no promise and sets no timer.
 */
export function whenReady<T, Result>(
  call: Call,
  value: Eventually<T>,
  next: (call: Call, value: T) => Eventually<Result>,
  within: (work: Promise<T>, call: Call) => Promise<T> = withinDeadline,
): Eventually<Result> {
  return value instanceof Promise ? within(value, call).then((late) => next(call, late)) : next(call, value);
}

/** For {@link whenReady}: work that keeps to limits of its own. */
export const selfLimited = <T>(work: Promise<T>): Promise<T> => work;

/** What users' code returned, with any kind of thenable as a promise. */
export function eventually<T>(given: T | PromiseLike<T>): Eventually<T> {
  return isThenable(given) ? (Promise.resolve(given) as Promise<T>) : (given as T);
}
