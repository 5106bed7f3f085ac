import { isRecord, isThenable, type JsonObject } from '../../base/values/record.js';
import type { Context } from '../context/context.js';
import type { Infer } from './infer.js';
import type { Module, ModuleInfo, SchemaSource } from './types.js';

/** The schemas and description of a function that becomes a module. */
export interface FunctionInfo<In extends SchemaSource = SchemaSource, Out extends SchemaSource = SchemaSource>
  extends ModuleInfo {
  inputSchema: In;
  outputSchema: Out;
}

/** A function that can be a module. A result that is not an object becomes `{ result }`, and none becomes `{}`. */
export type ModuleFunction<In = SchemaSource> = (inputs: NoInfer<Infer<In>>, context: Context) => unknown;

/** Turns what a plain function returns into a module's output. */
export function wrapResult(value: unknown): JsonObject {
  if (value == null) return {};
  return isRecord(value) && !(value instanceof Date) ? value : { result: value };
}

/** A module made of one function. */
export class FunctionModule<const In extends SchemaSource = SchemaSource, const Out extends SchemaSource = SchemaSource>
  implements Module
{
  readonly moduleId: string;
  readonly description: string;
  readonly inputSchema: In;
  readonly outputSchema: Out;
  declare readonly documentation: ModuleInfo['documentation'];
  declare readonly version: ModuleInfo['version'];
  declare readonly tags: ModuleInfo['tags'];
  declare readonly annotations: ModuleInfo['annotations'];
  declare readonly examples: ModuleInfo['examples'];
  declare readonly metadata: ModuleInfo['metadata'];
  private readonly run: (inputs: never, context: Context) => unknown;

  constructor(options: FunctionInfo<In, Out> & { moduleId: string; execute: ModuleFunction<In> }) {
    const { execute, ...info } = options;
    if (typeof execute !== 'function') throw new TypeError(`The module ${options.moduleId} needs an execute function.`);
    Object.assign(this, info);
    this.moduleId = options.moduleId;
    this.description = options.description ?? `Module ${options.moduleId}`;
    this.inputSchema = options.inputSchema;
    this.outputSchema = options.outputSchema;
    this.run = execute;
  }

  execute(inputs: JsonObject, context: Context): JsonObject | Promise<JsonObject> {
    const result = this.run(inputs as never, context);
    return isThenable(result) ? Promise.resolve(result).then(wrapResult) : wrapResult(result);
  }
}
