import { fail, nearest } from '@apcore/core/kit';
import { asList, isRecord, type JsonRecord } from '../json/records.js';

export const STYLES = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'tabDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form'],
} as const;

export type Place = keyof typeof STYLES;

/** How a value is written out; the defaults are OpenAPI's. */
export interface Encoding {
  style?: string;
  explode?: boolean;
  /** In a path, the value's slashes stay as they are. In a query, so do the other reserved characters. */
  allow_reserved?: boolean;
  /** A media type to write the value in, instead of a style. */
  content_type?: string;
}

export interface Parameter extends Encoding {
  name: string;
  in: Place;
  /** The module's argument, if it is not called `name`. */
  argument?: string;
}

export interface Body {
  media_type: string;
  required?: boolean;
  /** The body may be a file, although its media type is text or JSON. */
  binary?: boolean;
  /** The media type of a body that is a list, where a PATCH takes both a merge patch and a JSON Patch. */
  list_media_type?: string;
  /** The argument that is such a list, beside a body that is otherwise given as fields. */
  list_argument?: string;
  /** The argument that is the whole body. Without it, the body is the arguments that are no parameter. */
  argument?: string;
  /** Field names by argument, where they differ. */
  renamed?: Record<string, string>;
  /** For forms, by field. */
  encoding?: Record<string, Encoding>;
  /** The fields of a multipart body that are files. */
  files?: string[];
}

export interface Credential {
  scheme: string;
  type: 'bearer' | 'basic' | 'api_key';
  /** The environment variable that holds it. */
  env: string;
  in?: Exclude<Place, 'path'> | 'body';
  name?: string;
  /** A word that goes before the value, such as `Token`. */
  prefix?: string;
}

/** A binding's `metadata.http`. */
export interface HttpSettings {
  api?: string;
  method: string;
  path: string;
  base_url?: string;
  base_url_env?: string;
  operation_id?: string;
  parameters?: Parameter[];
  body?: Body;
  accept?: string;
  /** The statuses, such as `200` or `2XX`, whose content is a file whatever its media type. */
  downloads?: string[];
  /** Alternatives, each a set of credentials that are sent together. */
  security?: Credential[][];
  /** Variables to read further headers from, by header. */
  header_env?: Record<string, string>;
  response_headers?: string[];
  follow_redirects?: boolean;
  max_response_bytes?: number;
}

type Kind = 'string' | 'boolean' | 'number' | 'list' | 'map';
const ENCODING = { style: 'string', explode: 'boolean', allow_reserved: 'boolean', content_type: 'string' } as const;
const PARAMETER = { ...ENCODING, name: 'string', in: 'string', argument: 'string' } as const;
const BODY = {
  media_type: 'string',
  required: 'boolean',
  binary: 'boolean',
  list_media_type: 'string',
  list_argument: 'string',
  argument: 'string',
  renamed: 'map',
  encoding: 'map',
  files: 'list',
} as const;
const CREDENTIAL = {
  scheme: 'string',
  type: 'string',
  env: 'string',
  in: 'string',
  name: 'string',
  prefix: 'string',
} as const;
const SETTINGS: Record<keyof HttpSettings, Kind> = {
  api: 'string',
  method: 'string',
  path: 'string',
  base_url: 'string',
  base_url_env: 'string',
  operation_id: 'string',
  parameters: 'list',
  body: 'map',
  accept: 'string',
  downloads: 'list',
  security: 'list',
  header_env: 'map',
  response_headers: 'list',
  follow_redirects: 'boolean',
  max_response_bytes: 'number',
};

export const isToken = (text: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(text);

export const templateNames = (path: string): string[] =>
  Array.from(path.matchAll(/\{([^{}]+)\}/g), ([, name = '']) => name);

/** Checks settings that the user may have edited. `origin` starts each message. */
export function readSettings(value: unknown, origin: string): HttpSettings {
  const refuse = (place: string, problem: string) =>
    fail('BINDING_FILE_INVALID', `${origin}: metadata.http${place} ${problem}.`);

  function check(record: unknown, place: string, shape: Record<string, Kind>, required: string[]): void {
    if (!isRecord(record)) throw refuse(place, 'must be a map');
    for (const [key, member] of Object.entries(record)) {
      if (!Object.hasOwn(shape, key)) {
        const guess = nearest(key, Object.keys(shape));
        throw refuse(`${place}.${key}`, `is not a setting${guess ? `; did you mean ${guess}` : ''}`);
      }
      const kind = Array.isArray(member) ? 'list' : isRecord(member) ? 'map' : typeof member;
      if (member !== undefined && kind !== shape[key]) throw refuse(`${place}.${key}`, `must be a ${shape[key]}`);
    }
    for (const key of required) if ((record as JsonRecord)[key] === undefined) throw refuse(place, `lacks ${key}`);
  }
  const oneOf = (place: string, word: string | undefined, words: readonly string[]) => {
    if (word !== undefined && !words.includes(word)) throw refuse(place, `must be one of ${words.join(', ')}`);
  };

  check(value, '', SETTINGS, ['method', 'path']);
  const settings = value as HttpSettings;
  if (!isToken(settings.method)) throw refuse('.method', 'is not an HTTP method');
  if (!settings.path.startsWith('/')) throw refuse('.path', 'must start with /');
  for (const [index, parameter] of (settings.parameters ?? []).entries()) {
    const place = `.parameters[${index}]`;
    check(parameter, place, PARAMETER, ['name', 'in']);
    oneOf(`${place}.in`, parameter.in, Object.keys(STYLES));
    oneOf(`${place}.style`, parameter.style, STYLES[parameter.in]);
  }
  for (const name of templateNames(settings.path)) {
    if (settings.parameters?.some((parameter) => parameter.in === 'path' && parameter.name === name)) continue;
    throw refuse('.parameters', `lacks the path parameter ${name}`);
  }
  if (settings.body) check(settings.body, '.body', BODY, ['media_type']);
  for (const [index, set] of asList(settings.security).entries()) {
    if (!Array.isArray(set)) throw refuse(`.security[${index}]`, 'must be a list');
    for (const credential of set) {
      check(credential, `.security[${index}]`, CREDENTIAL, ['scheme', 'type', 'env']);
      oneOf(`.security[${index}].type`, credential.type, ['bearer', 'basic', 'api_key']);
      oneOf(`.security[${index}].in`, credential.in, ['header', 'query', 'cookie', 'body']);
    }
  }
  return settings;
}

/** Why a text cannot be a base URL, if it cannot. The text is not repeated, as it may hold a secret. */
export function baseUrlProblem(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return 'must be an absolute http:// or https:// URL';
  if (url.username || url.password || url.search || url.hash) {
    return 'must have no user, password, query or fragment; credentials go in environment variables';
  }
  return undefined;
}
