import type { JsonSchema } from '@apcore/core';
import { mediaKind } from '../http/media-types.js';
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
import { spansSegments } from './path-values.js';
import { dereference } from './references.js';
import type { Input } from './repeated-credentials.js';
import { type BodyShape, readEncoding, shapeBody } from './request-body.js';
import type { Bundler } from './schema-bundle.js';
import type { SchemaConverter } from './schema-converter.js';
import { isTrue } from './schema-mends.js';
import { ruleSchema } from './subtypes.js';

/** Headers that the request's own framing decides, or that would let a caller pose as someone else. */
const NOT_ARGUMENTS = /^(accept|content-type|content-length|authorization|host|connection|transfer-encoding)$/i;
const PLACES = Object.keys(STYLES);

export interface Inputs {
  schema: JsonSchema;
  parameters: Parameter[];
  body?: Body;
}

export interface InputSources {
  bundler: Bundler;
  method?: string;
  /** The route; without it, every path parameter is taken to be in use. */
  path?: string;
  /** Parameters that these fill are no arguments. */
  credentials?: Pick<Credential, 'in' | 'name'>[];
  /** Whether a credential fills this input too, which is then no argument either. */
  takeAsCredential?(input: Input): boolean;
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

function isArgument(node: JsonRecord, { path, credentials = [], takeAsCredential }: InputSources): boolean {
  const [name, place] = [String(node.name), String(node.in)];
  if (place === 'path') return path === undefined || templateNames(path).includes(name);
  if (place === 'header' && NOT_ARGUMENTS.test(name)) return false;
  if (credentials.some((each) => each.in === place && each.name?.toLowerCase() === name.toLowerCase())) return false;
  const description = asText(node.description ?? asRecord(node.schema).description);
  return !takeAsCredential?.({ name, in: place, required: isTrue(node.required), description });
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
  if (place === 'path' && spansSegments(node, converter.lookup)) encoding.allow_reserved = true;
  const notes = withoutUndefined({
    description: asText(node.description),
    deprecated: node.deprecated === true || undefined,
  });
  return {
    parameter: { name, in: place, ...encoding },
    schema: { ...converter.convert(node.schema ?? asRecord(media).schema ?? { type: 'string' }, name), ...notes },
  };
}

/** Adds a body's fields as arguments, and gives the rules that say which of them go together. */
function addFields({ settings, fields, list }: BodyShape, args: Arguments, sources: InputSources): JsonSchema {
  if (!fields) return {};
  const { schemas, required, rules } = fields;
  const needed = settings.required === true && !list;
  const place = mediaKind(settings.media_type) === 'json' ? 'json' : 'form';
  const byField = new Map<string, string>();
  for (const [name, schema] of schemas) {
    const input = { name, in: place, required: required.includes(name), description: asText(schema.description) };
    if (!sources.takeAsCredential?.(input))
      byField.set(name, args.add(name, 'body', schema, needed && input.required, schemas));
  }
  const renamed = [...byField].flatMap(([field, argument]) => (field === argument ? [] : [[argument, field]]));
  settings.renamed = unlessEmpty(Object.fromEntries(renamed));
  const argumentsOf = (names: string[]) => names.flatMap((name) => byField.get(name) ?? []);
  if (list) {
    const description = 'A JSON Patch, to send in place of the fields of the body.';
    settings.list_argument = args.add('body', 'request', { ...list, description }, false);
  }

  // An optional body may be left out, but not sent in part. The first required field brings in the others.
  const [first, ...others] = needed ? [] : argumentsOf([...byField.keys()].filter((name) => required.includes(name)));
  const companions = (first === undefined ? [] : [...byField.values()])
    .map((argument) => [argument, argument === first ? others : [first]] as const)
    .filter(([, names]) => names.length > 0);
  const bySubtype = rules.map(({ tag, values, required: names }) =>
    ruleSchema({ tag: byField.get(tag) ?? tag, values, required: argumentsOf(names) }),
  );
  return { dependentRequired: unlessEmpty(Object.fromEntries(companions)), allOf: unlessEmpty(bySubtype) };
}

/** Gathers an operation's parameters and body into one object of arguments, and notes where each is sent. */
export function readInputs(operation: JsonRecord, sources: InputSources): Inputs {
  const { bundler, method = '' } = sources;
  const { converter } = bundler;
  const args = new Arguments();
  const parameters = asList(operation.parameters)
    .map((node) => dereference(node, converter.lookup))
    .filter((node) => isArgument(node, sources))
    .sort((a, b) => PLACES.indexOf(String(a.in)) - PLACES.indexOf(String(b.in)))
    .map((node) => {
      const { parameter, schema } = readParameter(node, converter);
      const argument = args.add(parameter.name, parameter.in, schema, parameter.in === 'path' || isTrue(node.required));
      return argument === parameter.name ? parameter : { ...parameter, argument };
    });

  const shape = shapeBody(dereference(operation.requestBody, converter.lookup), method, converter);
  if (shape?.whole)
    shape.settings.argument = args.add('body', 'request', shape.whole, shape.settings.required === true);
  const rules = shape && addFields(shape, args, sources);
  const schema = withoutUndefined({
    type: 'object',
    properties: Object.fromEntries(args.schemas),
    required: unlessEmpty(args.required),
    ...rules,
    additionalProperties: false,
  });
  return { schema: bundler.bundle(schema), parameters, body: shape && withoutUndefined(shape.settings) };
}
