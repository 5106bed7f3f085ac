import { type FunctionInfo, FunctionModule, type ModuleFunction } from './function-module.js';
import type { SchemaSource } from './types.js';

/** What `module()` needs to know about a function. */
export interface ModuleOptions<In extends SchemaSource = SchemaSource, Out extends SchemaSource = SchemaSource>
  extends FunctionInfo<In, Out> {
  id: string;
}

const OPTIONS = Symbol.for('apcore.moduleOptions');

type Marked = ModuleFunction & { [OPTIONS]?: ModuleOptions };

/** Notes on a method that it is a module. */
export function markMethod(method: Marked, options: ModuleOptions): void {
  method[OPTIONS] = options;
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
