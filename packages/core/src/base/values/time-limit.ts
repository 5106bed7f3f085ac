import { isThenable } from './record.js';

/** The longest delay that `setTimeout` takes. */
export const MAX_TIMER_MS = 2 ** 31 - 1;
/** Above the limits of the SQL stores, whose own errors say more. */
export const MAX_STORE_WAIT_MS = 20_000;

/** Marks the error of a write that may have been, or may yet be, carried out. */
export const inDoubt = (error: Error): Error => Object.assign(error, { inDoubt: true });

/** Stops waiting for `work` after `timeoutMs`, with an error that names `what`. The work itself goes on. */
export function withTimeLimit<T>(work: T | PromiseLike<T>, timeoutMs: number, what: string): Promise<T> {
  if (!isThenable(work)) return Promise.resolve(work as T);
  return new Promise((resolve, reject) => {
    const expire = () => reject(inDoubt(new Error(`${what} did not finish within ${timeoutMs} ms.`)));
    const timer = setTimeout(expire, Math.min(timeoutMs, MAX_TIMER_MS));
    (Promise.resolve(work) as Promise<T>).then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A view of one part of a store, such as `store.documents`, whose methods reject when they get no answer in 20 s. */
export function limitWaits<Part extends object>(part: Part): Part {
  return new Proxy({} as Part, {
    get(_, name) {
      const member = Reflect.get(part, name);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]) => {
        const answer = member.apply(part, args);
        return isThenable(answer) ? withTimeLimit(answer, MAX_STORE_WAIT_MS, `The store's ${String(name)}()`) : answer;
      };
    },
  });
}
