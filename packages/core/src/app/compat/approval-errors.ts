import { type ErrorOptions, ModuleError } from '../../base/errors/module-error.js';
import type { ApprovalResult } from '../../model/approval/types.js';

const CODES = ['APPROVAL_DENIED', 'APPROVAL_TIMEOUT', 'APPROVAL_PENDING'];

/** A call that needs approval did not run: it was refused, nobody answered in time, or it is held. */
export class ApprovalError extends ModuleError {
  /** The code of a subclass. */
  static readonly code: string | undefined;
  readonly result: ApprovalResult;
  declare readonly moduleId: string | undefined;
  /** The reason in `result`. */
  declare readonly reason: string | undefined;

  constructor(code: string, message: string, result: ApprovalResult, moduleId?: string, o: ErrorOptions = {}) {
    const details = { ...(moduleId && { module_id: moduleId }), ...o.details };
    super(code, message, details, o.cause, o.traceId, o.retryable, o.aiGuidance, o.userFixable, o.suggestion);
    this.result = result;
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`
    return isInstance(this, value);
  }
}

/** The executor throws the main entry point's classes, so these classes go by the code. */
function isInstance(errorClass: typeof ApprovalError, value: unknown): boolean {
  if (!(value instanceof ModuleError)) return false;
  const own = Object.hasOwn(errorClass, 'code') && errorClass.code;
  const codes = errorClass === ApprovalError ? CODES : [own];
  return codes.includes(value.code) || Object.prototype.isPrototypeOf.call(errorClass.prototype, value);
}

const notRun = (moduleId: string | undefined, why: string) =>
  `${moduleId ? `"${moduleId}"` : 'The call'} was not run: ${why}.`;

/** The call needed approval and did not get it. */
export class ApprovalDeniedError extends ApprovalError {
  static override readonly code = 'APPROVAL_DENIED';

  constructor(result: ApprovalResult, moduleId?: string, options?: ErrorOptions) {
    const why = `approval was refused${result.reason ? ` (${result.reason})` : ''}`;
    super(ApprovalDeniedError.code, notRun(moduleId, why), result, moduleId, options);
  }
}

/** Nobody answered in time. */
export class ApprovalTimeoutError extends ApprovalError {
  static override readonly code = 'APPROVAL_TIMEOUT';

  constructor(result: ApprovalResult, moduleId?: string, options?: ErrorOptions) {
    super(ApprovalTimeoutError.code, notRun(moduleId, 'nobody approved it in time'), result, moduleId, options);
  }
}

/** The call is held. Once it is approved, repeat it with `_approval_token: approvalId` among the inputs. */
export class ApprovalPendingError extends ApprovalError {
  static override readonly code = 'APPROVAL_PENDING';
  readonly approvalId: string | null;

  constructor(result: ApprovalResult, moduleId?: string, options?: ErrorOptions) {
    const approvalId = result.approvalId ?? null;
    const details = { approval_id: approvalId, ...options?.details };
    super(ApprovalPendingError.code, notRun(moduleId, 'it waits for approval'), result, moduleId, {
      ...options,
      details,
    });
    this.approvalId = approvalId;
  }
}
