import { checkOptions } from '../../base/values/options.js';
import type { JsonObject } from '../../base/values/record.js';
import { Redactor } from '../../config/redaction/redactor.js';
import { defaultLogger, type Logger, placeFields } from '../../model/context/logger.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { hasFailed } from './span.js';

/** Options of {@link LoggingMiddleware}. Everything is logged by default, with secrets masked. */
export interface LoggingOptions {
  /** The executor's logger by default. */
  logger?: Logger;
  logInputs?: boolean;
  logOutputs?: boolean;
  logErrors?: boolean;
}

/** Writes one line for each call as it ends. Only then are its schema, and so its secrets, known. */
export class CallLog implements CallObserver {
  private readonly options: LoggingOptions;

  constructor(options: LoggingOptions) {
    checkOptions('LoggingMiddleware', options, { logger: true, logInputs: true, logOutputs: true, logErrors: true });
    this.options = options;
  }

  end(call: PipelineContext, end: CallEnd): void {
    const { context } = call;
    const {
      logger = context.boundTo?.logger ?? defaultLogger(),
      logInputs = true,
      logOutputs = true,
      logErrors = true,
    } = this.options;
    const failed = hasFailed(end);
    if (failed && !logErrors) return;
    const fields: JsonObject = { ...placeFields(context), outcome: end.outcome, duration_ms: end.durationMs };
    if (logInputs && call.descriptor) fields.inputs = context.redactedInputs;
    if (logOutputs && end.outcome === 'success') fields.output = context.redactedOutput;
    if (end.error) Object.assign(fields, { error_code: end.error.code, error: end.error.message });
    // A module may return a secret that it was given under a harmless name.
    const safe = (context.boundTo?.redactor ?? Redactor.standard()).redact(
      fields,
      undefined,
      context.values?.secrets(),
    );
    if (failed) logger[end.outcome === 'error' ? 'error' : 'warn']('Module call failed', safe);
    else logger.info(end.outcome === 'success' ? 'Module call completed' : 'Module call is waiting', safe);
  }
}
