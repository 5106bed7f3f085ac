import type { Context, ElicitResult, JsonSchema } from '@apcore/core';

/** Another name for `context.reportProgress`. @deprecated Use that name. */
export function reportProgress(context: Context, progress: number, total?: number, message?: string): Promise<void> {
  return context.reportProgress(progress, total, message);
}

/** Another name for `context.elicit`. @deprecated Use that name. */
export function elicit(context: Context, message: string, schema?: JsonSchema): Promise<ElicitResult | null> {
  return context.elicit(message, schema);
}
