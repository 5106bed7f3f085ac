import type { JsonObject } from '../base/values/record.js';
import type { Infer } from '../model/module/infer.js';

/**
 * The `input` and `output` types of modules that are loaded at run time, by ID. It is empty until the file that
 * `apcore export --format types` writes adds to it.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from another file
export interface DeclaredModules {}

/** The modules of an app, by ID, with one more. */
export type WithModule<Modules, Id extends string, Given> = (unknown extends Modules ? unknown : Modules) &
  Record<Id, Given>;

/** The IDs of the modules that were chained onto an app. */
export type ChainedId<Modules> = unknown extends Modules ? never : keyof Modules & string;

/** The IDs that an editor offers for `call`. */
export type KnownId<Modules> = ChainedId<Modules> | (keyof DeclaredModules & string);

/** The inputs that `call` takes for an ID: typed if the module was chained onto the app, or is declared. */
export type InputsOf<Modules, Id> =
  Id extends Exclude<keyof DeclaredModules, ChainedId<Modules>>
    ? DeclaredModules[Id]['input'] & { _approval_token?: string }
    : Id extends keyof Modules
      ? Modules[Id] extends { inputSchema: infer Schema }
        ? Infer<Schema, 'input'> & { _approval_token?: string }
        : object | null
      : object | null;

/** The output that `call` gives for an ID. */
export type OutputOf<Modules, Id> =
  Id extends Exclude<keyof DeclaredModules, ChainedId<Modules>>
    ? AsOutput<DeclaredModules[Id]['output']>
    : Id extends keyof Modules
      ? Modules[Id] extends { outputSchema: infer Schema }
        ? Infer<Schema> extends string | number | boolean | readonly unknown[]
          ? { result: Infer<Schema> }
          : Infer<Schema>
        : JsonObject
      : JsonObject;

/** A call always gives an object: any other value arrives under `result`, and nothing as an empty object. */
export type AsOutput<Value> = unknown extends Value
  ? JsonObject
  : Value extends string | number | boolean | readonly unknown[]
    ? { result: Value }
    : Value extends null
      ? Record<string, never>
      : Value;
