import { type JsonObject, setOwn } from '../../base/values/record.js';

/**
 * A typed slot in `context.data`.
 *
 * @example
 * ```ts
 * const tenant = new ContextKey<string>('tenant');
 * tenant.set(context, 'north');
 * ```
 */
export class ContextKey<T> {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  get(context: { data: JsonObject }): T | undefined;
  get(context: { data: JsonObject }, fallback: T): T;
  get(context: { data: JsonObject }, fallback?: T): T | undefined {
    return this.exists(context) ? (context.data[this.name] as T) : fallback;
  }

  set(context: { data: JsonObject }, value: T): void {
    setOwn(context.data, this.name, value);
  }

  delete(context: { data: JsonObject }): void {
    delete context.data[this.name];
  }

  exists(context: { data: JsonObject }): boolean {
    return Object.hasOwn(context.data, this.name);
  }

  /** The key `name.suffix`, for one slot per module or per tenant. */
  scoped(suffix: string): ContextKey<T> {
    return new ContextKey(`${this.name}.${suffix}`);
  }
}
