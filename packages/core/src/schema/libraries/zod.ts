import type { JsonObject } from '../../base/values/record.js';
import type { StandardProps } from './standard.js';

/** What Zod 4 documents for library authors of a schema or of a check, as far as it is read here. */
export interface ZodDefinition {
  type?: string;
  coerce?: boolean;
  checks?: { _zod: { def: ZodDefinition } }[];
  shape?: Record<string, ZodSchema>;
  catchall?: ZodSchema;
  element?: ZodSchema;
  innerType?: ZodSchema;

  check?: string;
  format?: string;
  pattern?: RegExp;
  minimum?: unknown;
  maximum?: unknown;
  value?: unknown;
  inclusive?: boolean;
}

export interface ZodSchema {
  _zod: { def: ZodDefinition; values?: ReadonlySet<unknown>; optin?: string };
  '~standard': StandardProps;
}

/** A schema's checks. A format, such as `z.email()`, is its own first check. */
export function checksOf(def: ZodDefinition): ZodDefinition[] {
  return [...(def.check ? [def] : []), ...(def.checks ?? []).map((check) => check._zod.def)];
}

/**
 * Options for Zod's converter. The engine sees the value before Zod does, so the JSON Schema must never be stricter
 * than the parse; whatever is left out here, the parse still enforces.
 */
export function zodOptions(io: 'input' | 'output'): object {
  return {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: JsonObject }) {
      const { def } = zodSchema._zod;
      if (def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      if (def.type !== 'string') return;
      const checks = checksOf(def);
      // `trim()` and `toLowerCase()` change the string before later checks see it; `pattern` has no flags.
      const rewritten = io === 'input' && checks.some(({ check }) => check === 'overwrite');
      if (rewritten) delete jsonSchema.maxLength;
      if (rewritten || checks.some(({ pattern }) => pattern && /[imsv]/.test(pattern.flags))) {
        delete jsonSchema.pattern;
        delete jsonSchema.allOf;
      }
    },
  };
}
