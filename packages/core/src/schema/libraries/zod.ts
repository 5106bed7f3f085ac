import type { JsonObject } from '../../base/values/record.js';

interface ZodDefinition {
  type?: string;
  check?: string;
  pattern?: RegExp;
  checks?: { _zod: { def: ZodDefinition } }[];
}

/**
 * Options for Zod's converter. The engine sees the value before Zod does, so the JSON Schema must never be stricter
 * than the parse; whatever is left out here, the parse still enforces.
 */
export function zodOptions(io: 'input' | 'output'): object {
  return {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: { _zod: { def: ZodDefinition } }; jsonSchema: JsonObject }) {
      const { def } = zodSchema._zod;
      if (def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      if (def.type !== 'string') return;
      const checks = [def, ...(def.checks ?? []).map((check) => check._zod.def)];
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
