import { fail, ModuleError, messageOf, withCamelAliases } from '../base/errors/module-error.js';
import { isSecretFree, secretFree } from '../base/errors/secret-free.js';
import type { JsonObject } from '../base/values/record.js';
import type { CallOutcome } from '../model/audit/types.js';
import { cancelled } from '../model/context/cancel-token.js';
import type { ValidationIssue } from '../schema/issue.js';
import type { Call } from './call.js';
import { retryWarning } from './outcome.js';

function summary([first, ...rest]: ValidationIssue[]): string {
  const more = rest.length > 0 ? ` (and ${rest.length} more)` : '';
  return `${first?.path ? `${first.path}: ` : ''}${first?.message}${more}`;
}

export function invalidInput(moduleId: string, errors: ValidationIssue[]): ModuleError {
  return secretFree(
    fail('SCHEMA_VALIDATION_ERROR', `The input of "${moduleId}" is invalid: ${summary(errors)}`, {
      details: { errors, direction: 'input' },
      aiGuidance: 'Correct the fields named in the errors, and call again.',
    }),
  );
}

export function invalidOutput(moduleId: string, errors: ValidationIssue[]): ModuleError {
  return secretFree(
    fail('SCHEMA_VALIDATION_ERROR', `The output of "${moduleId}" breaks its schema: ${summary(errors)}`, {
      details: { errors, direction: 'output' },
      userFixable: false,
      aiGuidance: 'The module ran, but its answer is faulty. Other input will not help; tell the user.',
    }),
  );
}

/** A copy of a cause, and of its own causes, without the secrets. The cause itself if it shows none. */
function scrubbedCause(cause: unknown, scrub: (text: string) => string, depth = 0): unknown {
  const text = process.getBuiltinModule('node:util').inspect(cause, { depth: 4, maxStringLength: null });
  if (scrub(text) === text) return cause;
  const inner = cause instanceof Error &&
    cause.cause != null &&
    depth < 8 && { cause: scrubbedCause(cause.cause, scrub, depth + 1) };
  const copy = new Error(scrub(messageOf(cause)), inner || undefined);
  if (cause instanceof Error) Object.assign(copy, { name: cause.name, stack: scrub(cause.stack ?? '') });
  return copy;
}

function removeSecrets(error: ModuleError, call: Call): void {
  const { redactor } = call.executor;
  const secrets = call.secrets();
  const scrub = (text: string) => redactor.scrub(text, secrets);
  error.message = scrub(error.message);
  error.stack &&= scrub(error.stack);
  error.aiGuidance &&= scrub(error.aiGuidance);
  error.suggestion &&= scrub(error.suggestion);
  error.details = redactor.redact(error.details, undefined, secrets);
  if (error.cause != null && (secrets.length > 0 || redactor.hasPatterns))
    error.cause = scrubbedCause(error.cause, scrub);
}

/** The details that each error had before a call added its place. */
const unplaced = new WeakMap<ModuleError, JsonObject>();

function copyOf(error: ModuleError, changes: Partial<ModuleError>): ModuleError {
  const copy = new Error(error.message, error.cause == null ? undefined : { cause: error.cause });
  Object.assign(copy, error, { stack: error.stack }, changes);
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(error));
}

/** The error itself, unless it cannot be changed or another call tree's caller already has it. */
function ownCopy(error: ModuleError, traceId: string): ModuleError {
  const details = unplaced.get(error);
  if (!Object.isFrozen(error) && (details === undefined || error.traceId === traceId)) return error;
  return copyOf(error, { details: details ?? error.details });
}

/** What the caller gets for anything thrown during a call: a `ModuleError` with its place and without secrets. */
export function toCallError(thrown: unknown, call: Call): ModuleError {
  const { moduleId, context } = call;
  const own =
    thrown instanceof ModuleError
      ? ownCopy(thrown, context.traceId)
      : context.cancelToken.isCancelled && (thrown as Error | undefined)?.name === 'AbortError'
        ? cancelled()
        : fail('MODULE_EXECUTE_ERROR', `"${moduleId}" failed: ${messageOf(thrown)}`, { cause: thrown });
  if (!isSecretFree(own)) removeSecrets(own, call);
  const warning = retryWarning(own, call);
  const error = warning ? copyOf(own, warning) : own;
  if (!unplaced.has(error)) unplaced.set(error, error.details);
  error.traceId = context.traceId;
  error.details = withCamelAliases({ module_id: moduleId, call_chain: context.callChain, ...error.details });
  return error;
}

export function outcomeOf({ code, details }: ModuleError): CallOutcome {
  if (code === 'APPROVAL_PENDING') return 'held';
  if (code === 'EXECUTION_CANCELLED') return 'cancelled';
  if (/^(ACL_DENIED|APPROVAL_(DENIED|TIMEOUT)|POLICY_(DENIED|EVALUATION_ERROR))$/.test(code)) return 'denied';
  const badInput =
    code === 'SCHEMA_VALIDATION_ERROR' ? details.direction !== 'output' : code === 'GENERAL_INVALID_INPUT';
  return badInput ? 'invalid' : 'error';
}
