import { fail } from '../base/errors/module-error.js';
import type { Context } from '../model/context/context.js';
import { type FunctionInfo, FunctionModule, type ModuleFunction } from '../model/module/function-module.js';
import type { Infer } from '../model/module/infer.js';
import type { SchemaSource } from '../model/module/types.js';
import type { Registry } from './registry.js';

/** What {@link module} needs to know about a function. */
export interface ModuleOptions<In extends SchemaSource = SchemaSource, Out extends SchemaSource = SchemaSource>
  extends FunctionInfo<In, Out> {
  id: string;
}

/** A method decorator, in the standard and the legacy form. */
export interface ModuleDecorator<In> {
  (method: (inputs: Infer<In>, context: Context) => unknown, context: ClassMethodDecoratorContext): void;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
}

const OPTIONS = Symbol.for('apcore.moduleOptions');

type Marked = ModuleFunction & { [OPTIONS]?: ModuleOptions };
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
    return (method: Marked, _context: unknown, descriptor?: PropertyDescriptor): void => {
      (descriptor?.value ?? method)[OPTIONS] = { ...info, id };
    };
  }
  const made = new FunctionModule({ ...info, moduleId: id, execute });
  registry?.add(id, made);
  return made;
}

function markedMethods(owner: object): Marked[] {
  const methods = new Map<PropertyKey, Marked | undefined>();
  for (let level: object | null = owner; level !== null; level = Object.getPrototypeOf(level)) {
    for (const key of Reflect.ownKeys(level)) {
      if (!methods.has(key)) methods.set(key, Object.getOwnPropertyDescriptor(level, key)?.value);
    }
  }
  return [...methods.values()].filter((method): method is Marked => typeof method === 'function' && OPTIONS in method);
}

/** The `@module` methods of an object. For a class: its static ones, and those of one instance made with no arguments. */
export function decoratedModules(owner: object): FunctionModule[] {
  const modules = markedMethods(owner).map((method) => {
    const { id, ...info } = method[OPTIONS] as ModuleOptions;
    return new FunctionModule({ ...info, moduleId: id, execute: method.bind(owner) });
  });
  const needsInstance = typeof owner === 'function' && owner.prototype && markedMethods(owner.prototype).length > 0;
  return needsInstance ? [...modules, ...decoratedModules(Reflect.construct(owner, []))] : modules;
}
