import type { JsonObject, JsonSchema } from '@apcore/core';
import { isRecord, setOwn } from '@apcore/core/kit';
import type { Type } from '@nestjs/common';
import { builtInSchema, CONSTRAINTS, isOwnClass } from './constraints.js';
import type { DtoLibraries } from './dto-libraries.js';

type Rule = ReturnType<ReturnType<DtoLibraries['validator']['getMetadataStorage']>['getTargetValidationMetadatas']>[0];

/** An object schema, with its parts in the open so that several can be joined. */
export interface ObjectSchema extends JsonSchema {
  properties: Record<string, JsonSchema>;
  required: string[];
}

/** Describes DTO classes in JSON Schema. A class that contains itself goes into `definitions`. */
export class DtoDescriber {
  readonly definitions: Record<string, JsonSchema> = {};
  private readonly open = new Set<Type>();
  private readonly names = new Map<Type, string>();

  constructor(
    private readonly libraries: DtoLibraries,
    private readonly side: 'input' | 'output',
    private readonly warn: (message: string) => void,
  ) {}

  describe(type: Type): ObjectSchema {
    const storage = this.libraries.validator.getMetadataStorage();
    const rules = storage.groupByPropertyName(storage.getTargetValidationMetadatas(type, '', false, false));
    const defaults = defaultsOf(type);
    const schema: ObjectSchema = { type: 'object', properties: {}, required: [] };
    this.open.add(type);
    for (const [property, own] of Object.entries(rules)) {
      const exposedAs = this.libraries.recorded.findExposeMetadata(type, property)?.options?.name;
      const name = (this.side === 'input' && exposedAs) || property;
      const conditions = own.filter((rule) => rule.type === 'conditionalValidation');
      // Under @ValidateIf the rules hold only sometimes, which class-validator alone can tell.
      const always = conditions.every((rule) => rule.name === 'isOptional');
      const value = this.valueOf(type, property, always ? own : []);
      const shown = defaults[property] === undefined ? {} : { default: defaults[property] };
      const described = { ...(conditions.length > 0 ? nullable(value) : value), ...wordsOf(type, property), ...shown };
      setOwn(schema.properties, name, described);
      const needed = own.some((rule) => rule.type !== 'whitelistValidation');
      if (needed && conditions.length === 0 && !Object.hasOwn(defaults, property)) schema.required.push(name);
    }
    this.open.delete(type);
    if (Object.keys(rules).length === 0) {
      this.warn(`${type.name} has no class-validator decorators, so its schema has no properties and checks nothing.`);
    } else if (this.side === 'input') schema.additionalProperties = false;
    const name = this.names.get(type);
    if (name) this.definitions[name] = structuredClone(schema);
    return schema;
  }

  /** The schema of a class inside another. */
  nested(type: Type): JsonSchema {
    if (this.open.has(type) && !this.names.has(type)) {
      const taken = [...this.names.values()].includes(type.name);
      this.names.set(type, taken ? `${type.name}${this.names.size}` : type.name);
    }
    const name = this.names.get(type);
    return name ? { $ref: `#/$defs/${name}` } : this.describe(type);
  }

  private valueOf(type: Type, property: string, rules: Rule[]): JsonSchema {
    const emitted: unknown = Reflect.getMetadata('design:type', type.prototype, property);
    const record = this.libraries.recorded.findTypeMetadata(type, property);
    const inner = record?.typeFunction?.();
    const said = (each: boolean): JsonSchema => {
      const chosen = rules.filter((rule) => Boolean(rule.each) === each);
      return Object.assign({}, ...chosen.map(({ name = '', constraints }) => CONSTRAINTS[name]?.(constraints ?? [])));
    };
    const [whole, items] = [said(false), said(true)];
    const nested = rules.some((rule) => rule.type === 'nestedValidation');
    const element = inner ?? (emitted === Array ? undefined : emitted);
    const choices = record?.options?.discriminator;
    let one = builtInSchema(element);
    if (nested && choices) {
      one = { anyOf: choices.subTypes.map(({ name, value }) => tagged(this.describe(value), choices.property, name)) };
    } else if (nested && element !== Map && isOwnClass(element)) one = this.nested(element);
    else if (nested)
      this.warn(`${type.name}.${property} has @ValidateNested() but no @Type(), so its shape is unknown.`);
    if (emitted === Map) return { type: 'object', additionalProperties: { ...one, ...items } };
    const isList = emitted === Array || emitted === Set || whole.type === 'array' || rules.some((rule) => rule.each);
    const finish = (schema: JsonSchema, each: boolean): JsonSchema => {
      const notEmpty = rules.some((rule) => rule.name === 'isNotEmpty' && Boolean(rule.each) === each);
      return notEmpty && schema.type === 'string' ? { minLength: 1, ...schema } : schema;
    };
    return isList
      ? { ...whole, type: 'array', items: finish({ ...one, ...items }, true) }
      : finish({ ...one, ...whole }, false);
  }
}

function tagged(schema: ObjectSchema, property: string, name: string): JsonSchema {
  const required = [...new Set([property, ...schema.required])];
  return { ...schema, properties: { ...schema.properties, [property]: { const: name } }, required };
}

/** `@IsOptional()` lets null through too. */
function nullable(schema: JsonSchema): JsonSchema {
  if (schema.$ref || schema.anyOf || 'const' in schema) return { anyOf: [schema, { type: 'null' }] };
  return {
    ...schema,
    ...(schema.type !== undefined && { type: [schema.type, 'null'] }),
    ...(Array.isArray(schema.enum) && { enum: [...schema.enum, null] }),
  };
}

/** What `@ApiProperty()` of @nestjs/swagger says for people. */
function wordsOf(type: Type, property: string): JsonSchema {
  const said: unknown = Reflect.getMetadata('swagger/apiModelProperties', type.prototype, property);
  if (!isRecord(said)) return {};
  return {
    ...(typeof said.description === 'string' && { description: said.description }),
    ...(said.example !== undefined && { examples: [said.example] }),
    ...(said.format === 'password' && { 'x-sensitive': true }),
  };
}

/** The properties that have an initial value. It is given if it is a plain one that is the same each time. */
function defaultsOf(type: Type): JsonObject {
  try {
    const [first, second]: JsonObject[] = [new type(), new type()];
    const set = Object.entries(first ?? {}).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      set.map(([key, value]) => [key, value === second?.[key] && !isRecord(value) ? value : undefined]),
    );
  } catch {
    return {};
  }
}
