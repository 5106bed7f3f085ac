import type { JsonObject } from '../../base/values/record.js';
import type { JsonSchema } from '../../schema/json-schema.js';
import type { Context } from '../context/context.js';

export type { JsonSchema };

/** A schema as a module gives it: JSON Schema, TypeBox, Zod or another Standard Schema. */
export type SchemaSource = object;

/** How a module behaves. Clients plan with these, and the executor enforces `requiresApproval`. */
export interface Annotations {
  readonly readonly: boolean;
  readonly destructive: boolean;
  readonly idempotent: boolean;
  readonly requiresApproval: boolean;
  /** Whether it reaches systems outside this program. */
  readonly openWorld: boolean;
  readonly streaming: boolean;
  /** False hides the module from lists. It stays callable. */
  readonly discoverable: boolean;
  readonly cacheable: boolean;
  /** In seconds. */
  readonly cacheTtl: number;
  readonly cacheKeyFields: readonly string[] | null;
  readonly paginated: boolean;
  readonly paginationStyle: string;
  readonly extra: Readonly<JsonObject>;
}

/** Another name for {@link Annotations}. @deprecated Use that name. */
export type ModuleAnnotations = Annotations;

/** A sample call. */
export interface ModuleExample {
  title: string;
  inputs: JsonObject;
  output?: JsonObject | null;
  description?: string | null;
}

/** One thing that a call would change. Further keys start with `x-`. */
export interface Change {
  action: string;
  target: string;
  summary: string;
  before?: unknown;
  after?: unknown;
  [extension: `x-${string}`]: unknown;
}

/** What a module's `preview` returns. */
export interface Preview {
  changes: readonly Change[];
}

/** Another module that must be registered first. */
export interface Dependency {
  moduleId: string;
  /** A constraint such as `^1.2` or `>=1.0,<2.0`. */
  version?: string | null;
  optional?: boolean;
}

/** What describes a module, apart from its schemas and code. */
export interface ModuleInfo {
  /** What it is for, in a sentence or two. Models choose tools by this. */
  description?: string;
  name?: string | null;
  documentation?: string | null;
  version?: string;
  tags?: readonly string[] | null;
  annotations?: Partial<Annotations> | null;
  examples?: readonly ModuleExample[] | null;
  metadata?: JsonObject | null;
  /** Names and texts per surface; kept as `metadata.display`. */
  display?: JsonObject | null;
  dependencies?: readonly (Dependency | string)[];
  /** `timeout` is in milliseconds; 0 means none. */
  resources?: { timeout?: number };
  /** True, or a sentence that says what to use instead. */
  deprecated?: boolean | string;
  sunsetDate?: string | null;
  /** False passes on only what the caller gave, as a module in front of an API must. */
  fillDefaults?: boolean;
}

/** A unit of work with a schema on each side. Any object or class instance of this shape is a module. */
export interface Module<Inputs = JsonObject, Output = JsonObject> extends ModuleInfo {
  description: string;
  inputSchema: SchemaSource;
  outputSchema: SchemaSource;
  execute(inputs: Inputs, context: Context): Output | Promise<Output>;
  /** Yields the output in parts, which are merged: objects by key, and all else by replacing. */
  stream?(inputs: Inputs, context: Context): AsyncIterable<Partial<Output>>;
  /** Warnings about a call, without making it. The inputs may be invalid. */
  preflight?(inputs: Inputs, context: Context): readonly string[] | undefined | Promise<readonly string[] | undefined>;
  /** What a call would change, without making it. The inputs may be invalid. */
  preview?(inputs: Inputs, context: Context): Preview | null | Promise<Preview | null>;
  /** Runs before the module becomes visible. If it throws, the module is not registered. */
  onLoad?(): unknown;
  onUnload?(): unknown;
  /** Before a reload: returns the state that the new version's `onResume` gets. */
  onSuspend?(): unknown;
  onResume?(state: unknown): unknown;
}

/** An empty base for `class Add extends Module`. With `implements Module` the compiler checks the members too. */
export const Module: abstract new () => object = class {};

/** A module, whatever its inputs and output. */
export type AnyModule = Module<never, unknown> | Module;

/** What files say about a module. It wins over the code, but cannot clear `requiresApproval` or `destructive`. */
export interface ModuleOverrides extends Omit<ModuleInfo, 'annotations'> {
  /** In either spelling. */
  annotations?: JsonObject | null;
  /** Self-contained: every `$ref` points inside it. */
  inputSchema?: JsonSchema;
  outputSchema?: JsonSchema;
  sourcePath?: string;
}

/** Everything known about a registered module, as plain data. A changed module gets a new descriptor. */
export interface ModuleDescriptor {
  readonly moduleId: string;
  readonly name: string | null;
  readonly description: string;
  readonly documentation: string | null;
  readonly inputSchema: JsonSchema;
  readonly outputSchema: JsonSchema;
  readonly version: string;
  readonly tags: readonly string[];
  readonly annotations: Annotations;
  readonly examples: readonly ModuleExample[];
  readonly metadata: Readonly<JsonObject>;
  readonly dependencies: readonly Dependency[];
  readonly deprecated: boolean | string;
  readonly sunsetDate: string | null;
  readonly sourcePath: string | null;
}

/** Narrows a list of modules. A module must have every tag. */
export interface ModuleFilter {
  tags?: readonly string[] | null;
  prefix?: string | null;
}
