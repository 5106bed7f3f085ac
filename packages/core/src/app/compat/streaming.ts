import type { JsonObject } from '../../base/values/record.js';
import type { Context } from '../../model/context/context.js';
import type { Module } from '../../model/module/types.js';

/** Marks a module as streaming. The mark is optional, because a `stream` method is enough. */
export const STREAMING_MARKER: unique symbol = Symbol.for('apcore.streaming');

/** A module that gives its output in chunks. */
export interface StreamingModule extends Module {
  readonly [STREAMING_MARKER]?: true;
  stream(inputs: JsonObject, context: Context): AsyncIterable<JsonObject>;
}

/** Whether a module has a `stream` method. */
export function isStreamingModule(module: unknown): module is StreamingModule {
  return typeof (module as Partial<StreamingModule> | null | undefined)?.stream === 'function';
}
