import type { JsonObject } from '../base/values/record.js';
import type { JsonSchema } from '../model/module/types.js';
import type { Parsed, ResolvedSchema } from '../schema/source.js';
import { mapSubschemas } from '../schema/walk.js';

/** Whether no object could ever pass this schema's `type`. */
export function describesNoObject({ type }: JsonSchema): boolean {
  return type !== undefined && ![type].flat().includes('object');
}

function rebased(schema: JsonSchema): JsonSchema {
  if (schema.$id !== undefined) return schema;
  const copy = mapSubschemas(schema, rebased);
  if (typeof copy.$ref === 'string' && /^#(\/|$)/.test(copy.$ref))
    copy.$ref = `#/properties/result${copy.$ref.slice(1)}`;
  return copy;
}

const wrapped = (parsed: Parsed): Parsed =>
  'issues' in parsed
    ? { issues: parsed.issues.map((issue) => ({ ...issue, path: `/result${issue.path}` })) }
    : { value: { result: parsed.value } };

/** The schema of `{ result }`, from the schema of the result. */
export function underResult({ json: { $schema, ...inner }, parse }: ResolvedSchema): ResolvedSchema {
  const dialect = $schema === undefined ? {} : { $schema };
  return {
    json: { ...dialect, type: 'object', properties: { result: rebased(inner) }, required: ['result'] },
    parse:
      parse &&
      ((output) => {
        const parsed = parse((output as JsonObject).result);
        return parsed instanceof Promise ? parsed.then(wrapped) : wrapped(parsed);
      }),
  };
}
