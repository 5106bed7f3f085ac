import type { JsonObject } from '../../base/values/record.js';
import type { Context } from './context.js';
import { defaultLogger, type Logger, loggable, placeFields, redactedLine } from './logger.js';

/** The logger that a module sees. It also removes the call's own secrets wherever they were pasted into a text. */
export function callLogger(context: Context): Logger {
  const at =
    (level: keyof Logger) =>
    (text: string, given: JsonObject = {}): void => {
      const { message, fields } = redactedLine(context, text, loggable(given));
      (context.boundTo?.logger ?? defaultLogger())[level](message, { ...fields, ...placeFields(context) });
      // A foreign exception's text and stack are for the operator alone.
      const shown = Object.entries(fields).filter(([key]) => !(given instanceof Error || given[key] instanceof Error));
      context.channel?.log?.(level, message, Object.fromEntries(shown));
    };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
