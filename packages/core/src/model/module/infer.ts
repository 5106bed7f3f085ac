import type { JsonObject } from '../../base/values/record.js';

/** The TypeScript type of the values that a literal JSON Schema accepts; `unknown` where it cannot tell. */
export type FromJsonSchema<S> = S extends { const: infer Only }
  ? Only
  : S extends { enum: readonly (infer Member)[] }
    ? Member
    : S extends { type: infer Names }
      ? FromTypeName<Names extends readonly (infer Name)[] ? Name : Names, S>
      : S extends { anyOf: readonly (infer Branch)[] } | { oneOf: readonly (infer Branch)[] }
        ? FromJsonSchema<Branch>
        : unknown;

/** The type for one value of a schema's `type` keyword. */
export type FromTypeName<Name, S> = Name extends 'string'
  ? string
  : Name extends 'number' | 'integer'
    ? number
    : Name extends 'boolean'
      ? boolean
      : Name extends 'null'
        ? null
        : Name extends 'array'
          ? (S extends { items: infer Item } ? FromJsonSchema<Item> : unknown)[]
          : Name extends 'object'
            ? S extends { properties: infer Fields }
              ? FromProperties<Fields, S extends { required: readonly (infer Key)[] } ? Key : never>
              : JsonObject
            : unknown;

/** The object type for a schema's `properties`, of which those named in `Present` are always there. */
export type FromProperties<Fields, Present> = {
  -readonly [Key in keyof Fields as Key extends Present ? Key : never]: FromJsonSchema<Fields[Key]>;
} & {
  -readonly [Key in keyof Fields as Key extends Present ? never : Key]?: FromJsonSchema<Fields[Key]>;
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** What a schema accepts (`input`), or what a value is once the schema has filled and transformed it (`output`). */
export type Infer<S, Side extends 'input' | 'output' = 'output'> = S extends {
  '~standard': { types?: { input: infer Input; output: infer Output } };
}
  ? Side extends 'input'
    ? Input
    : Output
  : S extends { _input: infer Input; _output: infer Output }
    ? Side extends 'input'
      ? Input
      : Output
    : S extends { static: infer Static }
      ? Static
      : S extends { type: 'object'; properties: infer Fields }
        ? FromProperties<
            Fields,
            | (S extends { required: readonly (infer Key)[] } ? Key : never)
            | (Side extends 'output'
                ? { [Key in keyof Fields]: Fields[Key] extends { default: unknown } ? Key : never }[keyof Fields]
                : never)
          >
        : unknown extends FromJsonSchema<S>
          ? JsonObject
          : FromJsonSchema<S>;

/** Never a real type: while a schema is being inferred, it makes the compiler keep `'open'` from widening to `string`. */
export type LiteralHint = { [key: string]: LiteralHint } | LiteralHint[] | '' | 0 | true;

/** What `execute` must return for an output schema. */
export type Returned<S> = [S] extends [never]
  ? LiteralHint
  : Infer<S, 'input'> extends infer Value extends NonNullable<unknown> | null
    ? Value
    : JsonObject;
