import type { JsonSchema } from '../../model/module/types.js';
import { forEachSubschema } from '../../schema/walk.js';

const KEYWORDS =
  /^(oneOf|allOf|not|if|then|else|dependent\w+|m(in|ax)(Length|Properties|Contains)|patternProperties|propertyNames|uniqueItems|contains|prefixItems|additionalItems|unevaluated\w+)$/;
const FORMATS = new Set(['date-time', 'time', 'date', 'duration', 'email', 'hostname', 'ipv4', 'ipv6', 'uuid']);

/** The places in a schema that a model's strict mode cannot express, such as `input_schema/properties/a/minLength`. */
export function strictFaults(schema: JsonSchema, at: string, isRoot = true): string[] {
  const faults = Object.keys(schema)
    .filter(
      (key) =>
        KEYWORDS.test(key) || (isRoot && key === 'anyOf') || (key === 'format' && !FORMATS.has(String(schema.format))),
    )
    .map((key) => `${at}/${key}`);
  forEachSubschema(schema, (child, keyword, key) => {
    faults.push(...strictFaults(child, `${at}/${keyword}${key === undefined ? '' : `/${key}`}`, false));
  });
  return faults;
}
