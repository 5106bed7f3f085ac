import type { JsonSchema } from '@apcore/core';
import { forEachSubschema, isRecord, nearest } from '@apcore/core/kit';

/** The keywords that refuse or hide a value. */
const LIMITING = [
  ...['required', 'properties', 'additionalProperties', 'items', 'enum', 'const', 'pattern', 'uniqueItems'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf', 'minLength', 'maxLength'],
  ...['minItems', 'maxItems', 'minProperties', 'maxProperties', 'allOf', 'anyOf', 'oneOf', 'type', 'x-sensitive'],
];
const SYNONYMS: Record<string, string> = { min: 'minimum', max: 'maximum', regex: 'pattern', secret: 'x-sensitive' };
/** Real keywords that are spelt much like one of those. */
const LOOKALIKES = /^(additionalItems|patternProperties|contains|content\w*|title|then|x-(?!sens)[\w-]+)$/;

/** Keywords whose value may have a `type` of its own. */
const HOLDERS = /^(not|if|else|default|example|propertyNames|unevaluated\w+|definitions|dependen\w+|\$\w+)$/;

/** JSON Schema ignores a keyword that it does not know, so a misspelt limit limits nothing. */
export function ignoredKeywords(schema: JsonSchema, path: string): string[] {
  const found = Object.entries(schema).flatMap(([key, value]) => {
    if (LIMITING.includes(key) || LOOKALIKES.test(key)) return [];
    if (isRecord(value) && typeof value.type === 'string' && !('type' in schema) && !HOLDERS.test(key))
      return `"${key}" in ${path} is not a keyword, so it checks nothing. Put it under "properties".`;
    const meant = Object.hasOwn(SYNONYMS, key) ? SYNONYMS[key] : nearest(key, LIMITING);
    return meant ? `"${key}" in ${path} is not a keyword, so it has no effect. Did you mean "${meant}"?` : [];
  });
  forEachSubschema(schema, (inner, keyword, key) => {
    found.push(...ignoredKeywords(inner, [path, keyword, ...(key === undefined ? [] : [key])].join('/')));
  });
  return found;
}
