import { ModuleError, type ValidationIssue } from '@apcore/core';
import { fail, messageOf } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import { jsonText, paint, safe } from './text.js';

function stacksOf(error: unknown): string[] {
  const stacks: string[] = [];
  for (let at = error; at instanceof Error && stacks.length < 8; at = at.cause) stacks.push(at.stack ?? at.message);
  return stacks;
}

/** Writes an error to stderr: one line in the wire form if JSON was asked for, and otherwise for a person. */
export function reportError(session: Session, thrown: unknown): void {
  const error =
    thrown instanceof ModuleError ? thrown : fail('GENERAL_INTERNAL_ERROR', messageOf(thrown), { retryable: null });
  const stacks = session.debugging ? stacksOf(thrown) : [];
  if (session.errorsAsJson) {
    session.streams.warn(`${jsonText({ ...error.toJSON(), ...(stacks.length > 0 && { stack: stacks }) })}\n`);
    return;
  }
  const { errors } = error.details;
  const issues = (Array.isArray(errors) ? errors : []).filter((issue): issue is ValidationIssue => issue?.keyword);
  const unsaid = issues.length === 1 ? issues.filter(({ message }) => !error.message.includes(message)) : issues;
  const lines = [
    error.message,
    ...unsaid.map(({ path, message }) => `  ${path || '(input)'}: ${message}`),
    error.suggestion ?? error.aiGuidance,
    error.traceId && `(${error.code}, trace ${error.traceId})`,
    stacks.join('\nCaused by: '),
  ];
  const label = paint('red', 'Error:', session.streams.errorColor);
  session.streams.warn(`${label} ${safe(lines.filter(Boolean).join('\n'))}\n`);
}
