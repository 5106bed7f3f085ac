import { fail } from '../../base/errors/module-error.js';
import { didYouMean } from '../../base/text/nearest.js';
import { decoratedModules } from '../../model/module/marked-methods.js';
import { reasonOf } from '../import/fault.js';
import type { Exports } from '../import/packages.js';
import { idCase } from './ids.js';

/**
 * Marks a class as one of several modules in its file. Each gets the file's ID and then its own name:
 * `class Add` in `math.ts` is `math.add`. Without decorators, write `static multiClass = true`.
 */
export function multiClass(): (target: new () => object, context?: unknown) => void {
  return (target) => {
    Object.defineProperty(target, 'multiClass', { value: true });
  };
}

function hasExecute(value: unknown): boolean {
  return typeof (value as { execute?: unknown } | null | undefined)?.execute === 'function';
}

function isClass(value: unknown): value is new () => object {
  return typeof value === 'function' && (hasExecute(value.prototype) || /^class\b/.test(String(value)));
}

/** A class that sets `execute` as a field shows it only in its text. */
function looksLikeModule(value: unknown): boolean {
  return isClass(value) ? hasExecute(value.prototype) || /\bexecute"?\s*[=,]/.test(String(value)) : hasExecute(value);
}

const STATIC_FIELDS =
  'description inputSchema outputSchema version tags documentation annotations examples metadata resources dependencies';

function instanceOf(value: unknown, name: string, file: string): object {
  let instance = value;
  if (isClass(value)) {
    try {
      instance = new value();
    } catch (cause) {
      throw fail('MODULE_LOAD_ERROR', `${file}: \`new ${value.name}()\` failed: ${reasonOf(cause)}`, { cause });
    }
    for (const field of STATIC_FIELDS.split(' ')) {
      const declared: unknown = Reflect.get(value, field);
      if (declared !== undefined && Reflect.get(Object(instance), field) === undefined)
        Reflect.set(Object(instance), field, declared);
    }
  }
  if (hasExecute(instance)) return instance as object;
  const advice =
    typeof value === 'function' && !isClass(value) ? 'Wrap the function in defineModule({ … }).' : 'Give it one.';
  throw fail('MODULE_LOAD_ERROR', `${file}: the export \`${name}\` has no execute method. ${advice}`);
}

function severalClasses(marked: [string, unknown][], id: string, file: string): Map<string, object> {
  const modules = new Map<string, object>();
  for (const [exported, value] of marked) {
    const name = exported === 'default' && isClass(value) ? value.name : exported;
    const segment = idCase(name)
      .replace(/[^a-z0-9]+/g, '_')
      .replace(/^_|_$/g, '');
    const full = `${id}.${segment}`;
    if (!/^[a-z]/.test(segment))
      throw fail('INVALID_SEGMENT', `${file}: the class name \`${name}\` cannot end a module ID.`);
    if (full.length > 192)
      throw fail('ID_TOO_LONG', `${file}: the ID of the class \`${name}\` is longer than 192 characters.`);
    if (modules.has(full)) throw fail('MODULE_ID_CONFLICT', `${file}: two classes would both be ${full}. Rename one.`);
    modules.set(full, instanceOf(value, exported, file));
  }
  return modules;
}

function byOwnId(methods: { moduleId: string }[], file: string, modules: Map<string, object>): Map<string, object> {
  for (const method of methods) {
    if (modules.has(method.moduleId))
      throw fail('MODULE_ID_CONFLICT', `${file}: two modules are both ${method.moduleId}.`);
    modules.set(method.moduleId, method);
  }
  return modules;
}

/** Finds the modules among a file's exports, by ID. `entryPoint` names the export to take. */
export function modulesIn(exports: Exports, id: string, file: string, entryPoint?: string): Map<string, object> {
  const only = (name: string) => new Map([[id, instanceOf(exports[name], name, file)]]);
  const names = Object.keys(exports);
  if (entryPoint) {
    if (names.includes(entryPoint)) return only(entryPoint);
    if (isClass(exports.default) && exports.default.name === entryPoint) return only('default');
    throw fail('MODULE_LOAD_ERROR', `${file}: there is no export \`${entryPoint}\`.${didYouMean(entryPoint, names)}`);
  }
  const distinct = Object.entries(exports).filter(
    ([, value], index, all) => all.findIndex(([, other]) => other === value) === index,
  );
  const marked = distinct.filter(([, value]) => isClass(value) && Reflect.get(value, 'multiClass') === true);
  if (marked.length > 1) return severalClasses(marked, id, file);
  const methods = distinct.flatMap(([, value]) => (Object(value) === value ? decoratedModules(Object(value)) : []));
  if (methods.length > 0) return byOwnId(methods, file, looksLikeModule(exports.default) ? only('default') : new Map());
  if (looksLikeModule(exports.default)) return only('default');
  const candidates = distinct.filter(([, value]) => looksLikeModule(value)).map(([name]) => name);
  const [first] = candidates;
  if (first && candidates.length === 1) return only(first);
  if (first) {
    const advice = 'Make one the default export, or mark the classes with @multiClass().';
    throw fail('MODULE_LOAD_ERROR', `${file}: ${candidates.join(' and ')} are each a module. ${advice}`);
  }
  if (
    typeof exports.default === 'function' ||
    Object.keys(Object(exports.default)).some((key) => /Schema$|^description$/.test(key))
  ) {
    return only('default');
  }
  const advice = 'Write `export default defineModule({ … })`, or start the file name with _ if it is not a module.';
  throw fail('MODULE_LOAD_ERROR', `${file}: it exports no module. ${advice}`);
}
