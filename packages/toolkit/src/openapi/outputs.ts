import type { JsonSchema } from '@apcore/core';
import { mediaKind } from '../http/media-types.js';
import { asList, asRecord, type JsonRecord, unlessEmpty } from '../json/records.js';
import { dereference, type Lookup } from './references.js';
import { bundle } from './schema-bundle.js';
import type { SchemaConverter } from './schema-converter.js';

export interface Outputs {
  /** The result that the document promises; undefined if it says nothing of it. */
  schema?: JsonSchema;
  accept?: string;
  headers?: string[];
  /** The only success it documents is a redirect, so the redirect is the result. */
  redirects: boolean;
}

const SECRET_HEADERS = /^(set-cookie|authorization|content-(type|length|encoding))$/i;
const HEADERS = { type: 'object', description: 'Response headers, by lower-case name' };
const FILE = { type: 'object', properties: { content_type: { type: 'string' }, base64: { type: 'string' } } };
const NOTHING = { type: 'object', propertyNames: { const: '_headers' } };

const wrapped = (result: JsonSchema): JsonSchema => ({ type: 'object', properties: { result } });

/** The shape of a JSON response as a result, where anything but an object stands under `result`. */
function resultOf(node: unknown, lookup: Lookup, converter: SchemaConverter): JsonSchema {
  const target = dereference(node, lookup);
  const parts = converter.partsOf(node);
  const types = parts.flatMap(({ type }) => type ?? []);
  const isNullable =
    types.includes('null') || parts.some((part) => part.nullable === true || part['x-nullable'] === true);
  if (types.length > 0 && !types.includes('object')) return wrapped(converter.convert(node));
  const isUnion = parts.some((part) => asList(part.anyOf ?? part.oneOf).length > 0);
  if (isNullable || types.some((type) => type !== 'object') || (isUnion && types.length === 0)) {
    const schema = converter.convert(node);
    return { anyOf: [schema, { ...wrapped(schema), required: ['result'] }] };
  }
  // An API that adds a field has not broken its promise.
  const { additionalProperties, ...open } = target;
  return { type: 'object', ...converter.convert(additionalProperties === false ? open : target) };
}

function offerOf(response: JsonRecord): { type: string; schema: unknown } | undefined {
  const offers = Object.entries(asRecord(response.content)).map(([type, media]) => ({
    type,
    schema: asRecord(media).schema,
  }));
  return (
    offers.find(({ type }) => type === 'application/json') ??
    offers.find(({ type }) => mediaKind(type) === 'json') ??
    offers[0]
  );
}

/** What an operation returns when it succeeds. */
export function readOutputs(operation: JsonRecord, lookup: Lookup, converter: SchemaConverter): Outputs {
  const all = Object.entries(asRecord(operation.responses));
  const withStatus = (status: RegExp) =>
    all.filter(([code]) => status.test(code)).map(([, node]) => dereference(node, lookup));
  const successes = withStatus(/^2/);
  const offers = successes.map(offerOf);
  const headers = [...new Set(successes.flatMap((response) => Object.keys(asRecord(response.headers))))]
    .filter((name) => !SECRET_HEADERS.test(name))
    .map((name) => name.toLowerCase());

  const shapes = offers.map((offer) => {
    if (!offer) return NOTHING;
    const kind = mediaKind(offer.type);
    if (kind === 'text' || kind === 'form') return wrapped({ type: 'string' });
    if (kind === 'json') return resultOf(offer.schema, lookup, converter);
    return offer.type === '*/*' ? { type: 'object' } : FILE;
  });
  const distinct = [...new Map(shapes.map((shape) => [JSON.stringify(shape), shape])).values()];
  let schema: JsonSchema | undefined = distinct.length > 1 ? { anyOf: distinct } : distinct[0];
  if (schema === NOTHING || Object.keys(schema ?? {}).every((key) => key === 'type')) schema = undefined;
  if (schema && (headers.length > 0 || schema.additionalProperties)) {
    schema = { ...schema, properties: { ...asRecord(schema.properties), _headers: HEADERS } };
  }
  const types = [...new Set(offers.flatMap((offer) => offer?.type ?? []))].filter((type) =>
    /^[\x20-\x7e]+$/.test(type),
  );
  return {
    // A result's top-level fields are described; the prose of everything below would dwarf the tool itself.
    schema: schema && bundle(schema, converter, 1),
    accept: types.every((type) => type === 'application/json') ? undefined : `${types.join(', ')}, */*;q=0.5`,
    headers: unlessEmpty(headers),
    redirects: successes.length === 0 && all.some(([code]) => /^30[12378]$/.test(code)),
  };
}
