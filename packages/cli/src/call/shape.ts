import type { JsonSchema } from '@apcore/core';
import { isRecord, resolveLocalRef } from '@apcore/core/kit';

const LIMIT = /^((exclusiveM|m)(in|ax)[a-zA-Z]+|pattern|format|multipleOf|uniqueItems|not|dependentRequired)$/;

/** What a value may be, with `$ref`, `allOf`, `anyOf` and `oneOf` folded in: as much as it takes to read a flag. */
export class Shape {
  /** Empty if anything goes. */
  readonly types = new Set<string>();
  /** The values that the schema names. */
  readonly choices: unknown[] = [];
  readonly required = new Set<string>();
  /** Whether a value other than the `choices` can be valid. */
  isOpen = true;
  description: string | undefined;
  default: unknown;
  sensitive = false;
  /** Whether it refuses keys that it does not name. */
  isClosed = false;
  /** The keywords that restrict a value, such as `minimum` and `pattern`. */
  readonly limits = new Map<string, unknown>();
  private readonly properties = new Map<string, unknown[]>();
  private readonly items: unknown[] = [];
  private readonly others: unknown[] = [];

  constructor(
    private readonly root: JsonSchema,
    readonly schemas: readonly unknown[] = [root],
  ) {
    const seen = new Map<unknown, boolean>();
    this.isOpen = !schemas.map((schema) => this.add(schema, true, seen)).every(Boolean) || this.choices.length === 0;
  }

  get names(): string[] {
    return [...this.properties.keys()];
  }

  property(name: string): Shape {
    return new Shape(this.root, this.properties.get(name) ?? this.others);
  }

  get item(): Shape {
    return new Shape(this.root, this.items);
  }

  /** Whether it takes keys that it does not name. Beside named ones that needs saying, so that a typo is caught. */
  get takesAnyKey(): boolean {
    const isObject = this.types.size === 0 || this.types.has('object');
    return isObject && (this.others.length > 0 || (this.properties.size === 0 && !this.isClosed));
  }

  /** Gives whether the schema admits only listed values. */
  private add(schema: unknown, certain: boolean, seen: Map<unknown, boolean>): boolean {
    if (!isRecord(schema)) return false;
    const known = seen.get(schema);
    if (known !== undefined) return known;
    seen.set(schema, false);
    const list = (key: string): unknown[] => (Array.isArray(schema[key]) ? schema[key] : []);
    const values = 'const' in schema ? [schema.const] : schema.type === 'null' ? [null] : list('enum');
    for (const value of values) if (!this.choices.includes(value)) this.choices.push(value);
    for (const type of [schema.type ?? []].flat()) this.types.add(String(type));
    if (schema.type === undefined && schema.properties) this.types.add('object');
    if (schema.type === undefined && schema.items) this.types.add('array');
    const description = schema.description ?? schema['x-llm-description'] ?? schema.title;
    if (typeof description === 'string') this.description ??= description;
    for (const [key, value] of Object.entries(schema)) if (LIMIT.test(key)) this.limits.set(key, value);
    this.default ??= schema.default;
    this.sensitive ||= schema['x-sensitive'] === true;
    if (certain) for (const name of list('required')) this.required.add(String(name));
    for (const [name, property] of Object.entries(isRecord(schema.properties) ? schema.properties : {})) {
      this.properties.set(name, [...(this.properties.get(name) ?? []), property]);
    }
    this.items.push(...list('prefixItems'), ...[schema.items || []].flat());
    const { additionalProperties: others, patternProperties: patterns } = schema;
    this.others.push(...(others ? [others] : []), ...Object.values(isRecord(patterns) ? patterns : {}));
    this.isClosed ||= others === false;

    const referred = typeof schema.$ref === 'string' ? [resolveLocalRef(this.root, schema.$ref)] : [];
    const parts = [...referred, ...list('allOf')].map((part) => this.add(part, certain, seen));
    const branches = [...list('anyOf'), ...list('oneOf')].map((branch) => this.add(branch, false, seen));
    for (const branch of [schema.then, schema.else]) this.add(branch, false, seen);
    const listed = values.length > 0 || parts.includes(true) || (branches.length > 0 && branches.every(Boolean));
    seen.set(schema, listed);
    return listed;
  }
}
