import type { JsonSchema } from '@apcore/core';
import { mediaKind } from '../http/media-types.js';
import { asRecord, type JsonRecord, unlessEmpty } from '../json/records.js';
import { isBinary } from './files.js';
import { dereference, type Lookup } from './references.js';
import type { Bundler } from './schema-bundle.js';
import { branchesIn, formsOf, partsOf } from './schema-parts.js';

export interface Outputs {
  /** The result that the document promises; undefined if it says nothing of it. */
  schema?: JsonSchema;
  accept?: string;
  headers?: string[];
  /** The statuses whose content is a file. */
  downloads?: string[];
  /** The only success it documents is a redirect, so the redirect is the result. */
  redirects: boolean;
}

const SECRET_HEADERS = /^(set-cookie|authorization|content-(type|length|encoding))$/i;
const HEADERS = { type: 'object', description: 'Response headers, by lower-case name' };
const TEXT = { type: 'string' };
const FILE = { type: 'object', properties: { content_type: TEXT, charset: TEXT, base64: TEXT } };
const NOTHING = { type: 'object', propertyNames: { const: '_headers' } };

const wrapped = (result: JsonSchema): JsonSchema => ({ type: 'object', properties: { result } });

/** The shape of a JSON response as a result, where anything but an object stands under `result`. */
function resultOf(node: unknown, bundler: Bundler): JsonSchema {
  const { converter } = bundler;
  const { lookup } = converter;
  const target = dereference(node, lookup);
  const parts = partsOf(node, lookup);
  const types = parts.flatMap(({ type }) => type ?? []);
  const isNullable =
    types.includes('null') || parts.some((part) => part.nullable === true || part['x-nullable'] === true);
  if (types.length > 0 && !types.includes('object')) return wrapped(converter.convert(node));
  const isObject = (branch: unknown) =>
    partsOf(branch, lookup).some((part) => part.type === 'object' && !part.nullable);
  const isUnion = !branchesIn(parts).every(isObject);
  if (isNullable || types.some((type) => type !== 'object') || (isUnion && types.length === 0)) {
    const schema = converter.convert(node);
    return { anyOf: [schema, { ...wrapped(schema), required: ['result'] }] };
  }
  // An API that adds a field has not broken its promise.
  const { additionalProperties, ...open } = target;
  const result: JsonSchema = { type: 'object', ...converter.convert(additionalProperties === false ? open : target) };
  // `_headers` has to stand beside `additionalProperties`, so such a result stays in place.
  const isNamed = Object.keys(asRecord(node)).join() === '$ref' && !result.additionalProperties;
  return isNamed ? bundler.shareResult(result, converter.convert(node)) : result;
}

/** Whether an offer is a file: by its schema, or by its media type if the schema describes no JSON. */
function isFile({ type, schema }: { type: string; schema: unknown }, lookup: Lookup): boolean {
  const forms = formsOf(schema, lookup);
  if (forms.some((form) => form.properties || form.type === 'array')) return false;
  return isBinary(schema, lookup) || (mediaKind(type) === 'binary' && type !== '*/*' && !/json/.test(type));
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
export function readOutputs(operation: JsonRecord, bundler: Bundler): Outputs {
  const { lookup } = bundler.converter;
  const all = Object.entries(asRecord(operation.responses));
  const statuses = all.filter(([code]) => code.startsWith('2'));
  const successes = statuses.map(([, node]) => dereference(node, lookup));
  const offers = successes.map(offerOf);
  const files = offers.map((offer) => offer && isFile(offer, lookup));
  const downloads = statuses.filter((_, index) => files[index]).map(([code]) => code.toUpperCase());
  const redirects = all.some(([code]) => /^30[12378]$/.test(code));
  // A read that only says "not ready yet" or "it is over there" is a download from that other place.
  if (redirects && !operation.requestBody && statuses.map(([code]) => code).join() === '202') downloads.push('200');
  const fallback = statuses.length === 0 && offerOf(dereference(asRecord(operation.responses).default, lookup));
  const onlyFiles = fallback ? isFile(fallback, lookup) : files.includes(true) && !files.includes(false);
  const headers = [...new Set(successes.flatMap((response) => Object.keys(asRecord(response.headers))))]
    .filter((name) => !SECRET_HEADERS.test(name))
    .map((name) => name.toLowerCase());

  const shapes = offers.map((offer, index) => {
    if (!offer) return NOTHING;
    if (files[index]) return FILE;
    const kind = mediaKind(offer.type);
    if (kind === 'text' || kind === 'form') return wrapped({ type: 'string' });
    if (kind === 'json') return resultOf(offer.schema, bundler);
    return { type: 'object' };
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
    schema: schema && bundler.bundle(schema),
    downloads: onlyFiles ? ['2XX'] : unlessEmpty(downloads),
    accept: types.every((type) => type === 'application/json') ? undefined : `${types.join(', ')}, */*;q=0.5`,
    headers: unlessEmpty(headers),
    redirects: redirects && successes.length === 0,
  };
}
