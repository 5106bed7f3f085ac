import type { JsonObject, JsonSchema } from '@apcore/core';
import { isRecord, resolveLocalRef } from '@apcore/core/kit';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const SCALARS: JsonObject = { string: 'string', number: 'number', integer: 'number', boolean: 'boolean', null: 'null' };

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** A string literal. TypeScript counts U+2028 and U+2029 as line breaks, which JSON leaves as they are. */
export const literal = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);

/** A doc comment and its line break, or nothing if there is no text. */
export function comment(...texts: unknown[]): string {
  const text = texts.filter((part) => typeof part === 'string' && part.trim() !== '').join('\n');
  const lines = text
    .replaceAll('*/', '*\\/')
    .trim()
    .split(/\r\n|[\r\n\u2028\u2029]/);
  if (text === '') return '';
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

function joined(types: string[], operator: '|' | '&'): string {
  const [neutral, decisive] = operator === '|' ? ['never', 'unknown'] : ['unknown', 'never'];
  const parts = [...new Set(types)].filter((type) => type !== neutral);
  if (parts.includes(decisive)) return decisive;
  return parts.length > 1 ? `(${parts.join(` ${operator} `)})` : (parts[0] ?? neutral);
}

/**
 * Writes the TypeScript type of one JSON Schema. Rules that a type cannot state, such as `pattern` or `not`, are left
 * out, so the type accepts every valid value. Each `$ref` becomes a named type, which is added to `aliases`.
 */
export class SchemaType {
  private readonly names = new Map<JsonSchema, string>();

  constructor(
    private readonly root: JsonSchema,
    private readonly side: 'input' | 'output',
    private readonly aliases: Map<string, string>,
  ) {}

  /** `inherited` is the `type` of the schema that this one is a branch of. */
  of(schema: unknown, inherited?: unknown): string {
    if (!isRecord(schema)) return schema === false ? 'never' : 'unknown';
    const type = schema.type ?? inherited;
    const branches = (keyword: string) => listOf(schema[keyword]).map((branch) => this.of(branch, type));
    const unions = ['anyOf', 'oneOf']
      .filter((keyword) => keyword in schema)
      .map((keyword) => joined(branches(keyword), '|'));
    const referred = typeof schema.$ref === 'string' ? [this.alias(schema.$ref)] : [];
    const others = [...referred, ...branches('allOf'), ...unions];
    const isBare = type === 'object' && !schema.properties && !schema.required && others.length > 0;
    return joined([isBare ? 'unknown' : this.own(schema, type), ...others], '&');
  }

  private own(schema: JsonObject, type: unknown): string {
    if ('const' in schema) return literal(schema.const);
    if (Array.isArray(schema.enum)) return joined(schema.enum.map(literal), '|');
    const implied = schema.properties ? 'object' : schema.items || schema.prefixItems ? 'array' : undefined;
    const types = [type ?? implied].flat().map((name) => {
      if (name === 'object') return this.object(schema);
      return name === 'array' ? this.array(schema) : String(SCALARS[String(name)] ?? 'unknown');
    });
    return joined(types, '|');
  }

  private object(schema: JsonObject): string {
    const required = listOf(schema.required).map(String);
    const properties = new Map(Object.entries(isRecord(schema.properties) ? schema.properties : {}));
    const named = properties.size > 0;
    for (const name of required) if (!properties.has(name)) properties.set(name, true);
    const members = [...properties].map(([name, property]) => {
      const { description, deprecated } = isRecord(property) ? property : {};
      const key = `${IDENTIFIER.test(name) ? name : literal(name)}${required.includes(name) ? '' : '?'}`;
      return `${comment(description, deprecated === true && '@deprecated')}${key}: ${this.of(property)};`;
    });
    // An object that names its properties and says nothing of others is written closed, so that a typo is an error.
    const { additionalProperties: extra = properties.size === 0, patternProperties } = schema;
    const others = [extra, ...Object.values(isRecord(patternProperties) ? patternProperties : {})];
    const rest = joined(
      others.map((other) => this.of(other)),
      '|',
    );
    // Only an index of `any` accepts an argument whose type is an interface.
    const anything = this.side === 'input' ? 'any' : 'unknown';
    if (rest !== 'never') members.push(`[key: string]: ${named || rest === 'unknown' ? anything : rest};`);
    return members.length === 0 ? '{}' : `{\n${indent(members.join('\n'))}\n}`;
  }

  private array({ items, prefixItems, additionalItems, minItems = 0, maxItems }: JsonObject): string {
    const [head, tail] = Array.isArray(items) ? [items, additionalItems] : [listOf(prefixItems), items];
    const modifier = this.side === 'input' ? 'Readonly' : '';
    if (head.length === 0) return `${modifier}Array<${this.of(tail)}>`;
    const places = head.map((item, at) => (at < Number(minItems) ? this.of(item) : `(${this.of(item)})?`));
    if (tail !== false && !(Number(maxItems) <= head.length)) places.push(`...Array<${this.of(tail)}>`);
    return modifier ? `Readonly<[${places.join(', ')}]>` : `[${places.join(', ')}]`;
  }

  private alias(ref: string): string {
    const target = resolveLocalRef(this.root, ref);
    if (target === undefined) return 'unknown';
    const known = this.names.get(target);
    if (known !== undefined) return known;
    const stem = /[A-Za-z]\w*/.exec(ref.slice(ref.lastIndexOf('/') + 1))?.[0] ?? 'Schema';
    const name = `${stem}_${this.aliases.size + 1}`;
    this.names.set(target, name);
    // The name is taken first, because the type may refer to itself and to further ones.
    this.aliases.set(name, '');
    this.aliases.set(name, `${comment(target.description)}type ${name} = ${this.of(target)};`);
    return name;
  }
}
