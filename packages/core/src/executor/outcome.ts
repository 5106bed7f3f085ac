import type { ModuleError } from '../base/errors/module-error.js';
import type { Call } from './call.js';

const MAY_HAVE_RUN = 'The call may have taken effect. Check whether it did before you repeat it.';

/** A module that throws a retryable error of its own says that nothing happened. It cannot say so of these. */
function leavesDoubt({ code, details }: ModuleError, call: Call): boolean {
  const isFromNestedCall =
    Array.isArray(details.call_chain) && details.call_chain.length > call.context.callChain.length;
  const hasAnswered = call.output !== null || call.chunks !== undefined;
  return code === 'MODULE_TIMEOUT' || code === 'EXECUTION_CANCELLED' || isFromNestedCall || hasAnswered;
}

/**
 * What must change in an error so that it does not invite a second run of a module that may have had its effect.
 * Only an idempotent or read-only module may run again in that case.
 */
export function retryWarning(error: ModuleError, call: Call): Partial<ModuleError> | undefined {
  if (!call.invoked) return undefined;
  const { readonly, idempotent } = call.entry.descriptor.annotations;
  if (readonly || idempotent) return undefined;
  const { retryable, details, aiGuidance } = error;
  if (details.may_have_run !== true && !(retryable && leavesDoubt(error, call))) return undefined;
  const otherAdvice = retryable || !aiGuidance || aiGuidance.startsWith(MAY_HAVE_RUN) ? '' : ` ${aiGuidance}`;
  return { retryable: false, details: { ...details, may_have_run: true }, aiGuidance: MAY_HAVE_RUN + otherAdvice };
}
