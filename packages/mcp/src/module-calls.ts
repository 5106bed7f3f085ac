import type { Context, ElicitResult, JsonSchema } from '@apcore/core';

/** @deprecated Use `context.reportProgress`, which does the same. */
export function reportProgress(context: Context, progress: number, total?: number, message?: string): Promise<void> {
  return context.reportProgress(progress, total, message);
}

/** @deprecated Use `context.elicit`, which does the same. */
export function elicit(context: Context, message: string, schema?: JsonSchema): Promise<ElicitResult | null> {
  return context.elicit(message, schema);
}
