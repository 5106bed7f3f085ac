import { type ErrorCode, ErrorCodes } from '../../base/errors/codes.js';
import { ModuleError, messageOf } from '../../base/errors/module-error.js';
import { stringifyJson } from '../../base/values/json.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { Redactor } from '../../config/redaction/redactor.js';
import type { ValidationIssue } from '../../schema/issue.js';

/** What a remote caller may be told of an error. */
export interface PublicError {
  code: string;
  message: string;
  /** Finds the full error in the log. */
  trace_id?: string;
  retryable?: boolean;
  user_fixable?: boolean;
  ai_guidance?: string;
  suggestion?: string;
  details?: { errors?: ValidationIssue[]; approval_id?: string; expires_at?: string; [key: string]: unknown };
}

const INTERNAL = 'Internal error occurred';
const ASK_OPERATOR = 'The fault is on the server. Report the trace_id to its operator.';

/** The standard codes whose messages are written for the caller. The others can name files, settings and modules. */
const FOR_THE_CALLER: ReadonlySet<string> = new Set<ErrorCode>([
  'SCHEMA_VALIDATION_ERROR',
  'SCHEMA_UNION_NO_MATCH',
  'SCHEMA_UNION_AMBIGUOUS',
  'GENERAL_INVALID_INPUT',
  'GENERAL_NOT_IMPLEMENTED',
  'INVALID_MODULE_ID',
  'MODULE_NOT_FOUND',
  'MODULE_DISABLED',
  'MODULE_TIMEOUT',
  'MODULE_RELOAD_CONFLICT',
  'EXECUTION_CANCELLED',
  'APPROVAL_DENIED',
  'APPROVAL_LIMIT_EXCEEDED',
  'APPROVAL_PENDING',
  'APPROVAL_TIMEOUT',
  'CALL_BUDGET_EXCEEDED',
  'CIRCUIT_BREAKER_OPEN',
  'TASK_LIMIT_EXCEEDED',
  'CONFIG_KEY_RESTRICTED',
  'PIPELINE_ABORT',
  'POLICY_DENIED',
  'POLICY_EVALUATION_ERROR',
  'SYS_MODULES_DISABLED',
  'VERSION_CONSTRAINT_INVALID',
]);
const PUBLIC_DETAILS = ['approval_id', 'expires_at', 'timeout_ms', 'retry_after_ms', 'may_have_run'];
const POLICY_DETAILS = ['rule', 'limit', 'remaining', 'retry_at'];

/**
 * The part of an error that is safe to send. It has no input values, no cause, and no text of a foreign exception.
 * A `ModuleError` that a module throws keeps its message and guidance, and of its details those under `public`.
 */
export function publicError(error: unknown, traceId?: string): PublicError {
  if (!(error instanceof ModuleError)) {
    return present({
      code: ErrorCodes.GENERAL_INTERNAL_ERROR,
      message: INTERNAL,
      trace_id: traceId,
      ai_guidance: ASK_OPERATOR,
    });
  }
  const { code, details } = error;
  const head = { code, trace_id: error.traceId ?? traceId, retryable: error.retryable ?? undefined };
  const fixable = error.userFixable ?? undefined;
  if (code === 'ACL_DENIED') {
    const ai_guidance = 'This caller may not use this module, and trying again will not help.';
    return present({ ...head, message: 'Access denied', user_fixable: fixable, ai_guidance });
  }
  if (code === 'SCHEMA_VALIDATION_ERROR' && details.direction === 'output') {
    const ai_guidance = `The module ran, so do not repeat a call that changes something. ${ASK_OPERATOR}`;
    return present({
      ...head,
      message: 'The result of the module does not match its output schema',
      user_fixable: false,
      ai_guidance,
    });
  }
  const foreign = foreignTexts(error);
  const isDeliberate =
    !Object.hasOwn(ErrorCodes, code) || (code === 'MODULE_EXECUTE_ERROR' && error.cause === undefined);
  if (!isDeliberate && !FOR_THE_CALLER.has(code))
    return present({ ...head, message: INTERNAL, ai_guidance: ASK_OPERATOR });

  const clean = (text: string) => foreign.reduce((rest, cause) => rest.replaceAll(cause, '(see the server log)'), text);
  return present({
    ...head,
    message: clean(error.message),
    user_fixable: fixable,
    ai_guidance: error.aiGuidance ? clean(error.aiGuidance) : undefined,
    suggestion: error.suggestion ? clean(error.suggestion) : undefined,
    details: publicDetails(details, code.startsWith('POLICY_') ? POLICY_DETAILS : []),
  });
}

/** An error as text for a model: the message, a line for each validation issue, a blank line, and the rest as JSON. */
export function errorText({ message, details, ...rest }: PublicError): string {
  const { errors = [], ...others } = details ?? {};
  const unsaid = errors.length === 1 ? errors.filter((issue) => !message.includes(issue.message)) : errors;
  const lines = unsaid.map(({ path, message }) => `- ${path || '(arguments)'}: ${message}`);
  return `${[message, ...lines].join('\n')}\n\n${stringifyJson({ ...others, ...rest })}`;
}

/** The messages of the foreign exceptions behind an error, which its author may have pasted into its own. */
function foreignTexts(error: Error): string[] {
  const texts: string[] = [];
  for (let cause = error.cause, depth = 0; cause != null && depth < 8; depth++) {
    if (!(cause instanceof ModuleError)) texts.push(messageOf(cause));
    cause = isRecord(cause) ? cause.cause : undefined;
  }
  return texts.filter((text) => text.length >= 4);
}

function publicDetails(details: JsonObject, more: string[]): PublicError['details'] {
  const shown: JsonObject = isRecord(details.public) ? Redactor.standard().redact(details.public) : {};
  for (const key of [...PUBLIC_DETAILS, ...more]) if (details[key] != null) shown[key] = details[key];
  const issues = Array.isArray(details.errors) ? details.errors.filter(isIssue) : [];
  if (issues.length > 0) shown.errors = issues.map(({ path, keyword, message }) => ({ path, keyword, message }));
  else delete shown.errors;
  return Object.keys(shown).length > 0 ? shown : undefined;
}

function isIssue(value: unknown): value is ValidationIssue {
  return isRecord(value) && [value.path, value.keyword, value.message].every((field) => typeof field === 'string');
}

function present({ code, message, ...optional }: PublicError): PublicError {
  return { code, message, ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)) };
}
