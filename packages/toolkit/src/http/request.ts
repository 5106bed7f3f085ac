import type { JsonSchema } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { asText, type JsonRecord, own } from '../json/records.js';
import type { Credentials } from './credentials.js';
import { encodeBody } from './request-body.js';
import { baseUrlProblem, type HttpSettings, type Parameter, templateNames } from './settings.js';
import { formPairs, headerText, pathText } from './styles.js';

export interface Outgoing {
  method: string;
  url: URL;
  /** With lower-case names. */
  headers: Record<string, string>;
  body?: Buffer;
}

const argumentOf = (parameter: Parameter) => parameter.argument ?? parameter.name;

function baseUrlOf({ base_url, base_url_env }: HttpSettings): string {
  const fromEnvironment = base_url_env && asText(process.env[base_url_env]);
  const base = fromEnvironment || base_url;
  if (!base) {
    throw fail('CONFIG_INVALID', `The API's address is not known. Set ${base_url_env ?? 'metadata.http.base_url'}.`);
  }
  const problem = baseUrlProblem(base);
  if (problem) throw fail('CONFIG_INVALID', `${fromEnvironment ? base_url_env : 'metadata.http.base_url'} ${problem}.`);
  return base.replace(/\/+$/, '');
}

/** The route with its values in place, each within its own segment unless the document allows it slashes. */
export function fillPath({ path, parameters = [] }: HttpSettings, inputs: JsonRecord): string {
  const named = (name: string) => parameters.find((p) => p.in === 'path' && p.name === name) as Parameter;
  const segments = path.split('/').map((segment) => {
    const names = templateNames(segment).map((name) => argumentOf(named(name)));
    if (names.length === 0) return segment;
    const filled = segment.replace(/\{([^{}]+)\}/g, (_, name: string) => {
      const value = own(inputs, argumentOf(named(name)));
      if (value == null)
        throw fail('GENERAL_INVALID_INPUT', `${argumentOf(named(name))} is needed for the request's path.`);
      return pathText(named(name), value);
    });
    // Any of these would address another route, such as the whole collection.
    const steps = filled.replace(/(?<=.)\/$/, '').split('/');
    if (!steps.some((step) => /^\.{0,2}$/.test(step))) return filled;
    const what = steps.length > 1 ? 'have a segment that is' : 'be';
    throw fail(
      'GENERAL_INVALID_INPUT',
      `${names.join(' and ')} cannot ${what} empty, "." or "..": it is part of the path.`,
    );
  });
  return segments.join('/');
}

/** The request for one call. Only the arguments that were given are sent. */
export function buildRequest(
  settings: HttpSettings,
  inputSchema: JsonSchema,
  inputs: JsonRecord,
  credentials: Credentials,
): Outgoing {
  const { parameters = [] } = settings;
  const headers: Record<string, string> = {
    accept: settings.accept ?? 'application/json, */*;q=0.5',
    'user-agent': 'apcore',
  };
  const pairs = { query: [...credentials.query], cookie: [...credentials.cookies] };
  const reserved = new Set([...credentials.query, ...credentials.cookies].map((pair) => pair.split('=')[0]));

  for (const parameter of parameters) {
    const value = own(inputs, argumentOf(parameter));
    if (value == null || parameter.in === 'path') continue;
    if (parameter.in === 'header') headers[parameter.name.toLowerCase()] = headerText(parameter, value);
    else {
      // The keys of an exploded object are the caller's, and must not stand in for a credential.
      for (const pair of formPairs(parameter.name, value, parameter)) {
        if (!reserved.has(pair.split('=')[0])) pairs[parameter.in].push(pair);
      }
    }
  }

  const used = new Set(parameters.map(argumentOf));
  const rest = Object.entries(inputs).filter(([name, value]) => value !== undefined && !used.has(name));
  const payload = settings.body && encodeBody(settings.body, Object.fromEntries(rest), inputSchema, credentials.fields);
  if (credentials.cookies.length > 0) delete headers.cookie;
  Object.assign(headers, credentials.headers);
  if (payload) headers['content-type'] = payload.contentType;
  if (pairs.cookie.length > 0) headers.cookie = [headers.cookie ?? [], pairs.cookie].flat(2).join('; ');

  const path = fillPath(settings, inputs);
  const query = pairs.query.length === 0 ? '' : (path.includes('?') ? '&' : '?') + pairs.query.join('&');
  const url = new URL(baseUrlOf(settings) + path + query);
  return { method: settings.method.toUpperCase(), url, headers, body: payload?.bytes };
}
