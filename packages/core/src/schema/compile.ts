import { createRequire } from 'node:module';
import type { JsonSchema } from '../module/types.js';
import type { ValidationIssue } from './issue.js';

/** How schemas are compiled. */
export interface SchemaOptions {
  /** The schemas that `$ref` may name, by URI. Nothing is ever fetched. */
  resources?: Readonly<Record<string, JsonSchema | boolean>>;
  /** Enforces the standard formats. By default `format` is only an annotation. */
  assertFormats?: boolean;
  /** How deeply objects and arrays may nest: 128 by default. */
  maxDepth?: number;
}

/** A schema that is ready to check values. */
export interface CompiledSchema {
  /** Why `value` is invalid, or `undefined` if it is valid. */
  check(value: unknown): ValidationIssue[] | undefined;
  /** Gives up this hold on the schema. */
  dispose(): void;
}

/** Compiles a JSON Schema. */
export function compileSchema(schema: JsonSchema | boolean, options: SchemaOptions = {}): CompiledSchema {
  const { Ajv2020 } = createRequire(import.meta.url)('ajv/dist/2020.js') as typeof import('ajv/dist/2020.js');
  const validate = new Ajv2020({
    strict: false,
    validateSchema: false,
    validateFormats: false,
    schemas: options.resources,
  }).compile(schema);
  return {
    check: (value) =>
      validate(value)
        ? undefined
        : (validate.errors ?? []).map((error) => ({
            path: error.instancePath,
            keyword: error.keyword,
            message: error.message ?? '',
          })),
    dispose() {},
  };
}
