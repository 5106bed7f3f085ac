import type { JsonObject } from '../../base/values/record.js';
import type { Config } from '../../config/config.js';
import type { Context } from '../../model/context/context.js';
import type { JsonSchema, Module, ModuleExample } from '../../model/module/types.js';
import type { DisplayOverlay } from './display.js';

/** One entry of a binding file, as it is written. */
export interface BindingEntry {
  module_id: string;
  /** `path:function` or `path:Class.method`. Without it, the entry describes a module that exists already. */
  target?: string;
  description?: string;
  documentation?: string;
  version?: string | number;
  tags?: string[];
  annotations?: JsonObject;
  metadata?: JsonObject;
  examples?: ModuleExample[];
  resources?: { timeout?: number };
  display?: DisplayOverlay;
  input_schema?: JsonSchema;
  output_schema?: JsonSchema;
  schema_ref?: string;
  auto_schema?: boolean | 'true' | 'permissive' | 'strict';
}

/** What a factory makes of a binding. A result that is not an object is returned as `{ result }`. */
export interface BindingBehavior
  extends Pick<Module, 'stream' | 'preflight' | 'preview' | 'onLoad' | 'onUnload' | 'fillDefaults' | 'resources'> {
  execute(inputs: JsonObject, context: Context): unknown;
}

/** Where a binding is being loaded. */
export interface BindingSite {
  projectDir: string;
  config: Config;
  /** The binding file. */
  file: string;
  /** Imports a file of the project, by its path from there, so that an edit to it reloads the binding. */
  importFile(path: string): Promise<Record<string, unknown>>;
  /** Reports a doubt about the binding that does not keep it from loading. */
  warn?(message: string): void;
}

/** Builds the behaviour of one binding from its entry. */
export type BindingFactory = (
  entry: BindingEntry,
  site: BindingSite,
) => BindingBehavior | BindingBehavior['execute'] | Promise<BindingBehavior | BindingBehavior['execute']>;

// Shared between copies of this package: the factory may come from a package that has its own.
const FACTORY = Symbol.for('apcore.bindingFactory');

/**
 * Marks a binding target as a factory, which is called once for each entry that names it.
 *
 * @example
 * ```ts
 * export const greet = bindingFactory((entry) => ({ name }) => ({ text: `${entry.metadata?.word} ${name}` }));
 * ```
 */
export function bindingFactory(create: BindingFactory): BindingFactory {
  return Object.assign<BindingFactory, object>((entry, site) => create(entry, site), { [FACTORY]: true });
}

/** Whether a target was made by `bindingFactory`. */
export function isFactory(target: object): boolean {
  return FACTORY in target;
}
