import type { ModuleError } from '@apcore/core';
import { fail } from '@apcore/core/kit';

/** Stops the application from starting, because a method cannot be served as it is written. */
export function unusable(label: string, reason: string, cause?: unknown): ModuleError {
  return fail('MODULE_LOAD_ERROR', `${label} cannot be a module: ${reason}`, { cause });
}
