import { randomUUID } from 'node:crypto';
import type { JsonSchema } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { asRecord, asText, isRecord, type JsonRecord, own } from '../json/records.js';
import { exactJson } from './exact-json.js';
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
      for (const file of [value].flat()) {
        const { bytes, contentType } = readFileArgument(file, field, type);
        add(`${name}; filename=${quoted(asText(asRecord(file).filename) ?? field)}`, bytes, contentType);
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

/** Encodes the arguments that are no parameter. There is no payload if the body is optional and none was given. */
export function encodeBody(body: Body, rest: JsonRecord, inputSchema: JsonSchema): Payload | undefined {
  const { argument, media_type: contentType } = body;
  const fieldOf = (name: string) => String(own(body.renamed ?? {}, name) ?? name);
  const rename = (record: JsonRecord) =>
    Object.fromEntries(Object.entries(record).map(([name, v]) => [fieldOf(name), v]));
  if (argument === undefined && !body.required && Object.keys(rest).length === 0) return undefined;
  const value = argument === undefined ? rename(rest) : own(rest, argument);
  if (value === undefined) return undefined;

  // A form cannot say null, so a null field is left out.
  const fields = () => Object.entries(asRecord(value)).filter(([, member]) => member != null);
  switch (mediaKind(contentType)) {
    case 'json': {
      const properties = asRecord(inputSchema.properties);
      const renamed = body.renamed
        ? Object.fromEntries(Object.keys(rest).map((name) => [fieldOf(name), own(properties, name)]))
        : properties;
      const schema = argument === undefined ? { properties: renamed } : own(properties, argument);
      return { contentType, bytes: Buffer.from(exactJson(value, schema, inputSchema)) };
    }
    case 'form': {
      const pairs = fields().flatMap(([field, member]) => formPairs(field, member, encodingOf(body, field)));
      return { contentType, bytes: Buffer.from(pairs.join('&')) };
    }
    case 'multipart':
      return multipart(fields(), body);
    case 'text':
      return { contentType: concrete(contentType) ?? 'text/plain; charset=utf-8', bytes: Buffer.from(plain(value)) };
    case 'binary':
      return readFileArgument(value, argument ?? 'The body', contentType);
  }
}
