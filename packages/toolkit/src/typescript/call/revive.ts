import { type JsonSchema, SchemaValidator } from '@apcore/core';
import { fail, resolveLocalRef } from '@apcore/core/kit';
import { NATIVE } from './plan.js';

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;
const BASE64 = /^[A-Za-z0-9+/_-]*={0,2}$/;

/** A subschema, if `value` is one. */
export function asSchema(value: unknown): JsonSchema | undefined {
  return typeof value === 'object' && value !== null ? (value as JsonSchema) : undefined;
}

/** The subschema for the property `key`, or the item at `key`. */
export function schemaAt(schema: JsonSchema, key: string | number): JsonSchema | undefined {
  const listed = asSchema(typeof key === 'number' ? schema.prefixItems : schema.properties);
  const rest = typeof key === 'number' ? schema.items : schema.additionalProperties;
  return asSchema(listed && Object.hasOwn(listed, key) ? listed[key] : rest);
}

/** Makes the function that turns valid inputs into the dates, sets and maps that their schema names. */
export function compileReviver(root: JsonSchema): (inputs: unknown) => unknown {
  if (!JSON.stringify(root).includes(`"${NATIVE}":`)) return (inputs) => inputs;
  const validator = new SchemaValidator();
  const standalone = new WeakMap<JsonSchema, JsonSchema>();
  const accepts = (choice: JsonSchema, value: unknown) => {
    const schema = standalone.get(choice) ?? { ...choice, ...(root.$defs !== undefined && { $defs: root.$defs }) };
    standalone.set(choice, schema);
    return validator.validate(value, schema).valid;
  };

  const revive = (value: unknown, schema: JsonSchema | undefined, path: string): unknown => {
    if (!schema || value === null) return value;
    if (typeof schema.$ref === 'string') return revive(value, asSchema(resolveLocalRef(root, schema.$ref)), path);
    if (Array.isArray(schema.anyOf))
      return revive(
        value,
        schema.anyOf.find((choice) => accepts(choice, value)),
        path,
      );
    const native = schema[NATIVE];
    if (typeof value === 'string') return fromText(value, native, path);
    if (typeof value === 'number' && native === 'bigint') return fromNumber(value, path);
    if (typeof value !== 'object') return value;
    if (Array.isArray(value)) {
      const items = value.map((item, index) => revive(item, schemaAt(schema, index), `${path}/${index}`));
      return native === 'Set' ? new Set(items) : items;
    }
    const entries = Object.entries(value).map(
      ([key, item]) => [key, revive(item, schemaAt(schema, key), `${path}/${key}`)] as const,
    );
    return native === 'Map' ? new Map(entries) : Object.fromEntries(entries);
  };
  return (inputs) => revive(inputs, root, '');
}

function fromNumber(value: number, path: string): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value);
  throw fail('GENERAL_INVALID_INPUT', `${path} may have lost digits as a number; send it as a string`, {
    details: { path },
  });
}

function fromText(text: string, native: unknown, path: string): unknown {
  const refuse = (expected: string) =>
    fail('GENERAL_INVALID_INPUT', `${path} must be ${expected}`, { details: { path } });
  switch (native) {
    case 'Date': {
      // The Date constructor alone takes "1", February 30 and times in the server's zone.
      const day = ISO_DATE.exec(text)?.[1];
      const date = new Date(text);
      if (day && !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
      throw refuse('a date such as 2026-01-31, or a time with its zone such as 2026-01-31T09:00:00Z');
    }
    case 'URL':
      if (URL.canParse(text)) return new URL(text);
      throw refuse('an absolute URL');
    case 'bytes':
      if (BASE64.test(text)) return Buffer.from(text, 'base64');
      throw refuse('base64');
    case 'bigint':
      return BigInt(text);
    default:
      return text;
  }
}
