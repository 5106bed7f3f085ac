import type { Context, JsonObject, Module, Step } from '@apcore/core';
import { isRecord, wrapResult } from '@apcore/core/kit';
import { merged } from '../calls/chunks.js';
import { MethodRunner } from '../calls/method-runner.js';
import { schemasOf } from '../schemas/method-schemas.js';
import { type Component, moduleRefOf, resolverOf } from './components.js';
import type { ApToolOptions } from './decorators.js';
import { declared, type Enhancers, enhancersOf } from './enhancers.js';
import { parametersOf } from './parameters.js';

const runners = new WeakMap<object, MethodRunner>();

/** Runs guards beside the ACL, so that nobody is asked to approve, and no cache answers, a call that they refuse. */
export const guardStep: Step = {
  name: 'nest_guards',
  description: 'Runs the NestJS guards of the method',
  execute({ module, inputs, context }) {
    const runner = module && runners.get(module);
    return runner?.guarded ? runner.admit(inputs, context).then(() => undefined) : undefined;
  },
};

/** Makes a module of a method. */
export async function moduleOfMethod(
  component: Component,
  method: string,
  { id: _, inputSchema, outputSchema, ...info }: ApToolOptions,
  globals: Enhancers,
  warn: (message: string) => void,
): Promise<Module> {
  const { type, wrapper, host } = component;
  const label = `${type.name}.${method}`;
  const handler: () => unknown = type.prototype[method] ?? wrapper.instance[method];
  const written = await parametersOf(component, method, handler.length);
  const site = { label, arity: handler.length, warn };
  const { parameters, ...schemas } = await schemasOf({ inputSchema, outputSchema }, written, site);
  if (declared('__exceptionFilters__', type, handler).length > 0) {
    warn(`${label}: its exception filters write HTTP responses, so they do not run when it is called as a module.`);
  }
  const runner = new MethodRunner({
    ...(await enhancersOf(component, handler, globals, label)),
    type,
    method,
    handler,
    parameters,
    moduleRef: moduleRefOf(host),
    owner: resolverOf(wrapper, host),
  });

  const isResource = isRecord(info.metadata?.mcp) && info.metadata.mcp.resource !== undefined;
  const promisesOutput = outputSchema !== undefined;
  const outputOf = (value: unknown): JsonObject => {
    if (isResource && typeof value === 'string') return { text: value };
    // The executor reports a missing result where a schema has promised one.
    return value == null && promisesOutput ? (value as never) : wrapResult(value);
  };
  async function* stream(inputs: JsonObject, context: Context): AsyncGenerator<JsonObject> {
    for await (const chunk of runner.stream(inputs, context)) yield wrapResult(chunk);
  }
  const streams = info.annotations?.streaming || Reflect.get(handler, Symbol.toStringTag) === 'AsyncGeneratorFunction';
  const module: Module = streams
    ? {
        ...info,
        ...schemas,
        annotations: { ...info.annotations, streaming: true },
        stream,
        async execute(inputs, context) {
          let output: JsonObject = {};
          for await (const chunk of stream(inputs, context)) output = merged(output, chunk);
          return output;
        },
      }
    : {
        ...info,
        ...schemas,
        async execute(inputs, context) {
          const value = await runner.call(inputs, context);
          // A decorator that wraps a generator hides it from us, and the iterator would pass for an empty output.
          if (isRecord(value) && Symbol.asyncIterator in value) {
            throw new Error(`${label} returned a stream. Give it annotations: { streaming: true }.`);
          }
          return outputOf(value);
        },
      };
  runners.set(module, runner);
  return module;
}
