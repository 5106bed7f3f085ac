import type { JsonObject } from '@apcore/core';
import type { ArgumentMetadata, ExecutionContext, PipeTransform, Type } from '@nestjs/common';
import type { CallScope } from '../calls/call-scope.js';
import type { Component, Resolver } from './components.js';
import { contextParametersOf } from './decorators.js';
import { resolversOf } from './enhancers.js';
import { unusable } from './faults.js';

/** How one argument of a method is made. */
export interface Parameter {
  index: number;
  read(scope: CallScope): unknown;
  /** Set if pipes apply to it. */
  piped?: ArgumentMetadata;
  pipes: Resolver<PipeTransform>[];
  /** Set if it takes a DTO: makes the instance. */
  instantiate?(value: unknown): unknown;
}

/** One entry of what Nest's parameter decorators record. */
interface RouteArgument {
  index: number;
  data?: string;
  pipes?: unknown[];
  schema?: unknown;
  factory?: (data: unknown, context: ExecutionContext) => unknown;
}

// The numbers are those of Nest's RouteParamtypes.
const INPUT_KINDS: Record<string, 'body' | 'query' | 'param'> = { 3: 'body', 4: 'query', 5: 'param' };
const REQUEST_PARTS: Record<string, (request: CallScope['request'], name?: string) => unknown> = {
  0: (request) => request,
  6: ({ headers }, name) => (name ? headers[name.toLowerCase()] : headers),
  7: ({ session }) => session,
  11: ({ ip }) => ip,
};
const REFUSED: Record<string, string> = { 1: '@Res()', 2: '@Next()', 8: '@UploadedFile()', 9: '@UploadedFiles()' };
const SINGLE_VALUES: unknown[] = [String, Number, Boolean, Array, Date];

export function narrowed(inputs: JsonObject, keeps: (key: string) => boolean): JsonObject {
  return Object.fromEntries(Object.entries(inputs).filter(([key]) => keeps(key)));
}

/** Whether a parameter takes the inputs, or one of them. */
export const takesInput = ({ piped }: Parameter): boolean => piped !== undefined && piped.type !== 'custom';

/** Of the parameters without a decorator, the first takes the inputs and the second the context. */
export async function parametersOf({ type, host }: Component, method: string, arity: number): Promise<Parameter[]> {
  const label = `${type.name}.${method}`;
  const types: (Type | undefined)[] = Reflect.getMetadata('design:paramtypes', type.prototype, method) ?? [];
  const routed: Record<string, RouteArgument> = Reflect.getMetadata('__routeArguments__', type, method) ?? {};
  const context = (index: number): Parameter => ({ index, read: (scope) => scope.context, pipes: [] });
  const parameters = contextParametersOf(type.prototype, method).map(context);
  const asksForContext = parameters.length > 0;
  const named = Object.entries(routed).flatMap(([key, { data }]) => (/^[45]:/.test(key) && data ? [data] : []));
  // As over REST, the body does not hold what the path and the query carry.
  const reader =
    (kind: string, name?: string): Parameter['read'] =>
    ({ request }) => {
      const inputs = request[kind === 'param' ? 'params' : kind] as JsonObject;
      if (name) return Object.hasOwn(inputs, name) ? inputs[name] : undefined;
      return kind === 'body' && named.length > 0 ? narrowed(inputs, (key) => !named.includes(key)) : inputs;
    };

  for (const [key, { index, data, factory, schema, pipes: listed = [] }] of Object.entries(routed)) {
    const [kind = ''] = key.split(':');
    const pipes = await resolversOf<PipeTransform>(listed, 'transform', host, label);
    const piped = (type: ArgumentMetadata['type']) =>
      ({ type, data, schema, metatype: types[index] }) as ArgumentMetadata;
    const [input, part] = [INPUT_KINDS[kind], REQUEST_PARTS[kind]];
    if (factory) parameters.push({ index, pipes, piped: piped('custom'), read: (scope) => factory(data, scope.host) });
    else if (part) parameters.push({ index, pipes, read: (scope) => part(scope.request, data) });
    else if (input) parameters.push({ index, pipes, piped: piped(input), read: reader(input, data) });
    else {
      const decorator = REFUSED[kind] ?? 'a decorator';
      throw unusable(label, `parameter ${index + 1} has ${decorator}, which works only for a route of its own.`);
    }
  }

  // Without emitted types, `Function.length` misses a parameter that has a default.
  const count = Math.max(arity, types.length, types.length + parameters.length === 0 ? 1 : 0);
  const plain = [...Array(count).keys()].filter((index) => !parameters.some((each) => each.index === index));
  const [first, second, third] = plain;
  if (first === undefined) return parameters;
  const positional = plain.some((index) => SINGLE_VALUES.includes(types[index]));
  if (positional || third !== undefined || (second !== undefined && asksForContext)) {
    throw unusable(label, `it takes separate values. Take one object of inputs, or name each with @Body('name').`);
  }
  parameters.push({ index: first, pipes: [], piped: { type: 'body', metatype: types[first] }, read: reader('body') });
  return second === undefined ? parameters : [...parameters, context(second)];
}
