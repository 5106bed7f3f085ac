import { camelCase, snakeKeys } from '../text/case.js';
import { isRecord, type JsonObject } from '../values/record.js';
import { adviceFor, classNameFor, type ErrorCode } from './codes.js';
import { DETAIL_PROPERTIES } from './detail-properties.js';

/** What an error may carry besides its code and message. */
export interface ErrorOptions {
  details?: JsonObject | null;
  cause?: unknown;
  traceId?: string | null;
  /** Whether the same call may succeed later. The default comes from the code. */
  retryable?: boolean | null;
  /** What a model should do next. */
  aiGuidance?: string | null;
  /** Whether changing the request can help. The default comes from the code. */
  userFixable?: boolean | null;
  /** A specific fix, for a person. */
  suggestion?: string | null;
}

/** An error in its wire form. */
export interface ErrorJson {
  code: string;
  message: string;
  details?: JsonObject;
  cause?: string | { code?: string; name?: string; message: string };
  trace_id?: string;
  timestamp: string;
  retryable?: boolean;
  ai_guidance?: string;
  user_fixable?: boolean;
  suggestion?: string;
}

// Shared between copies of this package, so that `instanceof` holds when a project has two installed.
const BRAND = Symbol.for('apcore.ModuleError');

/**
 * A failure with a stable code. Its message and guidance are shown to callers, remote ones too, so keep secrets out.
 *
 * @example
 * ```ts
 * throw ModuleError.of('ORDER_NOT_FOUND', 'No such order.', { aiGuidance: 'Find the ID with order.search.' });
 * ```
 */
export class ModuleError extends Error {
  readonly code: string;
  details: JsonObject;
  traceId: string | undefined;
  timestamp = new Date().toISOString();
  readonly retryable: boolean | null;
  aiGuidance: string | null;
  readonly userFixable: boolean | null;
  suggestion: string | null;

  constructor(
    code: string,
    message: string,
    details?: JsonObject | null,
    cause?: unknown,
    traceId?: string | null,
    retryable?: boolean | null,
    aiGuidance?: string | null,
    userFixable?: boolean | null,
    suggestion?: string | null,
  ) {
    super(message, cause == null ? undefined : { cause });
    const advice = adviceFor(code);
    this.name = new.target.name.replace(/^_/, '');
    this.code = code;
    this.details = withCamelAliases(details ?? {});
    this.traceId = traceId ?? undefined;
    this.retryable = retryable === undefined ? advice[0] : retryable;
    this.aiGuidance = aiGuidance ?? null;
    this.userFixable = userFixable === undefined ? advice[1] : userFixable;
    this.suggestion = suggestion ?? null;
  }

  /** Builds an error from named options. */
  static of(code: string, message: string, options: ErrorOptions = {}): ModuleError {
    return new ModuleError(code, message, ...positional(options));
  }

  /** Reads the wire form. */
  static fromJSON(json: ErrorJson): ModuleError {
    const cause = typeof json.cause === 'string' ? json.cause : json.cause?.message;
    const error = ModuleError.of(json.code, json.message, {
      details: json.details,
      cause: cause === undefined ? undefined : new Error(cause),
      traceId: json.trace_id,
      retryable: json.retryable,
      aiGuidance: json.ai_guidance,
      userFixable: json.user_fixable,
      suggestion: json.suggestion,
    });
    error.timestamp = json.timestamp ?? error.timestamp;
    return error;
  }

  /** The full wire form, cause included. A surface shows remote callers less. */
  toJSON(): ErrorJson {
    const details = snakeKeys(this.details);
    const fields = {
      code: this.code,
      message: this.message,
      details: Object.keys(details).length > 0 ? details : null,
      cause: this.cause == null ? null : causeJson(this.cause),
      trace_id: this.traceId,
      timestamp: this.timestamp,
      retryable: this.retryable,
      ai_guidance: this.aiGuidance,
      user_fixable: this.userFixable,
      suggestion: this.suggestion,
    };
    return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null)) as unknown as ErrorJson;
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`
    return isInstance(this, value);
  }
}
Object.defineProperty(ModuleError.prototype, BRAND, { value: true });
Object.defineProperties(ModuleError.prototype, DETAIL_PROPERTIES);

function isInstance(errorClass: { prototype: object }, value: unknown): boolean {
  if (!isRecord(value) || !(BRAND in value)) return false;
  if (errorClass === ModuleError) return true;
  const base: { code?: string } = Object.getPrototypeOf(errorClass);
  if (Object.hasOwn(base, 'code')) return value.code === base.code;
  return Object.prototype.isPrototypeOf.call(errorClass.prototype, value);
}

/** Details are kept in their wire spelling; `details.moduleId` reads `module_id` too. */
export function withCamelAliases(details: JsonObject): JsonObject {
  const copy = { ...details };
  for (const [key, value] of Object.entries(details)) {
    const alias = camelCase(key);
    if (!(alias in copy)) Object.defineProperty(copy, alias, { value, configurable: true, writable: true });
  }
  return copy;
}

function causeJson(cause: unknown): ErrorJson['cause'] {
  if (cause instanceof ModuleError) return { code: cause.code, message: cause.message };
  return cause instanceof Error ? { name: cause.name, message: cause.message } : { message: messageOf(cause) };
}

function positional(o: ErrorOptions) {
  return [o.details, o.cause, o.traceId, o.retryable, o.aiGuidance, o.userFixable, o.suggestion] as const;
}

/** The text of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  try {
    return isRecord(thrown) && typeof thrown.message === 'string' ? thrown.message : String(thrown);
  } catch {
    return 'a value with no text';
  }
}

/** Builds the error for one of the standard's codes. It is an `instanceof` that code's class. */
export function fail(code: ErrorCode, message: string, options?: ErrorOptions): ModuleError {
  const error = ModuleError.of(code, message, options);
  error.name = classNameFor(code);
  return error;
}

/** The constructor of an error class whose code is fixed. */
export type CodedErrorClass = new (message?: string, options?: ErrorOptions) => ModuleError;

/** The base of the class for one code. Every `ModuleError` with that code is an instance of the class. */
export function coded(code: ErrorCode): CodedErrorClass {
  return class extends ModuleError {
    static readonly code = code;
    constructor(message: string = code, options?: ErrorOptions | null) {
      super(code, message, ...positional(options ?? {}));
    }
  };
}
