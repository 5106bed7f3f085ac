import type { ModuleError } from '@apcore/core';

const NOT_THE_MODULE =
  /^(?:ACL_|APPROVAL_|POLICY_|CALL_|CIRCULAR_CALL$|EXECUTION_CANCELLED$|RATE_LIMITED$|CIRCUIT_BREAKER_OPEN$|MODULE_DISABLED$)/;

/** Whether an error says that a module is unwell, and not that the request was wrong, refused or withdrawn. */
export function isModuleFault(error: ModuleError): boolean {
  if (error.details.direction === 'output') return true;
  if (error.userFixable === true || NOT_THE_MODULE.test(error.code)) return false;
  const { status } = error.details;
  return typeof status !== 'number' || status < 400 || status >= 500 || status === 408 || status === 429;
}
