import { fail, type ModuleError } from '../../base/errors/module-error.js';
import type { JsonObject } from '../../base/values/record.js';

/** Puts an error into the shape that one surface sends. */
export interface ErrorFormatter {
  format(error: ModuleError, context?: unknown): JsonObject;
}

const formatters = new Map<string, ErrorFormatter>();

/** The error formatter of each surface, by name, for the whole process. */
export const ErrorFormatterRegistry = {
  /** A second formatter for a surface is `ERROR_FORMATTER_DUPLICATE`. */
  register(surface: string, formatter: ErrorFormatter): void {
    if (formatters.has(surface)) {
      throw fail('ERROR_FORMATTER_DUPLICATE', `The surface "${surface}" already has an error formatter.`, {
        details: { surface },
      });
    }
    formatters.set(surface, formatter);
  },

  /** False if the surface had none. */
  unregister(surface: string): boolean {
    return formatters.delete(surface);
  },

  get(surface: string): ErrorFormatter | undefined {
    return formatters.get(surface);
  },

  /** Without a formatter this is the full wire form, cause included, which is not for remote callers. */
  format(surface: string, error: ModuleError, context?: unknown): JsonObject {
    return formatters.get(surface)?.format(error, context) ?? { ...error.toJSON() };
  },
};
