import type { Context, ElicitResult, JsonSchema } from '@apcore/core';

/** The same as `context.reportProgress`, under the reference SDK's name. */
export function reportProgress(context: Context, progress: number, total?: number, message?: string): Promise<void> {
  return context.reportProgress(progress, total, message);
}

/** The same as `context.elicit`, under the reference SDK's name. Null if the client cannot be asked. */
export function elicit(context: Context, message: string, schema?: JsonSchema): Promise<ElicitResult | null> {
  return context.elicit(message, schema);
}
