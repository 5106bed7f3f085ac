import { fail } from '@apcore/core/kit';
import { isRecord } from '../json/records.js';
import { mediaKind } from './media-types.js';
import type { Encoding, Parameter } from './settings.js';

type Escape = (text: string) => string;

/** Percent-encodes all but unreserved characters. Half a surrogate pair becomes U+FFFD, as in any UTF-8 text. */
export const percent: Escape = (text) =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD')).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** `&`, `#` and `+` stay encoded even so: bare, they would end the value or change it. */
const keepReserved: Escape = (text) =>
  percent(text).replace(/%(?:2[14789ACF]|3[ABDF]|40|5[BD])/g, (code) => decodeURIComponent(code));

/** Other reserved characters stay encoded in a path, where `:` or `;` could name another operation. */
const keepSlashes: Escape = (text) => text.split('/').map(percent).join('/');

export const plain = (value: unknown): string =>
  value === null ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value);

const inContentType = (value: unknown, { content_type }: Encoding): unknown =>
  content_type === undefined ? value : mediaKind(content_type) === 'json' ? JSON.stringify(value) : plain(value);

const membersOf = (record: object) => Object.entries(record).filter(([, member]) => member != null);

/** The items of a list, the keys and values of an object (as `key=value` if exploded), or the value alone. */
function pieces(value: unknown, explode: boolean, encode: Escape): string[] {
  if (Array.isArray(value)) return value.map((item) => encode(plain(item)));
  if (!isRecord(value)) return [encode(plain(value))];
  const pairs = membersOf(value).map(([key, member]) => [encode(key), encode(plain(member))]);
  return explode ? pairs.map((pair) => pair.join('=')) : pairs.flat();
}

export function pathText(parameter: Parameter, given: unknown): string {
  const { style, explode = false } = parameter;
  const value = inContentType(given, parameter);
  const parts = pieces(value, explode, parameter.allow_reserved ? keepSlashes : percent);
  if (style === 'label') return `.${parts.join(explode ? '.' : ',')}`;
  if (style !== 'matrix') return parts.join(',');
  const named = (text: string) => `;${percent(parameter.name)}${text === '' ? '' : `=${text}`}`;
  if (!explode) return named(parts.join(','));
  return parts.map((part) => (isRecord(value) ? `;${part}` : named(part))).join('');
}

export function headerText(parameter: Parameter, value: unknown): string {
  const text = pieces(inContentType(value, parameter), parameter.explode ?? false, String).join(',');
  if (/^[\t\x20-\x7e\xa0-\xff]*$/.test(text)) return text;
  const argument = parameter.argument ?? parameter.name;
  throw fail('GENERAL_INVALID_INPUT', `${argument} is sent as a header, so it must be one line of Latin-1 text.`);
}

function deepPairs(name: string, value: unknown, encode: Escape): string[] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      deepPairs(typeof item === 'object' || !name.endsWith(']') ? `${name}[${index}]` : name, item, encode),
    );
  }
  if (isRecord(value)) return membersOf(value).flatMap(([key, member]) => deepPairs(`${name}[${key}]`, member, encode));
  return [`${percent(name)}=${encode(plain(value))}`];
}

const DELIMITERS: Record<string, string> = { spaceDelimited: '%20', pipeDelimited: '%7C', tabDelimited: '%09' };

/** Encoded `name=value` pairs, for a query, a form or cookies. */
export function formPairs(name: string, given: unknown, encoding: Encoding = {}): string[] {
  const { style = 'form', explode = style === 'form' } = encoding;
  const value = inContentType(given, encoding);
  const encode = encoding.allow_reserved ? keepReserved : percent;
  if (style === 'deepObject') return deepPairs(name, value, encode);
  if (explode && isRecord(value)) {
    return membersOf(value).flatMap(([key, member]) =>
      [member].flat().map((item) => `${percent(key)}=${encode(plain(item))}`),
    );
  }
  const parts = pieces(value, false, encode);
  if (parts.length === 0) return [];
  return (explode ? parts : [parts.join(DELIMITERS[style] ?? ',')]).map((part) => `${percent(name)}=${part}`);
}
