import { isRecord, type JsonObject } from '../../base/values/record.js';
import { checksOf, type ZodSchema } from './zod.js';
import { lengthTest, scalarTest } from './zod-scalars.js';

/** A place in the copy that holds the value as it was sent, which Zod itself still has to parse. */
export interface Part {
  readonly schema: ZodSchema;
  readonly owner: JsonObject;
  readonly key: string | number;
}

/** Gives the copy that Zod's parse would make, and adds to `parts`. It gives `MISS` for a value that it is unsure of. */
export type Copier = (value: unknown, parts: Part[]) => unknown;

export const MISS = Symbol('miss');

const MAX_FUNCTIONS = 200;
const MAX_KEYS = 64;

/** Statements that turn `item` into its parsed value, or return `MISS`. Undefined where only Zod can do that. */
type Code = string | undefined;

const asObject = (json: unknown): JsonObject => (isRecord(json) ? json : {});

class Generator {
  readonly functions: string[] = [];
  readonly schemas: ZodSchema[] = [];
  private readonly open = new Set<ZodSchema>();

  code(schema: ZodSchema, json: JsonObject): Code {
    const test = scalarTest(schema, json);
    if (test !== undefined) return `if (!(${test})) return MISS;`;
    if (this.open.has(schema) || this.functions.length >= MAX_FUNCTIONS) return undefined;
    this.open.add(schema);
    const code = this.container(schema, json);
    this.open.delete(schema);
    return code;
  }

  private container(schema: ZodSchema, json: JsonObject): Code {
    const { def } = schema._zod;
    if (def.type === 'array') return this.define(this.array(schema, json));
    if (checksOf(def).length > 0) return undefined;
    if (def.type === 'object') return this.define(this.object(schema, json));
    if (def.type !== 'nullable') return undefined;
    // Zod writes "this or null" as a union, or as a list of types.
    const [first, second, ...more] = Array.isArray(json.anyOf) ? json.anyOf : [];
    const isUnion = asObject(second).type === 'null' && more.length === 0;
    const inner = this.code(def.innerType as ZodSchema, isUnion ? asObject(first) : json);
    return inner && `if (item !== null) { ${inner} }`;
  }

  private define(body: Code): Code {
    if (body === undefined) return undefined;
    const name = `copy${this.functions.length}`;
    this.functions.push(`function ${name}(value, parts) { let item; ${body} return copy; }`);
    return `item = ${name}(item, parts); if (item === MISS) return MISS;`;
  }

  private leave(schema: ZodSchema, key: string): string {
    return `parts.push({ schema: schemas[${this.schemas.push(schema) - 1}], owner: copy, key: ${key} });`;
  }

  private array({ _zod: { def } }: ZodSchema, json: JsonObject): Code {
    const tests = checksOf(def).map((check) => lengthTest(check));
    // A list of which Zod must parse each element is left to it whole.
    const element =
      tests.includes(undefined) || json.prefixItems
        ? undefined
        : this.code(def.element as ZodSchema, asObject(json.items));
    return (
      element &&
      `item = value;
      if (!(${['Array.isArray(item)', 'item.toJSON === undefined', 'item.length < 2 ** 23', ...tests].join(' && ')})) return MISS;
      const { length } = value, copy = new Array(length);
      for (let index = 0; index < length; index++) { item = value[index]; ${element} copy[index] = item; }`
    );
  }

  private object({ _zod: { def } }: ZodSchema, json: JsonObject): Code {
    const { shape = {}, catchall } = def;
    const keys = Reflect.ownKeys(shape);
    const isOrdinary = (key: PropertyKey) => typeof key === 'string' && key !== 'toJSON' && !(key in Object.prototype);
    if (keys.length > MAX_KEYS || !keys.every(isOrdinary)) return undefined;
    if (catchall && catchall._zod.def.type !== 'never') return undefined;
    const properties = asObject(json.properties);
    const members = Object.entries(shape).map(([key, schema], index) =>
      this.member(JSON.stringify(key), `field${index}`, schema, asObject(properties[key])),
    );
    const optional = members.findIndex(({ isOptional }) => isOptional);
    const leading = optional < 0 ? members : members.slice(0, optional);
    // A key that Zod would strip must not be one that the JSON Schema refuses.
    const isClosed = catchall !== undefined || Object.keys(json).some((keyword) => !OPEN_OBJECT.test(keyword));
    return `if (typeof value !== 'object' || value === null || value.toJSON !== undefined) return MISS;
      if (Object.getPrototypeOf(value) !== Object.prototype) return MISS;
      ${members.map(({ field }) => `let ${field};`).join('')}
      for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) return MISS;
        switch (key) {
          ${members.map(({ key, field }) => `case ${key}: ${field} = value[key]; break;`).join('\n')}
          ${isClosed ? 'default: return MISS;' : ''}
        }
      }
      const copy = { ${leading.map(({ key }) => `${key}: undefined`).join(', ')} };
      ${members.map(({ code }) => code).join('\n')}`;
  }

  private member(key: string, field: string, schema: ZodSchema, json: JsonObject) {
    const { def } = schema._zod;
    const inner = def.innerType;
    const isWrapper = inner !== undefined && checksOf(def).length === 0 && inner._zod.optin === undefined;
    const isOptional = isWrapper && def.type === 'optional';
    const hasDefault = isWrapper && def.type === 'default';
    const parsed = this.code(isOptional || hasDefault ? inner : schema, json);
    const present = `item = ${field}; ${parsed ?? this.leave(schema, key)} copy[${key}] = item;`;
    // Zod also reads a key that is hidden from `for…in`, and keeps one whose value is undefined.
    const absent = isOptional || hasDefault ? `if (${key} in value) return MISS;` : 'return MISS;';
    const code = `if (${field} !== undefined) { ${present} } else { ${absent} ${hasDefault ? this.leave(schema, key) : ''} }`;
    return { key, field, isOptional, code: hasDefault ? `copy[${key}] = undefined; ${code}` : code };
  }
}

/** The keywords that say nothing about an object's undeclared keys. */
const OPEN_OBJECT = /^(type|properties|required|title|description|default|examples|deprecated|\$schema|\$defs|x-.*)$/;

/** Undefined unless the schema is a plain object at its top, and this process may generate code. */
export function generateCopier(schema: ZodSchema, json: JsonObject): Copier | undefined {
  const generator = new Generator();
  const code = schema._zod.def.type === 'object' ? generator.code(schema, json) : undefined;
  if (code === undefined) return undefined;
  const source = `${generator.functions.join('\n')}\nreturn copy${generator.functions.length - 1};`;
  try {
    return new Function('schemas', 'MISS', 'SURROGATE', source)(generator.schemas, MISS, /[\ud800-\udfff]/);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
