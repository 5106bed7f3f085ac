import type { JsonSchema } from '@apcore/core';
import {
  type Body,
  type Credential,
  isToken,
  type Parameter,
  type Place,
  STYLES,
  templateNames,
} from '../http/settings.js';
import { asList, asRecord, asText, type JsonRecord, unlessEmpty, withoutUndefined } from '../json/records.js';
import { dereference, type Lookup } from './references.js';
import { readEncoding, shapeBody } from './request-body.js';
import { bundle } from './schema-bundle.js';
import type { SchemaConverter } from './schema-converter.js';

/** Headers that the request's own framing decides, or that would let a caller pose as someone else. */
const NOT_ARGUMENTS = /^(accept|content-type|content-length|authorization|host|connection|transfer-encoding)$/i;
const PLACES = Object.keys(STYLES);

export interface Inputs {
  schema: JsonSchema;
  parameters: Parameter[];
  body?: Body;
}

export interface InputSources {
  lookup: Lookup;
  converter: SchemaConverter;
  /** The route; without it, every path parameter is taken to be in use. */
  path?: string;
  /** Parameters that these fill are no arguments. */
  credentials?: Pick<Credential, 'in' | 'name'>[];
}

/** One flat set of arguments, in which a name that is taken gets its place as a prefix. */
class Arguments {
  readonly schemas = new Map<string, JsonSchema>();
  readonly required: string[] = [];

  add(
    name: string,
    place: string,
    schema: JsonSchema,
    required: boolean,
    avoid: ReadonlyMap<string, unknown> = new Map(),
  ): string {
    let argument = name;
    const isTaken = () => this.schemas.has(argument) || argument === '_approval_token' || argument === '__proto__';
    while (isTaken() || (argument !== name && avoid.has(argument))) argument = `${place}_${argument}`;
    this.schemas.set(argument, schema);
    if (required) this.required.push(argument);
    return argument;
  }
}

function isArgument({ in: place, name }: JsonRecord, { path, credentials = [] }: InputSources): boolean {
  const text = String(name);
  if (place === 'path') return path === undefined || templateNames(path).includes(text);
  if (place === 'header' && NOT_ARGUMENTS.test(text)) return false;
  return !credentials.some(
    (credential) => credential.in === place && credential.name?.toLowerCase() === text.toLowerCase(),
  );
}

function readParameter(node: JsonRecord, converter: SchemaConverter): { parameter: Parameter; schema: JsonSchema } {
  const name = String(node.name);
  if (!PLACES.includes(String(node.in)))
    throw new Error(`the parameter ${name} is "in: ${node.in}", which is not a place`);
  const place = node.in as Place;
  const [contentType, media] = Object.entries(asRecord(node.content))[0] ?? [];
  const encoding = readEncoding({ ...node, contentType });
  const styles: readonly string[] = STYLES[place];
  if (encoding.style && !styles.includes(encoding.style)) {
    throw new Error(
      `the ${place} parameter ${name} has the style ${encoding.style}, which is not one of ${styles.join(', ')}`,
    );
  }
  if (place === 'header' && !isToken(name)) throw new Error(`${JSON.stringify(name)} cannot be the name of a header`);
  if (encoding.explode === ((encoding.style ?? styles[0]) === 'form')) delete encoding.explode;
  if (encoding.style === styles[0]) delete encoding.style;
  const notes = withoutUndefined({
    description: asText(node.description),
    deprecated: node.deprecated === true || undefined,
  });
  return {
    parameter: { name, in: place, ...encoding },
    schema: { ...converter.convert(node.schema ?? asRecord(media).schema ?? { type: 'string' }), ...notes },
  };
}

/** Gathers an operation's parameters and body into one object of arguments, and notes where each is sent. */
export function readInputs(operation: JsonRecord, sources: InputSources): Inputs {
  const { lookup, converter } = sources;
  const args = new Arguments();
  const parameters = asList(operation.parameters)
    .map((node) => dereference(node, lookup))
    .filter((node) => isArgument(node, sources))
    .sort((a, b) => PLACES.indexOf(String(a.in)) - PLACES.indexOf(String(b.in)))
    .map((node) => {
      const { parameter, schema } = readParameter(node, converter);
      const argument = args.add(
        parameter.name,
        parameter.in,
        schema,
        parameter.in === 'path' || node.required === true,
      );
      return argument === parameter.name ? parameter : { ...parameter, argument };
    });

  const shape = shapeBody(dereference(operation.requestBody, lookup), converter);
  const needed = shape?.settings.required === true;
  let dependentRequired: Record<string, string[]> | undefined;
  if (shape?.whole) shape.settings.argument = args.add('body', 'request', shape.whole, needed);
  if (shape?.fields) {
    const { schemas, required } = shape.fields;
    const named = [...schemas].map(([field, schema]) => {
      const argument = args.add(field, 'body', schema, needed && required.includes(field), schemas);
      return [argument, field] as const;
    });
    shape.settings.renamed = unlessEmpty(Object.fromEntries(named.filter(([argument, field]) => argument !== field)));
    // An optional body may be left out, but not sent in part. The first required field brings in the others.
    const [first, ...others] = named.filter(([, field]) => required.includes(field)).map(([argument]) => argument);
    if (!needed && first !== undefined) {
      const rules = named.map(([argument]) => [argument, argument === first ? others : [first]] as const);
      dependentRequired = unlessEmpty(Object.fromEntries(rules.filter(([, names]) => names.length > 0)));
    }
  }

  const schema = withoutUndefined({
    type: 'object',
    properties: Object.fromEntries(args.schemas),
    required: unlessEmpty(args.required),
    dependentRequired,
    additionalProperties: false,
  });
  return { schema: bundle(schema, converter), parameters, body: shape && withoutUndefined(shape.settings) };
}
