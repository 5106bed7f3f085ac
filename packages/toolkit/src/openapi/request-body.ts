import type { JsonSchema } from '@apcore/core';
import { type MediaKind, mediaKind } from '../http/media-types.js';
import type { Body, Encoding } from '../http/settings.js';
import {
  asList,
  asRecord,
  asStrings,
  asText,
  isRecord,
  type JsonRecord,
  own,
  unlessEmpty,
  withoutUndefined,
} from '../json/records.js';
import type { SchemaConverter } from './schema-converter.js';

/** A request body as arguments: its fields if it is a plain object, and otherwise one schema for the whole. */
export interface BodyShape {
  settings: Body;
  fields?: { schemas: Map<string, JsonSchema>; required: string[] };
  whole?: JsonSchema;
}

const FILE = {
  type: 'object',
  description: 'A file. Give its content as base64 or as text.',
  properties: {
    base64: { type: 'string', contentEncoding: 'base64' },
    text: { type: 'string' },
    filename: { type: 'string' },
    content_type: { type: 'string' },
  },
  additionalProperties: false,
};
const PREFERENCE: MediaKind[] = ['json', 'form', 'multipart', 'binary', 'text'];
const NOT_PLAIN = [
  'anyOf',
  'oneOf',
  'not',
  'if',
  'patternProperties',
  'dependentSchemas',
  'dependentRequired',
  'minProperties',
  'maxProperties',
];

function fileSchema(description: unknown, many = false): JsonSchema {
  const said = asText(description);
  if (many) return withoutUndefined({ type: 'array', description: said, items: FILE });
  return { ...FILE, description: said ? `${said}\n${FILE.description}` : FILE.description };
}

/** The schemas that a value may have to match, looking through `allOf` and into unions such as "a file or null". */
const formsOf = (node: unknown, converter: SchemaConverter) =>
  converter
    .partsOf(node)
    .flatMap((part) => [part, ...[...asList(part.anyOf), ...asList(part.oneOf)].flatMap((b) => converter.partsOf(b))]);

const isBinary = (node: unknown, converter: SchemaConverter) =>
  formsOf(node, converter).some((form) => form.format === 'binary' || (form.contentMediaType && !form.contentEncoding));

function asFile(node: unknown, converter: SchemaConverter): JsonSchema | undefined {
  const { description } = asRecord(node);
  if (isBinary(node, converter)) return fileSchema(description);
  return formsOf(node, converter).some(({ items }) => isBinary(items, converter))
    ? fileSchema(description, true)
    : undefined;
}

/** The properties that a request may set, each with every schema that `allOf` gives it. */
function propertiesOf(parts: JsonRecord[], converter: SchemaConverter): Map<string, unknown> {
  const properties = new Map<string, unknown>();
  for (const [name, schema] of parts.flatMap((part) => Object.entries(asRecord(part.properties)))) {
    properties.set(name, properties.has(name) ? { allOf: [properties.get(name), schema] } : schema);
  }
  return new Map([...properties].filter(([, schema]) => !converter.isHidden(schema)));
}

function chooseMedia(content: JsonRecord, converter: SchemaConverter): [string, JsonRecord] | undefined {
  const offers = Object.entries(content).map(([type, value]): [string, JsonRecord] => {
    const media = asRecord(value);
    // Some generators write a range where they mean JSON.
    const meansJson =
      /^(\*|application)\/\*(\+json)?$/.test(type) && media.schema && !isBinary(media.schema, converter);
    return [meansJson ? 'application/json' : type, media];
  });
  const rank = ([type, { schema }]: [string, JsonRecord]) => {
    const kind = mediaKind(type);
    // Frameworks list JSON for an upload too, though only multipart can carry the file.
    const uploads =
      kind === 'multipart' &&
      [...propertiesOf(converter.partsOf(schema), converter).values()].some((p) => asFile(p, converter));
    return uploads ? -2 : type === 'application/json' ? -1 : PREFERENCE.indexOf(kind);
  };
  return offers.sort((a, b) => rank(a) - rank(b))[0];
}

export function readEncoding(node: JsonRecord): Encoding {
  return withoutUndefined({
    style: asText(node.style),
    explode: typeof node.explode === 'boolean' ? node.explode : undefined,
    allow_reserved: node.allowReserved === true || undefined,
    content_type: asText(node.contentType),
  });
}

function formEncodings(
  media: JsonRecord,
  kind: MediaKind,
  properties: Map<string, unknown>,
  converter: SchemaConverter,
) {
  const encodings = [...properties].flatMap(([name, schema]) => {
    const encoding = readEncoding(asRecord(own(asRecord(media.encoding), name)));
    // With no style given, OpenAPI sends an object in a form as JSON.
    const isObject = formsOf(schema, converter).some((form) => form.type === 'object' || form.properties);
    if (kind === 'form' && isObject && !unlessEmpty(encoding)) encoding.content_type = 'application/json';
    return unlessEmpty(encoding) ? [[name, encoding] as const] : [];
  });
  return unlessEmpty(Object.fromEntries(encodings));
}

/** Picks the media type to send and works out its arguments. It throws if the body cannot be encoded. */
export function shapeBody(requestBody: JsonRecord, converter: SchemaConverter): BodyShape | undefined {
  const required = requestBody.required === true || undefined;
  const chosen = chooseMedia(asRecord(requestBody.content), converter);
  if (!chosen && required) throw new Error('it needs a body, but the document gives no media type');
  if (!chosen) return undefined;
  const [mediaType, media] = chosen;
  const kind = mediaKind(mediaType);
  const settings: Body = { media_type: mediaType, required };
  const described = withoutUndefined({ description: asText(requestBody.description) });
  if (kind === 'binary') return { settings, whole: fileSchema(requestBody.description) };

  const parts = converter.partsOf(media.schema);
  if (kind === 'text') {
    const isString = parts.some((part) => part.type === 'string');
    const verbatim = { type: 'string', description: `The request body, written as ${mediaType}.` };
    return { settings, whole: { ...verbatim, ...(isString ? converter.convert(media.schema) : {}), ...described } };
  }

  const properties = propertiesOf(parts, converter);
  const isObject = parts.every(({ type }) => type === undefined || [type].flat().includes('object'));
  const schemas = new Map<string, JsonSchema>();
  const files: string[] = [];
  for (const [name, schema] of properties) {
    const file = kind === 'multipart' ? asFile(schema, converter) : undefined;
    if (file) files.push(name);
    schemas.set(name, file ?? converter.convert(schema));
  }
  if (kind !== 'json') {
    if (!isObject) throw new Error(`its ${mediaType} body is not an object, so its fields have no names`);
    settings.encoding = formEncodings(media, kind, properties, converter);
    settings.files = unlessEmpty(files);
  }

  const declared = new Set(parts.flatMap((part) => Object.keys(asRecord(part.properties))));
  const needed = [...new Set(parts.flatMap((part) => asStrings(part.required)))];
  const isOpen = parts.some(({ additionalProperties: more }) => more === true || isRecord(more));
  const isPlain =
    isObject && declared.size > 0 && !isOpen && !parts.some((part) => NOT_PLAIN.some((key) => key in part));
  if (isPlain || files.length > 0) {
    for (const name of needed) if (!declared.has(name)) schemas.set(name, {});
    return { settings, fields: { schemas, required: needed.filter((name) => schemas.has(name)) } };
  }
  const holdsFile = (branch: unknown) =>
    [...propertiesOf(converter.partsOf(branch), converter).values()].some((p) => asFile(p, converter));
  if (kind === 'multipart' && formsOf(media.schema, converter).some(holdsFile)) {
    throw new Error('its multipart body has files within a choice of schemas');
  }
  return {
    settings,
    whole: { ...(kind === 'json' ? {} : { type: 'object' }), ...converter.convert(media.schema), ...described },
  };
}
