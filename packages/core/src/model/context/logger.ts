import { ModuleError } from '../../base/errors/module-error.js';
import { checkOptions } from '../../base/values/options.js';
import type { JsonObject } from '../../base/values/record.js';
import { Redactor } from '../../config/redaction/redactor.js';

const RANKS = { trace: 0, debug: 1, info: 2, warn: 3, error: 4, fatal: 5 } as const;

/** How serious a log line is. */
export type LogLevel = keyof typeof RANKS;

/** Where log lines go. `console` fits, and so does a thin wrapper around any logging library. */
export interface Logger {
  debug(message: string, fields?: JsonObject): void;
  info(message: string, fields?: JsonObject): void;
  warn(message: string, fields?: JsonObject): void;
  error(message: string, fields?: JsonObject): void;
}

/** Options of a {@link ContextLogger}. */
export interface ContextLoggerOptions {
  name?: string;
  /** The lowest level written, in any case; `info` by default. */
  level?: string;
  /** One JSON object a line (the default), or text for people. */
  format?: 'json' | 'text';
  /** Standard error by default. */
  output?: { write(line: string): unknown };
}

/** Writes structured, redacted log lines. */
export class ContextLogger implements Logger {
  /** @internal Whose redaction rules and secrets apply. */
  source: SecretSource = {};
  private readonly options: ContextLoggerOptions;
  private lowest: number = RANKS.info;
  private bound: JsonObject = {};

  constructor(options: ContextLoggerOptions = {}) {
    this.options = options;
    checkOptions('ContextLogger', options, { name: true, level: true, format: true, output: true }, this);
    if (options.format && !['json', 'text'].includes(options.format))
      this.warn(`The log format "${options.format}" is neither json nor text.`);
    if (options.level) this.setLevel(options.level);
  }

  /** @internal Takes our names of the levels and Python's, in any case. */
  setLevel(name: string): void {
    const rank = RANKS[name.toLowerCase().replace('warning', 'warn').replace('critical', 'fatal') as LogLevel];
    if (rank === undefined) this.warn(`The log level "${name}" is not one of ${Object.keys(RANKS).join(', ')}.`);
    else this.lowest = rank;
  }

  /** A logger whose lines carry the call's trace ID, module and caller. */
  static fromContext(context: CallPlace, name?: string, options?: ContextLoggerOptions): ContextLogger {
    const logger = new ContextLogger({ ...options, name });
    logger.bound = placeFields(context);
    logger.source = context as SecretSource;
    return logger;
  }

  trace(message: string, fields?: JsonObject): void {
    this.write('trace', message, fields);
  }
  debug(message: string, fields?: JsonObject): void {
    this.write('debug', message, fields);
  }
  info(message: string, fields?: JsonObject): void {
    this.write('info', message, fields);
  }
  warn(message: string, fields?: JsonObject): void {
    this.write('warn', message, fields);
  }
  error(message: string, fields?: JsonObject): void {
    this.write('error', message, fields);
  }
  fatal(message: string, fields?: JsonObject): void {
    this.write('fatal', message, fields);
  }

  private write(level: LogLevel, text: string, given: JsonObject = {}): void {
    if (RANKS[level] < this.lowest) return;
    const { name = 'apcore', format, output = process.stderr } = this.options;
    const { message, fields } = redactedLine(this.source, text, { ...this.bound, ...loggable(given) });
    if (format === 'text') {
      const rest = Object.entries(fields).flatMap(([key, value]) =>
        value == null ? [] : `${key}=${JSON.stringify(value)}`,
      );
      output.write(`${[`${level}:`, message, ...rest].join(' ').replace(/\p{Cc}/gu, ' ')}\n`);
    } else {
      const head = { timestamp: new Date().toISOString(), level, message, logger: name };
      output.write(`${JSON.stringify({ ...head, ...fields, ...head })}\n`);
    }
  }
}

/** The part of a context that says where in a call tree a log line comes from. */
export interface CallPlace {
  readonly traceId: string;
  readonly callerId: string | null;
  readonly callChain: readonly string[];
}

export function placeFields(place: CallPlace): JsonObject {
  return { trace_id: place.traceId, module_id: place.callChain.at(-1) ?? null, caller_id: place.callerId };
}

/** A context, or as much of one as is known. */
interface SecretSource {
  readonly boundTo?: { readonly redactor: Redactor } | null;
  readonly values?: { secrets(): string[] };
}

export function redactedLine({ boundTo, values }: SecretSource, text: string, fields: JsonObject) {
  const redactor = boundTo?.redactor ?? Redactor.standard();
  const secrets = values?.secrets();
  return { message: redactor.scrub(String(text), secrets), fields: redactor.redact(fields, undefined, secrets) };
}

/** Errors have no enumerable fields, so JSON would lose them. */
export function loggable(given: JsonObject | Error | null): JsonObject {
  const fields = given instanceof Error ? { error: given } : (given ?? {});
  const spell = (value: unknown): unknown =>
    value instanceof Error && !(value instanceof ModuleError)
      ? { name: value.name, message: value.message, stack: value.stack }
      : value;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, spell(value)]));
}

let fallback: Logger | undefined;

/** The logger of whatever was not given one. */
export function defaultLogger(): Logger {
  fallback ??= new ContextLogger();
  return fallback;
}
