import { resolve } from 'node:path';
import type { Context, JsonSchema } from '@apcore/core';
import { adaptFunction } from './call/adapt.js';

/** What {@link inferSchemas} finds out about a function. */
export interface InferredSchemas {
  /** Its one object parameter, or its parameters by name. */
  inputSchema: JsonSchema;
  /** Its result. One that is not an object is the property `result`. */
  outputSchema: JsonSchema;
  /** The first paragraph of its comment. */
  description?: string;
  /** The project's files that were read. A change to one may change the schemas. */
  files: string[];
  /** Wraps the function so that it takes inputs and gives outputs of these schemas. */
  adapt(
    fn: (...args: never[]) => unknown,
  ): (inputs: Record<string, unknown>, context: Context) => Promise<Record<string, unknown>>;
}

/**
 * Infers the schemas of one exported function from its types and TSDoc, without running it.
 *
 * @param exportName - `name`, `default` or `Class.method`.
 * @throws `BINDING_SCHEMA_INFERENCE_FAILED`, with the file and line of a type that JSON cannot express.
 */
export async function inferSchemas(file: string, exportName: string): Promise<InferredSchemas> {
  const { readExport } = await import('./infer/exports.js');
  const { inputSchema, outputSchema, summary, files, plan } = readExport(resolve(file), exportName, process.cwd());
  const schemas = { inputSchema, outputSchema };
  return {
    ...schemas,
    ...(summary && { description: summary }),
    files,
    adapt: (fn) => adaptFunction(fn, plan, schemas),
  };
}
