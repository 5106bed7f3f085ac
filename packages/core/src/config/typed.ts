import { fail, messageOf } from '../base/errors/module-error.js';

/** What reads a setting as a `T`: a schema with `parse` (such as Zod's), a class, a type guard or a converter. */
export type ConfigReader<T> =
  { parse(value: unknown): T } | ((value: unknown) => value is T) | ((value: never) => T) | (new (value: never) => T);

/** Applies a reader; a refusal is `CONFIG_BIND_ERROR`. */
export function readAs<T>(value: unknown, reader: ConfigReader<T>, key: string, where: () => string): T {
  try {
    if (value === undefined) throw new Error('it is not set');
    if ('parse' in reader) return reader.parse(value);
    if (/^class\b/.test(Function.prototype.toString.call(reader))) return Reflect.construct(reader, [value]);
    const result: unknown = Reflect.apply(reader, undefined, [value]);
    // A boolean answer is taken for the verdict of a type guard.
    if (typeof result !== 'boolean' || reader === (Boolean as unknown)) return result as T;
    if (result) return value as T;
    throw new Error('its type guard refused it');
  } catch (cause) {
    throw fail('CONFIG_BIND_ERROR', `${where()}: cannot read \`${key}\`: ${messageOf(cause)}`, {
      details: { key },
      cause,
    });
  }
}
