/** How a schema is compiled. */
export interface SchemaOptions {
  /** Schemas that a `$ref` may name, by URI. Nothing is ever fetched. */
  readonly resources?: Readonly<Record<string, unknown>>;
  /** `JSON.stringify(schema)`, if the caller has it already. */
  readonly json?: string;
  /** How many arrays and objects may enclose one another. Default 128. */
  readonly maxDepth?: number;
}

/** A schema compiled by the Rust engine. */
export interface NativeSchema {
  /**
   * Whether the value satisfies the schema, with `format` as an annotation. The answer is `undefined` when the
   * engine cannot say: the value is not JSON, cannot be read, or passes a limit. `isPlain` promises that no
   * object in the value has an inherited or non-enumerable property that the schema names, which saves a test.
   */
  isValid(value: unknown, isPlain?: boolean): boolean | undefined;
  /** Frees the compiled schema now, instead of at garbage collection. */
  dispose(): void;
}

/** The two pattern lists of an ACL rule. */
export interface RulePatterns {
  /** Patterns for the calling module's ID, with `@external` and `@system`. */
  readonly callers: readonly string[];
  /** Patterns for the called module's ID. */
  readonly targets: readonly string[];
}

/** The compiled pattern lists of an ACL. */
export interface RuleMatcher {
  /** The indexes of all rules whose patterns match, in order. A `null` caller is `@external`. */
  match(caller: string | null, target: string, isSystem: boolean): readonly number[];
  /** Frees the compiled rules now, instead of at garbage collection. */
  dispose(): void;
}

/** The Rust engine. */
export interface NativeEngine {
  /** Compiles a JSON Schema. Throws an `Error` that says why, if it is bad or the engine cannot judge it exactly. */
  compileSchema(schema: unknown, options?: SchemaOptions): NativeSchema;
  /** Reads a JSON Schema now, and returns a function that compiles it as `compileSchema` does. */
  prepareSchema(schema: unknown, options?: SchemaOptions): () => NativeSchema;
  /** Compiles the pattern lists of ACL rules. */
  compileRules(rules: readonly RulePatterns[]): RuleMatcher;
}
