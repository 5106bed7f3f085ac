import type { Context, JsonSchema } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import type { CallPlan } from './plan.js';
import { compileReviver } from './revive.js';
import { serialise } from './serialise.js';

const MAX_SEQUENCE = 100_000;

type Data = Record<string, unknown>;

/** Wraps a plain function as the `execute` of a module. */
export function adaptFunction(
  fn: (...args: never[]) => unknown,
  { parameters, returns, declared_only: declaredOnly = false }: CallPlan,
  schemas: { inputSchema: JsonSchema; outputSchema: JsonSchema },
): (inputs: Data, context: Context) => Promise<Data> {
  const revive = compileReviver(schemas.inputSchema);
  return async (given, context) => {
    const inputs = revive(given) as Data;
    const named = (name: string) => (Object.hasOwn(inputs, name) ? inputs[name] : undefined);
    const args = parameters.flatMap((parameter) => {
      if (parameter === '$inputs') return [inputs];
      if (parameter === '$context') return [context];
      if (parameter === '$signal') return [context.signal];
      if (parameter === '$nothing') return [undefined];
      return parameter.startsWith('...') ? (named(parameter.slice(3)) ?? []) : [named(parameter)];
    });
    const value: unknown = await Reflect.apply(fn, undefined, args);
    if (returns === 'nothing') return {};
    if (returns === 'object') return serialise(value, schemas.outputSchema, declaredOnly) as Data;
    const result = returns === 'sequence' ? await collect(value as AsyncIterable<unknown>, context) : value;
    const output = serialise({ result }, schemas.outputSchema, declaredOnly) as Data;
    const isObject = typeof output.result === 'object' && output.result !== null && !Array.isArray(output.result);
    return returns === 'any' && isObject ? (output.result as Data) : output;
  };
}

async function collect(sequence: AsyncIterable<unknown>, { signal }: Context): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of sequence) {
    signal.throwIfAborted();
    if (items.push(item) > MAX_SEQUENCE)
      throw fail('MODULE_EXECUTE_ERROR', `The function yielded more than ${MAX_SEQUENCE} items`);
  }
  return items;
}
