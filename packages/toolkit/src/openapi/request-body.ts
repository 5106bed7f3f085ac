import type { JsonSchema } from '@apcore/core';
import { type MediaKind, mediaKind } from '../http/media-types.js';
import type { Body, Encoding } from '../http/settings.js';
import {
  asRecord,
  asStrings,
  asText,
  isRecord,
  type JsonRecord,
  own,
  unlessEmpty,
  withoutUndefined,
} from '../json/records.js';
import { fileArgument, fileSchema, isBinary, takesFile } from './files.js';
import { chooseMedia, type Offer } from './media-choice.js';
import type { Lookup } from './references.js';
import type { SchemaConverter } from './schema-converter.js';
import { isTrue, mend } from './schema-mends.js';
import { formsOf, joined, partsOf, propertiesIn } from './schema-parts.js';
import type { SubtypeRule } from './subtypes.js';

/** A request body as arguments: its fields if it is a plain object, and otherwise one schema for the whole. */
export interface BodyShape {
  settings: Body;
  fields?: { schemas: Map<string, JsonSchema>; required: string[]; rules: SubtypeRule[] };
  whole?: JsonSchema;
  /** A JSON Patch that may be given in place of the fields. */
  list?: JsonSchema;
}

const NOT_PLAIN = [
  'anyOf',
  'oneOf',
  'not',
  'if',
  'patternProperties',
  'dependencies',
  'dependentSchemas',
  'dependentRequired',
  'minProperties',
  'maxProperties',
];

export function readEncoding(node: JsonRecord): Encoding {
  return withoutUndefined({
    style: asText(node.style),
    explode: node.explode == null ? undefined : isTrue(node.explode),
    allow_reserved: isTrue(node.allowReserved) || undefined,
    content_type: asText(node.contentType),
  });
}

function formEncodings(media: JsonRecord, kind: MediaKind, properties: Map<string, unknown>, lookup: Lookup) {
  const encodings = [...properties].flatMap(([name, schema]) => {
    const encoding = readEncoding(asRecord(own(asRecord(media.encoding), name)));
    // With no style given, OpenAPI sends an object in a form as JSON.
    const isObject = formsOf(schema, lookup).some((form) => form.type === 'object' || form.properties);
    if (kind === 'form' && isObject && !unlessEmpty(encoding)) encoding.content_type = 'application/json';
    return unlessEmpty(encoding) ? [[name, encoding] as const] : [];
  });
  return unlessEmpty(Object.fromEntries(encodings));
}

/** A body that is sent as it is given: a file, or text in a format other than JSON. */
function verbatimBody({ type, media }: Offer, converter: SchemaConverter, description?: string): BodyShape {
  const file = fileSchema(description);
  if (mediaKind(type) === 'binary') return { settings: { media_type: type }, whole: file };
  const isString = partsOf(media.schema, converter.lookup).some((part) => part.type === 'string');
  const text = {
    type: 'string',
    description: `The request body, written as ${type}.`,
    ...(isString ? converter.convert(media.schema) : {}),
    ...(description ? { description } : {}),
  };
  if (!isBinary(media.schema, converter.lookup)) return { settings: { media_type: type }, whole: text };
  return { settings: { media_type: type, binary: true }, whole: { anyOf: [text, file] } };
}

/** A body of JSON or a form. */
function structuredBody({ type, media }: Offer, converter: SchemaConverter, description?: string): BodyShape {
  const { lookup, findings } = converter;
  const kind = mediaKind(type);
  const settings: Body = { media_type: type };
  const parts = partsOf(media.schema, lookup);
  const inBranches = formsOf(media.schema, lookup).filter((form) => !parts.includes(form));
  const additions = converter.subtypes.additionsTo(parts);
  const common = joined(propertiesIn(parts), 'allOf');
  const declared = new Map([...common, ...(additions?.properties ?? [])]);
  for (const [name, schema] of joined(propertiesIn(inBranches), 'anyOf'))
    if (!common.has(name)) declared.set(name, schema);
  const properties = new Map([...declared].filter(([, schema]) => !converter.isHidden(schema)));
  const files =
    kind === 'multipart' ? [...properties.keys()].filter((name) => takesFile(properties.get(name), lookup)) : [];
  const isObject = parts.every(({ type }) => type === undefined || [type].flat().includes('object'));
  if (kind !== 'json') {
    if (!isObject) throw new Error(`its ${type} body is not an object, so its fields have no names`);
    settings.encoding = formEncodings(media, kind, properties, lookup);
    settings.files = unlessEmpty(files);
  }

  const isOpen = parts.some(({ additionalProperties: more }) => more === true || isRecord(more));
  const hasRules = parts.some((part) => NOT_PLAIN.some((key) => key in part));
  const isAnyObject = declared.size === 0 && !parts.some((part) => part.additionalProperties === false);
  if (files.length === 0 && (!isObject || isAnyObject || isOpen || hasRules)) {
    const whole = { ...(kind === 'json' ? {} : { type: 'object' }), ...converter.convert(media.schema, 'body') };
    return { settings, whole: { ...whole, ...withoutUndefined({ description }) } };
  }
  if (hasRules) findings.add('which fields of the upload go together is left for the API to check');
  for (const part of parts) for (const problem of mend(part).problems) findings.add(problem);
  const schemas = new Map<string, JsonSchema>();
  for (const [name, schema] of properties)
    schemas.set(name, files.includes(name) ? fileArgument(schema, converter) : converter.convert(schema, name));
  const needed = [...new Set(parts.flatMap((part) => asStrings(part.required)))];
  for (const name of needed) if (!declared.has(name)) schemas.set(name, {});
  const isOffered = (name: string) => schemas.has(name);
  const rules = (additions?.rules ?? []).map((rule) => ({ ...rule, required: rule.required.filter(isOffered) }));
  return { settings, fields: { schemas, required: needed.filter(isOffered), rules } };
}

/** Picks the media type to send and works out its arguments. It throws if the body cannot be encoded. */
export function shapeBody(requestBody: JsonRecord, method: string, converter: SchemaConverter): BodyShape | undefined {
  const required = isTrue(requestBody.required) || undefined;
  const { main, list } = chooseMedia(asRecord(requestBody.content), method, converter.lookup);
  if (!main && required) throw new Error('it needs a body, but the document gives no media type');
  if (!main) return undefined;
  const kind = mediaKind(main.type);
  const isRaw = kind === 'json' && partsOf(main.media.schema, converter.lookup).some((p) => p.format === 'binary');
  const read = kind === 'binary' || kind === 'text' || isRaw ? verbatimBody : structuredBody;
  const shape = read(main, converter, asText(requestBody.description));
  const settings = { media_type: main.type, required, list_media_type: list?.type, ...(shape.settings as object) };
  const operations = list && converter.convert(list.media.schema, 'body');
  if (!operations || !shape.whole) return { ...shape, settings, list: operations };
  return { settings, whole: { anyOf: [shape.whole, operations] } };
}
