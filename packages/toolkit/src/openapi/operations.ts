import { fail, messageOf } from '@apcore/core/kit';
import { templateNames } from '../http/settings.js';
import { asList, asRecord, isRecord, type JsonRecord } from '../json/records.js';
import type { Skipped } from '../scan/scanned-module.js';
import { plainTemplates } from './path-values.js';
import { dereference, type Lookup } from './references.js';
import { fromSwagger, withoutSwaggerParameters } from './swagger.js';

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace'];

/** One method of one path, as the document has it. */
export interface Route {
  /** In upper case. */
  method: string;
  path: string;
  item: JsonRecord;
  operation: JsonRecord;
}

export const labelOf = ({ method, path }: Route): string => `${method} ${path}`;

/** The route without the names of its parameters, which may change while it stays the same route. */
export const keyOf = (route: Route): string => labelOf(route).replace(/\{[^{}]+\}/g, '{}');

const isSwagger = (document: JsonRecord): boolean => document.swagger !== undefined;

export function checkVersion(document: JsonRecord, name: string): void {
  const version = document.openapi ?? document.swagger;
  if (version === undefined) {
    throw fail('SCHEMA_PARSE_ERROR', `${name} is not an OpenAPI document: it has no "openapi" or "swagger" key.`);
  }
  if (!(isSwagger(document) ? /^2(\.0)?$/ : /^3(\.|$)/).test(String(version))) {
    throw fail('VERSION_INCOMPATIBLE', `${name} is version ${version}; Swagger 2.0 and OpenAPI 3 can be scanned.`);
  }
}

export function listRoutes(document: JsonRecord, lookup: Lookup): { routes: Route[]; skipped: Skipped[] } {
  const routes: Route[] = [];
  const skipped: Skipped[] = [];
  for (const [written, value] of Object.entries(dereference(document.paths, lookup))) {
    if (written.startsWith('x-')) continue;
    const path = written.startsWith('/') ? written : `/${written}`;
    try {
      const item = dereference(value, lookup);
      for (const [key, operation] of Object.entries(item)) {
        const route = { method: key.toUpperCase(), path, item, operation: asRecord(operation) };
        const skip = (reason: string) => skipped.push({ item: labelOf(route), reason, key: keyOf(route) });
        if (key === 'query' || key === 'additionalOperations') skip('it is not an operation of OpenAPI 3.1');
        else if (!METHODS.includes(key.toLowerCase())) continue;
        else if (!isRecord(operation)) skip('the operation is not a map');
        else if (route.method === 'TRACE') skip('TRACE would echo the credentials back to the caller');
        else routes.push(route);
      }
    } catch (error) {
      skipped.push({ item: path, reason: messageOf(error) });
    }
  }
  for (const name of Object.keys(asRecord(document.webhooks))) {
    skipped.push({ item: `webhook ${name}`, reason: 'the API sends this request; it cannot be called' });
  }
  return { routes, skipped };
}

/** The operation in OpenAPI 3 form, with its `path` in plain templates, the path's parameters and servers, and its own references followed. */
export function readOperation(
  { item, operation: written, path: route }: Route,
  document: JsonRecord,
  lookup: Lookup,
): JsonRecord {
  const operation = dereference(written, lookup);
  const parameters = new Map<string, JsonRecord>();
  for (const value of [...asList(item.parameters), ...asList(operation.parameters)]) {
    const parameter = dereference(value, lookup);
    const name = typeof parameter.name === 'number' ? String(parameter.name) : parameter.name;
    if (typeof name !== 'string' || typeof parameter.in !== 'string')
      throw new Error('a parameter lacks "name" or "in"');
    parameters.set(`${parameter.in} ${parameter.in === 'header' ? name.toLowerCase() : name}`, { ...parameter, name });
  }
  const { path, spanning } = plainTemplates(
    route,
    Array.from(parameters.values(), ({ name }) => String(name)),
  );
  for (const name of templateNames(path)) {
    const parameter = parameters.get(`path ${name}`) ?? {
      name,
      in: 'path',
      type: 'string',
      schema: { type: 'string' },
    };
    parameters.set(`path ${name}`, spanning.includes(name) ? { ...parameter, 'x-multi-segment': true } : parameter);
  }
  const merged = {
    summary: item.summary,
    description: item.description,
    ...operation,
    path,
    servers: [operation.servers, item.servers, document.servers].find((servers) => asList(servers).length > 0),
    security: operation.security ?? document.security,
    parameters: [...parameters.values()],
  };
  return isSwagger(document) ? fromSwagger(merged, document, lookup) : withoutSwaggerParameters(merged);
}
