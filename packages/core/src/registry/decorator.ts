import { fail } from '../base/errors/module-error.js';
import type { Context } from '../model/context/context.js';
import { FunctionModule, type ModuleFunction } from '../model/module/function-module.js';
import type { Infer } from '../model/module/infer.js';
import { type ModuleOptions, markMethod } from '../model/module/marked-methods.js';
import type { SchemaSource } from '../model/module/types.js';
import type { Registry } from './registry.js';

/** A method decorator, in the standard and the legacy form. */
export interface ModuleDecorator<In> {
  (method: (inputs: Infer<In>, context: Context) => unknown, context: ClassMethodDecoratorContext): void;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
}

type Given = ModuleOptions & { execute?: ModuleFunction; registry?: Registry };

/** Makes a module of a function, and registers it if `registry` is given. */
export function module<const In extends SchemaSource, const Out extends SchemaSource>(
  options: ModuleOptions<In, Out> & { execute: ModuleFunction<In>; registry?: Registry },
): FunctionModule<In, Out>;
/** Makes a module of an existing function. */
export function module<const In extends SchemaSource, const Out extends SchemaSource>(
  execute: ModuleFunction<In>,
  options: ModuleOptions<In, Out> & { registry?: Registry },
): FunctionModule<In, Out>;
/** Marks a method as a module. `app.registerMethods(instance)` and discovery then find it. */
export function module<const In extends SchemaSource>(
  options: ModuleOptions<In> & { execute?: never },
): ModuleDecorator<In>;
export function module(first: Given | ModuleFunction, second?: Given): unknown {
  const { id, registry, execute, ...info } =
    typeof first === 'function' ? { ...(second as Given), execute: first } : first;
  if (typeof id !== 'string') throw fail('GENERAL_INVALID_INPUT', 'module() needs an id, such as "math.add".');
  if (execute === undefined) {
    return (method: ModuleFunction, _context: unknown, descriptor?: PropertyDescriptor): void => {
      markMethod(descriptor?.value ?? method, { ...info, id });
    };
  }
  const made = new FunctionModule({ ...info, moduleId: id, execute });
  registry?.add(id, made);
  return made;
}
