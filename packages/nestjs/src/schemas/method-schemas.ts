import type { JsonObject, JsonSchema, SchemaSource } from '@apcore/core';
import { isRecord, setOwn } from '@apcore/core/kit';
import type { ArgumentMetadata, Type } from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import { plainCopy } from '../calls/plain-copy.js';
import type { ApToolOptions } from '../tools/decorators.js';
import { unusable } from '../tools/faults.js';
import { type Parameter, takesInput } from '../tools/parameters.js';
import { builtInSchema, isOwnClass } from './constraints.js';
import { type DtoLibraries, loadDtoLibraries } from './dto-libraries.js';
import { DtoDescriber, type ObjectSchema } from './dto-schema.js';

/** A method's schemas as the registry takes them. */
export interface MethodSchemas {
  inputSchema: SchemaSource;
  outputSchema: SchemaSource;
  /** For the parameters that take a DTO, by index: makes the instance. */
  instantiate: Map<number, (value: unknown) => unknown>;
}

/** One part of the inputs: a named one, or without `data` all the rest. */
type Part = Pick<ArgumentMetadata, 'data' | 'metatype'> & { type?: string };
type Issue = { message: string; path: string[] };

/** Turns DTO classes into schemas, and reads an input schema that is not given from the parameters. */
export async function schemasOf(
  given: Pick<ApToolOptions, 'inputSchema' | 'outputSchema'>,
  parameters: Parameter[],
  { label, arity, warn }: { label: string; arity: number; warn: (message: string) => void },
): Promise<MethodSchemas> {
  const { inputSchema, outputSchema = { type: 'object' } } = given;
  const taking = parameters.filter(takesInput);
  const types = [inputSchema, outputSchema, ...taking.map(({ piped }) => piped?.metatype)];
  const libraries = types.some(isOwnClass) ? await loadDtoLibraries() : undefined;
  const describer = (side: 'input' | 'output'): DtoDescriber => {
    if (libraries) return new DtoDescriber(libraries, side, (message) => warn(`${label}: ${message}`));
    throw unusable(label, 'a class as a schema needs the packages class-validator and class-transformer.');
  };

  const instantiate: MethodSchemas['instantiate'] = new Map();
  for (const { index, piped } of taking) {
    const type = piped?.data || !isOwnClass(inputSchema) ? piped?.metatype : inputSchema;
    // What another library's schema has parsed is passed on as it is.
    if (!libraries || !isOwnClass(type) || (inputSchema && !isOwnClass(inputSchema))) continue;
    instantiate.set(index, (value) =>
      value instanceof type ? value : libraries.transformer.plainToInstance(type, value),
    );
  }

  const parts: Part[] = isOwnClass(inputSchema) ? [{ metatype: inputSchema }] : taking.map(({ piped }) => piped ?? {});
  const shapeless = parts.some(({ data, metatype }) => !data && !isOwnClass(metatype));
  if (!inputSchema && shapeless && (arity > 0 || parts.some(({ metatype }) => metatype))) {
    warn(`${label}: callers are not told what it takes. Give inputSchema, or type the parameter with a DTO class.`);
  }
  const own = !inputSchema || isOwnClass(inputSchema);
  const inputs = own && parts.some(({ metatype }) => isOwnClass(metatype)) ? describer('input') : undefined;
  const json = own ? joined(parts, inputs, shapeless) : {};
  const output = isOwnClass(outputSchema) ? describer('output') : undefined;
  return {
    inputSchema: !own ? inputSchema : inputs && libraries ? withValidation(json, parts, libraries) : json,
    outputSchema: output ? withDefinitions(output.describe(outputSchema as Type), output) : outputSchema,
    instantiate,
  };
}

function joined(parts: Part[], describer: DtoDescriber | undefined, open: boolean): JsonSchema {
  const schema: ObjectSchema = { type: 'object', properties: {}, required: [] };
  let closed = !open;
  for (const { data, metatype, type } of parts) {
    const dto = isOwnClass(metatype) ? metatype : undefined;
    if (data) {
      setOwn(schema.properties, data, (dto && describer?.nested(dto)) ?? builtInSchema(metatype) ?? {});
      if (type !== 'query') schema.required.push(data);
    } else if (dto && describer) {
      const { properties, required, additionalProperties } = describer.describe(dto);
      Object.assign(schema.properties, properties);
      schema.required.push(...required);
      closed &&= additionalProperties === false;
    }
  }
  schema.required = [...new Set(schema.required)];
  return withDefinitions(closed ? { ...schema, additionalProperties: false } : schema, describer);
}

function withDefinitions(schema: JsonSchema, describer: DtoDescriber | undefined): JsonSchema {
  const $defs = describer?.definitions ?? {};
  return Object.keys($defs).length > 0 ? { ...schema, $defs } : schema;
}

/** A Standard Schema whose parse is class-validator's, so that rules with no JSON Schema form are enforced too. */
function withValidation(json: JsonSchema, parts: Part[], { validator, transformer }: DtoLibraries): SchemaSource {
  const validate = async (value: JsonObject): Promise<{ value: unknown } | { issues: Issue[] }> => {
    const issues: Issue[] = [];
    for (const { data, metatype } of parts) {
      const plain = data ? value[data] : value;
      if (!isOwnClass(metatype) || !isRecord(plain)) continue;
      const instance = transformer.plainToInstance(metatype, plainCopy(plain));
      const errors = await validator.validate(instance, { forbidUnknownValues: false });
      issues.push(...issuesOf(errors, data ? [data] : []));
    }
    return issues.length > 0 ? { issues } : { value };
  };
  const describe = (): JsonSchema => json;
  return {
    '~standard': { version: 1, vendor: 'class-validator', validate, jsonSchema: { input: describe, output: describe } },
  };
}

function issuesOf(errors: ValidationError[], above: string[]): Issue[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const path = [...above, property];
    return [...Object.values(constraints).map((message) => ({ message, path })), ...issuesOf(children, path)];
  });
}
