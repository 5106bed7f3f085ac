import type { ErrorCode } from '../../base/errors/codes.js';
import type { DetailProperty } from '../../base/errors/detail-properties.js';
import { type ErrorOptions, ModuleError } from '../../base/errors/module-error.js';
import { snakeKeys } from '../../base/text/case.js';

/** The constructor of an error class that takes its own arguments, and then options. */
export type PositionalErrorClass<Args extends unknown[], Fields> = new (
  ...args: [...Args, options?: ErrorOptions]
) => ModuleError & Readonly<Pick<Fields, keyof Fields & DetailProperty>>;

/**
 * The base of an error class with arguments of its own. `describe` turns them into a message and fields, which become
 * its `details`. Like the main entry point's class, it has every error with its code as an instance.
 */
export function positional<Args extends unknown[], Fields extends object>(
  code: ErrorCode,
  describe: (...args: Args) => [message: string, fields: Fields],
): PositionalErrorClass<Args, Fields> {
  return class extends ModuleError {
    static readonly code = code;
    constructor(...args: unknown[]) {
      const [message, fields] = describe(...(args as Args));
      const o = (args[describe.length] ?? {}) as ErrorOptions;
      const details = { ...snakeKeys({ ...fields }), ...o.details };
      super(code, message, details, o.cause, o.traceId, o.retryable, o.aiGuidance, o.userFixable, o.suggestion);
    }
  } as unknown as PositionalErrorClass<Args, Fields>;
}
