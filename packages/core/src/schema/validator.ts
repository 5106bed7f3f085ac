import { checkOnce, type SchemaOptions } from './compile.js';
import type { ValidationIssue } from './issue.js';
import { resolveSchema } from './source.js';

/** The outcome of {@link SchemaValidator.validate}. */
export interface SchemaValidationResult {
  /** Whether the value matches the schema. */
  valid: boolean;
  /** Why it does not; empty when it does. */
  errors: ValidationIssue[];
}

/**
 * Checks values against JSON Schema, with the engine and the messages that module calls use.
 *
 * @example
 * ```ts
 * const { valid, errors } = new SchemaValidator().validate({ age: -1 }, { properties: { age: { minimum: 0 } } });
 * ```
 */
export class SchemaValidator {
  readonly #options: SchemaOptions;

  constructor(options: SchemaOptions = {}) {
    this.#options = { ...options };
  }

  /**
   * Checks `data` without changing it. Of a library's schema, only its JSON Schema is checked. A schema that is itself
   * wrong throws `SCHEMA_PARSE_ERROR`, `SCHEMA_NOT_FOUND` or `SCHEMA_CIRCULAR_REF`.
   */
  validate(data: unknown, schema: object | boolean): SchemaValidationResult {
    const json = typeof schema === 'boolean' ? schema : resolveSchema(schema, 'input').json;
    const errors = checkOnce(data, json, this.#options);
    return { valid: errors === undefined, errors: errors ?? [] };
  }
}
