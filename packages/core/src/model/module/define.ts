import type { Infer, Returned } from './infer.js';
import type { Module, SchemaSource } from './types.js';

/** A module whose functions are typed by its schemas. */
export interface TypedModule<In extends SchemaSource, Out extends SchemaSource>
  extends Module<NoInfer<Infer<In>>, NoInfer<Returned<Out>>> {
  inputSchema: In;
  outputSchema: Out;
}

/**
 * Types a module from its schemas, and returns it as it is.
 *
 * @example
 * ```ts
 * export default defineModule({
 *   description: 'Add two numbers',
 *   inputSchema: z.object({ a: z.number(), b: z.number() }),
 *   outputSchema: z.object({ sum: z.number() }),
 *   execute: ({ a, b }) => ({ sum: a + b }),
 * });
 * ```
 */
export function defineModule<const In extends SchemaSource, const Out extends SchemaSource>(
  definition: TypedModule<In, Out>,
): TypedModule<In, Out> {
  return definition;
}
