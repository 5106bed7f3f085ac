import type { JsonObject } from '../../base/values/record.js';

interface Conversion {
  valibotAction: { kind: string; type: string; requirement?: unknown };
  jsonSchema: JsonObject;
}

/** Actions that change only the type that TypeScript sees. */
const TYPE_ONLY = new Set(['brand', 'flavor', 'readonly']);
/** Actions that leave a string a string. */
const REWRITES = /^(?:trim|normalize|to_\w+_case)/;

/** Options for Valibot's converter. What JSON Schema cannot say is left out, and the parse enforces it. */
export function valibotOptions(io: 'input' | 'output'): object {
  const changed = new WeakSet<JsonObject>();
  return {
    errorMode: 'ignore',
    overrideAction({ valibotAction: { kind, type, requirement }, jsonSchema }: Conversion): undefined {
      if (type === 'regex' && requirement instanceof RegExp && /[imsv]/.test(requirement.flags))
        delete jsonSchema.pattern;
      const transforms = kind === 'transformation' && !TYPE_ONLY.has(type);
      if (transforms) changed.add(jsonSchema);
      // Checks before a transformation do not hold for the output, nor those after it for the input.
      if (io === 'output' ? !transforms : !changed.has(jsonSchema)) return;
      const kept = ['title', 'description', 'examples', ...(io === 'input' || REWRITES.test(type) ? ['type'] : [])];
      if (io === 'input')
        kept.push(
          'properties',
          'required',
          'items',
          'prefixItems',
          'additionalProperties',
          'enum',
          'anyOf',
          'oneOf',
          'default',
        );
      for (const keyword of Object.keys(jsonSchema)) if (!kept.includes(keyword)) delete jsonSchema[keyword];
    },
  };
}
