import type { ErrorCode } from '../../base/errors/codes.js';
import { fail, messageOf } from '../../base/errors/module-error.js';
import { didYouMean } from '../../base/text/nearest.js';
import { type Imported, type ImportOptions, importNamed, type Trail } from '../import/import-file.js';

/** Where targets are looked for, and which may be used. */
export interface TargetOptions extends ImportOptions {
  projectDir: string;
  trustedPackagePrefixes?: readonly string[] | null;
}

/** What `path:name` names. */
export interface Target extends Imported {
  name: string;
  callable: (...args: unknown[]) => unknown;
}

/** Imports the file or package before the last colon, after checking that it may be. */
export async function importTarget(
  target: string,
  options: TargetOptions,
  trail?: Trail,
): Promise<Imported & { name: string }> {
  const refuse = (code: ErrorCode, reason: string, cause?: unknown) =>
    fail(code, `The target "${target}" ${reason}`, { details: { target }, cause });
  const [, specifier, name] = /^(.+):([^:./\\\s]+(?:\.[^:./\\\s]+)?)$/.exec(target) ?? [];
  if (!specifier || !name)
    throw refuse('BINDING_INVALID_TARGET', 'must have the form path:function or path:Class.method.');
  if (/(^|[\\/])(\.|%2e){2}([\\/]|$)/i.test(specifier))
    throw refuse('BINDING_INVALID_TARGET', 'must not hold "..". Paths start from the project folder.');
  if (/^(?!node:)[a-z][a-z0-9+.-]+:/i.test(specifier))
    throw refuse('BINDING_INVALID_TARGET', 'must be a path or a package, not a URL.');
  const trusted = options.trustedPackagePrefixes;
  if (trusted && !trusted.some((prefix) => specifier.startsWith(prefix))) {
    throw refuse('BINDING_INVALID_TARGET', `starts with none of the trusted prefixes (${trusted.join(', ')}).`);
  }
  const imported = await importNamed(specifier, options.projectDir, options, trail).catch((cause) => {
    throw refuse('BINDING_MODULE_NOT_FOUND', `does not load. ${messageOf(cause)}`, cause);
  });
  if (!imported)
    throw refuse('BINDING_MODULE_NOT_FOUND', `names no file in ${options.projectDir} and no installed package.`);
  return { ...imported, name };
}

/** Finds a function, or a method of a class or object. A class is constructed without arguments. */
export async function resolveTarget(target: string, options: TargetOptions, trail?: Trail): Promise<Target> {
  const imported = await importTarget(target, options, trail);
  const details = { target };
  const member = (owner: object, key: string, others: string[]): unknown => {
    const found: unknown = key in Object.prototype ? undefined : Reflect.get(owner, key);
    if (found !== undefined) return found;
    throw fail('BINDING_CALLABLE_NOT_FOUND', `The target "${target}" has no \`${key}\`.${didYouMean(key, others)}`, {
      details,
    });
  };
  const [first = '', method] = imported.name.split('.');
  let value = member(imported.exports, first, Object.keys(imported.exports));
  let owner: object | undefined;
  if (method) {
    owner = Object(value) as object;
    if (typeof value === 'function' && (method in (value.prototype ?? {}) || !Object.hasOwn(value, method))) {
      try {
        owner = Reflect.construct(value, []) as object;
      } catch (cause) {
        const message = `The target "${target}" needs \`new ${first}()\` to work without arguments: ${messageOf(cause)}`;
        throw fail('BINDING_CALLABLE_NOT_FOUND', message, { details, cause });
      }
    }
    value = member(owner, method, [
      ...Object.keys(owner),
      ...Object.getOwnPropertyNames(Object.getPrototypeOf(owner) ?? {}),
    ]);
  }
  if (typeof value !== 'function')
    throw fail('BINDING_NOT_CALLABLE', `The target "${target}" is not a function.`, { details });
  if (/^class\b/.test(Function.prototype.toString.call(value))) {
    throw fail('BINDING_NOT_CALLABLE', `The target "${target}" is a class. Name a method: ${imported.name}.method.`, {
      details,
    });
  }
  return { ...imported, callable: owner ? value.bind(owner) : (value as Target['callable']) };
}
