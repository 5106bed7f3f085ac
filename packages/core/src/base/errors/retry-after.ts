import type { ModuleError } from './module-error.js';

/** How many milliseconds an error asks its caller to wait, or 0. */
export function retryAfterOf({ details }: ModuleError): number {
  const wait = Number(details.retry_after_ms ?? Number(details.retry_after_seconds) * 1000);
  return Number.isFinite(wait) && wait > 0 ? wait : 0;
}
