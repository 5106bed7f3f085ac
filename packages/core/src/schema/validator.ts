import { fail } from '../base/errors/module-error.js';
import { checkOptions } from '../base/values/options.js';
import { isThenable } from '../base/values/record.js';
import { checkOnce, type SchemaOptions } from './compile.js';
import type { ValidationIssue } from './issue.js';
import { type Parsed, resolveSchema } from './source.js';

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
  private readonly options: SchemaOptions;

  constructor(options: SchemaOptions = {}) {
    checkOptions('SchemaValidator', options, { resources: true, assertFormats: true, maxDepth: true });
    this.options = { ...options };
  }

  /**
   * Checks `data` without changing it. A library's synchronous refinements are checked too. A schema that is itself
   * wrong throws `SCHEMA_PARSE_ERROR`, `SCHEMA_NOT_FOUND` or `SCHEMA_CIRCULAR_REF`.
   */
  validate(data: unknown, schema: object | boolean): SchemaValidationResult {
    const { json, parse } = resolveSchema(schema, 'input');
    const errors =
      checkOnce(data, typeof schema === 'boolean' ? schema : json, this.options) ?? issuesOf(parse?.(data));
    return { valid: errors === undefined, errors: errors ?? [] };
  }
}

function issuesOf(parsed: Parsed | Promise<Parsed> | undefined): ValidationIssue[] | undefined {
  if (!isThenable(parsed)) return parsed && 'issues' in parsed ? parsed.issues : undefined;
  parsed.then(undefined, () => {});
  throw fail(
    'GENERAL_INVALID_INPUT',
    'SchemaValidator is synchronous, but a refinement of this schema is asynchronous or threw. Use it in a module, or parse with its library.',
  );
}
