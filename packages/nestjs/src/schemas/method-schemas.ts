import type { JsonObject, JsonSchema, SchemaSource } from '@apcore/core';
import { isRecord, resolveSchema, setOwn } from '@apcore/core/kit';
import type { ArgumentMetadata, Type } from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import { plainCopy } from '../calls/plain-copy.js';
import type { ApToolOptions } from '../tools/decorators.js';
import { unusable } from '../tools/faults.js';
import { narrowed, type Parameter, takesInput } from '../tools/parameters.js';
import { builtInSchema, isOwnClass } from './constraints.js';
import { type DtoLibraries, loadDtoLibraries } from './dto-libraries.js';
import { DtoDescriber, type ObjectSchema } from './dto-schema.js';

/** A method's schemas as the registry takes them. */
export interface MethodSchemas {
  inputSchema: SchemaSource;
  outputSchema: SchemaSource;
  /** The parameters, of which those that take a DTO now know how to make it. */
  parameters: Parameter[];
}

/** One part of the inputs: a named one, or without `data` an object of several. */
interface Part {
  data?: string | undefined;
  dto: Type | undefined;
  /** Undefined if nothing is known of it. */
  json: JsonSchema | undefined;
  optional: boolean;
}
type Issue = { message: string; path: string[] };

/** The Standard Schema of `@Body({ schema })`, or of a class that wraps one, as `createZodDto` makes them. */
function attachedSchema(metadata: Partial<ArgumentMetadata> = {}): object | undefined {
  const schemas: unknown[] = [metadata, metadata.metatype ?? {}].map((owner) => Reflect.get(owner, 'schema'));
  return schemas.find((schema): schema is object => ['~standard', '_def'].some((key) => key in Object(schema)));
}

/** Turns DTO classes into schemas, and reads an input schema that is not given from the parameters. */
export async function schemasOf(
  given: Pick<ApToolOptions, 'inputSchema' | 'outputSchema'>,
  parameters: Parameter[],
  { label, arity, warn }: { label: string; arity: number; warn: (message: string) => void },
): Promise<MethodSchemas> {
  const [inputSchema, outputSchema = { type: 'object' }] = [given.inputSchema, given.outputSchema].map(
    (source) => attachedSchema({ metatype: isOwnClass(source) ? source : undefined }) ?? source,
  );
  const taking = parameters.filter(takesInput);
  const types = [inputSchema, outputSchema, ...taking.map(({ piped }) => piped?.metatype)];
  const libraries = types.some(isOwnClass) ? await loadDtoLibraries() : undefined;
  const describer = (side: 'input' | 'output'): DtoDescriber => {
    if (libraries) return new DtoDescriber(libraries, side, (message) => warn(`${label}: ${message}`));
    throw unusable(label, 'a class as a schema needs the packages class-validator and class-transformer.');
  };
  const outputs = isOwnClass(outputSchema) ? describer('output') : undefined;
  const output = outputs ? withDefinitions(outputs.describe(outputSchema as Type), outputs) : outputSchema;
  if (inputSchema && !isOwnClass(inputSchema)) return { inputSchema, outputSchema: output, parameters };

  let inputs: DtoDescriber | undefined;
  const partOf = (metadata: Partial<ArgumentMetadata> = {}): Part => {
    const { data, metatype, type } = metadata;
    const known = { data, optional: type === 'query' };
    const attached = attachedSchema(metadata);
    // Only described: the application's pipe parses it, and a transform must not run twice.
    if (attached) return { ...known, dto: undefined, json: resolveSchema(attached, 'input').json };
    if (!isOwnClass(metatype)) return { ...known, dto: undefined, json: builtInSchema(metatype) };
    inputs ??= describer('input');
    return { ...known, dto: metatype, json: data ? inputs.nested(metatype) : inputs.describe(metatype) };
  };
  const parts = inputSchema ? [partOf({ metatype: inputSchema })] : taking.map(({ piped }) => partOf(piped));
  const objects = parts.filter(({ data }) => !data);
  if (objects.some(({ json }) => !json) && (arity > 0 || taking.some(({ piped }) => piped?.metatype))) {
    warn(`${label}: callers are not told what it takes. Give inputSchema, or type the parameter with a DTO class.`);
  }

  const adapted = parameters.map((parameter): Parameter => {
    if (!takesInput(parameter)) return parameter;
    const named = Boolean(parameter.piped?.data);
    const { dto, json } = (inputSchema ? (named ? undefined : parts[0]) : parts[taking.indexOf(parameter)]) ?? {};
    const own = json?.properties;
    // With an object for the query and one for the body, each gets its own properties.
    const read: Parameter['read'] =
      !named && objects.length > 1 && isRecord(own)
        ? (scope) => narrowed(parameter.read(scope) as JsonObject, (key) => Object.hasOwn(own, key))
        : parameter.read;
    if (!dto || !libraries) return { ...parameter, read };
    const { plainToInstance } = libraries.transformer;
    return { ...parameter, read, instantiate: (value) => (value instanceof dto ? value : plainToInstance(dto, value)) };
  });
  const json = withDefinitions(joined(parts), inputs);
  const checked = inputs && libraries ? withValidation(json, parts, libraries) : json;
  return { inputSchema: checked, outputSchema: output, parameters: adapted };
}

function joined(parts: Part[]): JsonSchema {
  const [only] = parts;
  if (parts.length === 1 && only?.json && !only.data) return only.json;
  const schema: ObjectSchema = { type: 'object', properties: {}, required: [] };
  let closed = true;
  for (const { data, json = {}, optional } of parts) {
    const { $schema: _, $defs, ...own } = json;
    if (isRecord($defs)) schema.$defs = { ...(schema.$defs as JsonObject | undefined), ...$defs };
    if (data) {
      setOwn(schema.properties, data, own);
      if (!optional) schema.required.push(data);
    } else {
      Object.assign(schema.properties, own.properties);
      if (Array.isArray(own.required)) schema.required.push(...own.required);
      closed &&= own.additionalProperties === false;
    }
  }
  return { ...schema, required: [...new Set(schema.required)], ...(closed && { additionalProperties: false }) };
}

function withDefinitions(schema: JsonSchema, describer: DtoDescriber | undefined): JsonSchema {
  const $defs = describer?.definitions ?? {};
  return Object.keys($defs).length > 0
    ? { ...schema, $defs: { ...(schema.$defs as JsonObject | undefined), ...$defs } }
    : schema;
}

/** A Standard Schema whose parse is class-validator's, so that rules with no JSON Schema form are enforced too. */
function withValidation(json: JsonSchema, parts: Part[], { validator, transformer }: DtoLibraries): SchemaSource {
  const validate = async (value: JsonObject): Promise<{ value: unknown } | { issues: Issue[] }> => {
    const issues: Issue[] = [];
    for (const { data, dto } of parts) {
      const plain = data ? value[data] : value;
      if (!dto || !isRecord(plain)) continue;
      const instance = transformer.plainToInstance(dto, plainCopy(plain));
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
