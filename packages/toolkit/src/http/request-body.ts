import { randomUUID } from 'node:crypto';
import type { JsonSchema } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { asRecord, asText, isRecord, type JsonRecord, own } from '../json/records.js';
import { branchesOf, exactJson } from './exact-json.js';
import { essenceOf, mediaKind } from './media-types.js';
import type { Body, Encoding } from './settings.js';
import { formPairs, plain } from './styles.js';

export interface Payload {
  contentType: string;
  bytes: Buffer;
}

/** The first of the media types that a document allows, unless it is a range such as `image/*`. */
function concrete(mediaTypes: string | undefined): string | undefined {
  const first = mediaTypes?.split(',')[0]?.trim();
  return first && !first.includes('*') ? first : undefined;
}

const isFile = (value: unknown): value is JsonRecord =>
  isRecord(value) && Object.keys(value).every((key) => /^(base64|text|filename|content_type)$/.test(key));

function readFileArgument(value: unknown, name: string, declaredType: string | undefined): Payload {
  const { base64, text, content_type } = asRecord(value);
  const refuse = (problem: string) => fail('GENERAL_INVALID_INPUT', `${name} ${problem}.`);
  if ((typeof base64 === 'string') === (typeof text === 'string')) throw refuse('needs either base64 or text');
  const digits = typeof base64 === 'string' ? base64.replace(/\s+/g, '').replace(/={1,2}$/, '') : undefined;
  // Buffer would skip what is not base64, and upload a damaged file.
  if (digits && (/[^\w+/-]/.test(digits) || digits.length % 4 === 1)) throw refuse('has base64 that is not valid');
  const contentType = asText(content_type) ?? concrete(declaredType) ?? 'application/octet-stream';
  if (!/^[\w.+-]+\/[\x20-\x7e]+$/.test(contentType)) throw refuse('has a content_type that is not a media type');
  return { contentType, bytes: digits === undefined ? Buffer.from(String(text)) : Buffer.from(digits, 'base64') };
}

/** Quotes a field or file name as browsers do. */
const quoted = (name: string) => `"${name.replace(/["\r\n]/g, encodeURIComponent).replaceAll('\\', '\\\\')}"`;

function multipart(fields: [string, unknown][], body: Body): Payload {
  const boundary = `apcore-${randomUUID()}`;
  const chunks: Buffer[] = [];
  const add = (disposition: string, content: Buffer | string, type?: string) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\n`;
    chunks.push(
      Buffer.from(`${head}${type ? `Content-Type: ${type}\r\n` : ''}\r\n`),
      Buffer.from(content),
      Buffer.from('\r\n'),
    );
  };
  for (const [field, value] of fields) {
    const name = `name=${quoted(field)}`;
    const encoding = encodingOf(body, field);
    const type = concrete(encoding.content_type);
    if (body.files?.includes(field)) {
      for (const item of [value].flat()) {
        // A field may take something else in place of a file, such as its URL.
        if (!isFile(item)) add(name, plain(item), isRecord(item) ? 'application/json' : undefined);
        else {
          const { bytes, contentType } = readFileArgument(item, field, type);
          add(`${name}; filename=${quoted(asText(item.filename) ?? field)}`, bytes, contentType);
        }
      }
    } else if (type && mediaKind(type) === 'json') {
      add(name, JSON.stringify(value), type);
    } else if (encoding.style !== undefined || encoding.explode !== undefined) {
      for (const [key, text] of new URLSearchParams(formPairs(field, value, encoding).join('&')))
        add(`name=${quoted(key)}`, text);
    } else {
      for (const item of [value].flat()) add(name, plain(item), isRecord(item) ? 'application/json' : type);
    }
  }
  chunks.push(Buffer.from(`--${boundary}--\r\n`));
  const essence = concrete(essenceOf(body.media_type)) ?? 'multipart/form-data';
  return { contentType: `${essence}; boundary=${boundary}`, bytes: Buffer.concat(chunks) };
}

const encodingOf = (body: Body, field: string): Encoding => own(body.encoding ?? {}, field) ?? {};

/** The body that the arguments give, under its own field names, and the schema that describes it. */
function bodyOf(body: Body, rest: JsonRecord, inputSchema: JsonSchema): { value: unknown; schema: unknown } {
  const properties = asRecord(inputSchema.properties);
  const { list_argument: list } = body;
  const hasList = list !== undefined && own(rest, list) !== undefined;
  if (hasList && Object.keys(rest).length > 1)
    throw fail('GENERAL_INVALID_INPUT', `Give either ${list} or the fields of the body, not both.`);
  const argument = hasList ? list : body.argument;
  if (argument !== undefined) return { value: own(rest, argument), schema: own(properties, argument) };
  const byField = (source: JsonRecord, names: string[]) =>
    Object.fromEntries(names.map((name) => [own(body.renamed ?? {}, name) ?? name, own(source, name)]));
  const given = Object.keys(rest);
  return {
    value: body.required || given.length > 0 ? byField(rest, given) : undefined,
    schema: {
      properties: byField(
        properties,
        Object.keys(properties).filter((name) => given.includes(name)),
      ),
    },
  };
}

/** The fields of a form in the document's order, since a server may need one before the file that follows it. */
function formFields(value: unknown, schema: unknown, root: JsonSchema): [string, unknown][] {
  const declared = branchesOf([schema], root).flatMap((branch) => Object.keys(asRecord(branch.properties)));
  const given = asRecord(value);
  // A form cannot say null, so a null field is left out.
  return [...new Set([...declared, ...Object.keys(given)])]
    .map((field): [string, unknown] => [field, own(given, field)])
    .filter(([, member]) => member != null);
}

/**
 * Encodes the arguments that are no parameter, with the fields that `credentials` fill. There is no payload if the
 * body is optional and none was given.
 */
export function encodeBody(
  body: Body,
  rest: JsonRecord,
  inputSchema: JsonSchema,
  credentials?: Record<string, string>,
): Payload | undefined {
  const { value, schema } = bodyOf(body, rest, inputSchema);
  if (value === undefined && !credentials) return undefined;
  const contentType = (Array.isArray(value) && body.list_media_type) || body.media_type;
  const kind = mediaKind(contentType);
  const fields = () => [
    ...Object.entries(credentials ?? {}),
    ...formFields(value, schema, inputSchema).filter(([field]) => own(credentials ?? {}, field) === undefined),
  ];
  if (kind === 'binary' || (body.binary && isRecord(value)))
    return readFileArgument(value, body.argument ?? 'The body', contentType);
  if (kind === 'text' || body.binary)
    return { contentType: concrete(contentType) ?? 'text/plain; charset=utf-8', bytes: Buffer.from(plain(value)) };
  if (kind === 'multipart') return multipart(fields(), body);
  if (kind === 'form') {
    const pairs = fields().flatMap(([field, member]) => formPairs(field, member, encodingOf(body, field)));
    return { contentType, bytes: Buffer.from(pairs.join('&')) };
  }
  const whole = credentials && !Array.isArray(value) ? { ...asRecord(value), ...credentials } : value;
  return { contentType, bytes: Buffer.from(exactJson(whole, schema, inputSchema)) };
}
