import { fail, type ModuleError } from '../base/errors/module-error.js';
import { isThenable, type JsonObject } from '../base/values/record.js';
import { MAX_STORE_WAIT_MS } from '../base/values/time-limit.js';
import type { AuditSink, CallOutcome } from '../model/audit/types.js';
import { endApproval } from './approval/progress.js';
import { auditStart } from './audit-record.js';
import type { Call } from './call.js';
import { outcomeOf } from './failure.js';
import { withinGrace } from './limits.js';

/** A logger that fails must not keep a call from ending, and there is nowhere left to say so. */
function logError({ executor, context, moduleId }: Call, message: string, fields?: JsonObject): void {
  try {
    executor.logger.error(message, { trace_id: context.traceId, module_id: moduleId, ...fields });
  } catch {}
}

function logFailure(call: Call, who: string, error: unknown): void {
  logError(call, `${who} failed: ${call.safeMessage(error)}`);
}

/** An observer may be asynchronous, and its rejection must not end the process. */
function watchForRejection(call: Call, told: unknown): void {
  if (isThenable(told)) told.then(undefined, (error) => logFailure(call, 'An observer', error));
}

export function reportStart(call: Call): void {
  const { observers, auditSinks, calls } = call.executor;
  calls.enter();
  if (observers.length === 0 && auditSinks.length === 0) return;
  call.report = { since: performance.now(), begun: false };
  for (const observer of observers) {
    try {
      watchForRejection(call, observer.start?.(call));
    } catch (error) {
      logFailure(call, 'An observer', error);
    }
  }
}

/** Records that a module with effects is about to run. If that fails, so does the call. */
export function reportBegin(call: Call): Promise<unknown> | undefined {
  const { auditSinks, settings } = call.executor;
  const { report } = call;
  if (auditSinks.length === 0) return undefined;
  if (call.entry.descriptor.annotations.readonly) {
    // The module may change the inputs that it is given.
    if (report && settings.maxRecordedBytes !== undefined) report.start ??= auditStart(call);
    return undefined;
  }
  const start = report?.start ?? auditStart(call);
  if (report) Object.assign(report, { start, begun: true });
  const begun = Promise.all(auditSinks.map(async (sink) => sink !== report?.told && sink.begin?.(start)));
  return withinGrace(begun, call, MAX_STORE_WAIT_MS, 'An audit sink').catch((cause) => {
    throw fail(
      'GENERAL_INTERNAL_ERROR',
      `"${call.moduleId}" was not run, because its audit record could not be written.`,
      { cause },
    );
  });
}

function audit(
  call: Call,
  outcome: CallOutcome,
  error: ModuleError | undefined,
  durationMs: number,
): Promise<unknown> | undefined {
  const { begun = false, start = auditStart(call) } = call.report ?? {};
  const heldAs = outcome === 'held' ? String(error?.details.approval_id) : null;
  const record = {
    ...start,
    approval_id: start.approval_id ?? heldAs,
    outcome,
    error_code: error?.code ?? null,
    duration_ms: Math.round(durationMs * 1000) / 1000,
    ...(outcome !== 'success' && (call.invoked || call.policy?.passed) && { started: true as const }),
  };
  // Only the caller of a module that may have had an effect waits for its record.
  const awaited = begun && call.invoked;
  const write = async (sink: AuditSink) => {
    try {
      const written = sink.write(record, begun);
      await (awaited ? withinGrace(written, call, MAX_STORE_WAIT_MS, 'Its write') : written);
    } catch (failure) {
      logFailure(call, 'An audit sink', failure);
    }
  };
  const writes = call.executor.auditSinks.map(write);
  return awaited ? Promise.all(writes) : undefined;
}

/** A remote caller is told little of an unexpected error, so the log must have all of it. */
function logUnexpected(call: Call, error: ModuleError): void {
  const unexpected =
    error.cause != null || error.details.direction === 'output' || error.code === 'MODULE_EXECUTE_ERROR';
  if (!unexpected || call.context.callerId !== null || !call.remote) return;
  const cause = error.cause instanceof Error ? error.cause.stack : error.cause;
  logError(call, error.message, { code: error.code, cause });
}

/** Ends a call. The promise, if there is one, is for a record that must be written before the caller hears. */
export function reportEnd(call: Call, error?: ModuleError, given?: CallOutcome): Promise<unknown> | undefined {
  const { executor } = call;
  call.context.cancelToken.end();
  call.found?.calls.leave();
  call.charge?.end();
  if (error) logUnexpected(call, error);
  let written: Promise<unknown> | undefined;
  if (call.report !== undefined) {
    const durationMs = performance.now() - call.report.since;
    const outcome = given ?? (error ? outcomeOf(error) : 'success');
    for (const observer of executor.observers) {
      try {
        watchForRejection(call, observer.end?.(call, { outcome, error, durationMs }));
      } catch (failure) {
        logFailure(call, 'An observer', failure);
      }
    }
    if (executor.auditSinks.length > 0) written = audit(call, outcome, error, durationMs);
  }
  if (call.approval !== undefined || error?.code === 'APPROVAL_PENDING') {
    const noted = endApproval(call, !error && !given, error);
    written = Promise.all([
      written,
      noted.catch((failure) => logFailure(call, "Recording the approval's end", failure)),
    ]);
  }
  if (written) return written.then(() => executor.calls.leave());
  executor.calls.leave();
  return undefined;
}

/** Runs the module's own code inside every observer's `around`. */
export function observed<T>(call: Call, run: () => T): T {
  let wrapped = run;
  for (const observer of call.executor.observers) {
    const inner = wrapped;
    if (observer.around) wrapped = () => observer.around?.(call, inner) as T;
  }
  return wrapped();
}
