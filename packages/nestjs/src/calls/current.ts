import { AsyncLocalStorage } from 'node:async_hooks';
import type { Context, Identity } from '@apcore/core';

/** Emptied when the call ends, so that a timer or a pool that the call started does not keep its caller. */
export interface Current {
  context: Context | undefined;
}

export const currentCall = new AsyncLocalStorage<Current>();

/** Who made the call that is running, from anywhere below a tool's method. Null if anonymous, or outside a call. */
export function getCurrentIdentity(): Identity | null {
  return currentCall.getStore()?.context?.identity ?? null;
}
