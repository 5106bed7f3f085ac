import { fail } from '../base/errors/module-error.js';
import { Checker } from './check/checker.js';
import { nativeEngine } from './engine/select.js';
import type { ValidationIssue } from './issue.js';
import type { JsonSchema } from './json-schema.js';
import { normalise } from './normal/normalise.js';
import { OnDemandSchema, vetDefinitions } from './on-demand.js';
import { SharedDefinitions } from './shared-definitions.js';

/** How schemas are compiled. */
export interface SchemaOptions {
  /** The schemas that `$ref` may name, by URI. Nothing is ever fetched. */
  resources?: Readonly<Record<string, JsonSchema | boolean>>;
  /** Enforces the standard formats. By default `format` is only an annotation. */
  assertFormats?: boolean;
  /** How deeply objects and arrays may nest: 128 by default, 256 at most. */
  maxDepth?: number;
}

/** A schema that is ready to check values. */
export interface CompiledSchema {
  /** Why `value` is invalid, or `undefined` if it is valid. `isPlain` promises that all its properties are own and enumerable. */
  check(value: unknown, isPlain?: boolean): ValidationIssue[] | undefined;
  /** Gives up this hold on the schema. */
  dispose(): void;
}

const DEFAULT_DEPTH = 128;
/** The interpreter recurses, and a union at each level fills the default stack at about twice this. */
const MAX_DEPTH = 256;
/** How many schemas that nobody holds are kept in case they come back. */
export const MAX_IDLE = 256;

interface Entry {
  readonly key: string;
  readonly checker: Checker;
  holders: number;
}

/** By normal form, so schemas that differ only in annotations share an entry and an `$id` means nothing here. */
const entries = new Map<string, Entry>();
const idle = new Set<Entry>();
/** A holder that is dropped without `dispose()`, as a whole registry may be, lets go when it is collected. */
const forgotten = new FinalizationRegistry(release);

/**
 * Compiles a JSON Schema, or shares the compiled form of an equal one. A wrong schema throws `SCHEMA_PARSE_ERROR`,
 * `SCHEMA_NOT_FOUND` or `SCHEMA_CIRCULAR_REF`.
 */
export function compileSchema(schema: JsonSchema | boolean, options: SchemaOptions = {}): CompiledSchema {
  const parts = SharedDefinitions.partsOf(schema);
  if (parts) vetDefinitions(parts, (part) => new Hold(acquire(part, options)));
  return compileOnDemand(schema, options);
}

/** The same, except that a fault in a shared definition is found only when a value meets that definition. */
export function compileOnDemand(schema: JsonSchema | boolean, options: SchemaOptions = {}): CompiledSchema {
  const compile = (part: JsonSchema | boolean) => new Hold(acquire(part, options));
  const parts = SharedDefinitions.partsOf(schema);
  return parts ? new OnDemandSchema(parts, compile) : compile(schema);
}

/** Checks one value, and leaves the schema among the idle ones. */
export function checkOnce(
  value: unknown,
  schema: JsonSchema | boolean,
  options: SchemaOptions,
): ValidationIssue[] | undefined {
  const entry = acquire(schema, options);
  try {
    return entry.checker.check(value);
  } finally {
    release(entry);
  }
}

/** How many compiled schemas there are, held or idle. */
export function compiledCount(): number {
  return entries.size;
}

class Hold implements CompiledSchema {
  private readonly checker: Checker;
  private entry: Entry | undefined;

  constructor(entry: Entry) {
    this.checker = entry.checker;
    this.entry = entry;
    forgotten.register(this, entry, this);
  }

  check(value: unknown, isPlain?: boolean): ValidationIssue[] | undefined {
    return this.checker.check(value, isPlain);
  }

  dispose(): void {
    if (this.entry === undefined) return;
    forgotten.unregister(this);
    release(this.entry);
    this.entry = undefined;
  }
}

function acquire(
  schema: JsonSchema | boolean,
  { resources, assertFormats, maxDepth = DEFAULT_DEPTH }: SchemaOptions,
): Entry {
  if (!Number.isInteger(maxDepth) || maxDepth < 1 || maxDepth > MAX_DEPTH) {
    throw fail(
      'GENERAL_INVALID_INPUT',
      `The nesting limit (maxDepth) must be a whole number from 1 to ${MAX_DEPTH}; got ${maxDepth}.`,
    );
  }
  const normal = normalise(schema, resources, assertFormats);
  const text = JSON.stringify(normal.schema);
  const key = maxDepth === DEFAULT_DEPTH ? text : `${maxDepth} ${text}`;
  let entry = entries.get(key);
  if (entry === undefined) {
    entry = { key, checker: new Checker(normal, text, maxDepth, nativeEngine()), holders: 0 };
    entries.set(key, entry);
  } else if (entry.holders === 0) idle.delete(entry);
  entry.holders++;
  return entry;
}

function release(entry: Entry): void {
  if (--entry.holders > 0) return;
  idle.add(entry);
  for (const oldest of idle) {
    if (idle.size <= MAX_IDLE) return;
    idle.delete(oldest);
    entries.delete(oldest.key);
    oldest.checker.dispose();
  }
}
