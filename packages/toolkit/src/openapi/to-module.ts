import type { Annotations } from '@apcore/core';
import { messageOf } from '@apcore/core/kit';
import { orWarning } from '../http/response.js';
import type { HttpSettings } from '../http/settings.js';
import { asStrings, asText, type JsonRecord, unlessEmpty, withoutUndefined } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { type Effect, effectOf } from './effect.js';
import { readInputs } from './inputs.js';
import { keyOf, labelOf, type Route, readOperation } from './operations.js';
import { type Outputs, readOutputs } from './outputs.js';
import type { Lookup } from './references.js';
import type { RepeatedCredentials } from './repeated-credentials.js';
import type { Bundler } from './schema-bundle.js';
import { credentialsOf, variableFor } from './security.js';
import { baseUrlFor, serverOf } from './servers.js';

const HTTP_TARGET = '@apcore/toolkit/targets:http';
const MAX_DESCRIPTION = 300;
const CURSORS = /^(cursor|after|starting_after|(next_?|page_?)(token|cursor))$/i;

/** What all operations of one document share. */
export interface Api {
  api: string;
  document: JsonRecord;
  url: URL;
  lookup: Lookup;
  repeated: RepeatedCredentials;
  requests: Bundler;
  responses: Bundler;
  baseUrl?: string;
  headerEnv?: Record<string, string>;
  timeoutMs?: number;
}

function annotationsOf(method: string, { kind, destructive }: Effect, query: string[]): Partial<Annotations> {
  if (kind === 'acts') return { readonly: false, destructive, idempotent: false, requiresApproval: true };
  const readonly = kind === 'reads';
  const style = query.some((name) => CURSORS.test(name))
    ? 'cursor'
    : ['offset', 'page'].find((name) => query.includes(name));
  return {
    readonly,
    destructive,
    idempotent: readonly || method === 'PUT' || method === 'DELETE',
    ...(method === 'GET' && { cacheable: true }),
    ...(method === 'GET' && style && { paginated: true, paginationStyle: style }),
  };
}

/** The summary and the first paragraph, as far as they fit; the whole text is the documentation. */
function textsOf(operation: JsonRecord, route: Route): { description: string; documentation?: string } {
  const summary = asText(operation.summary)?.replace(/\s+/g, ' ');
  const full = asText(operation.description);
  const opening = full?.split(/\n\s*\n/)[0]?.replace(/\s+/g, ' ');
  const words = (text = '') => text.toLowerCase().replace(/\W+/g, '');
  const lead = summary && !words(opening).startsWith(words(summary) || summary) ? summary : undefined;
  const joined = lead && opening ? `${lead.replace(/[.:]$/, '')}. ${opening}` : (lead ?? opening ?? labelOf(route));
  const brief = joined.length <= MAX_DESCRIPTION ? joined : (summary ?? joined).replace(/^(.{300}).+/u, '$1…');
  return {
    description: operation.deprecated === true ? `Deprecated. ${brief}` : brief,
    documentation: full && !brief.includes(full) ? full : undefined,
  };
}

/** Builds the module of one operation. It throws if the request could not be made as the document describes it. */
export function toModule(route: Route, moduleId: string, api: Api): ScannedModule {
  const { lookup, headerEnv = {} } = api;
  const warnings: string[] = [];
  const operation = readOperation(route, api.document, lookup);
  const security = credentialsOf(operation, api, warnings);
  const credentials = [...security.flat(), ...Object.keys(headerEnv).map((name) => ({ in: 'header' as const, name }))];
  const path = String(operation.path);
  const inputs = readInputs(operation, {
    bundler: api.requests,
    method: route.method,
    path,
    credentials,
    takeAsCredential: (input) => api.repeated.take(input, path, security),
  });
  const effect = effectOf(route, operation);
  if (effect.kind === 'acts') warnings.push(`it is not read-only, and needs approval. ${effect.reason}`);
  let outputs: Outputs = { redirects: false };
  try {
    outputs = readOutputs(operation, api.responses);
  } catch (error) {
    warnings.push(`its result is not described: ${messageOf(error)}`);
  }

  const http: HttpSettings = {
    api: api.api,
    method: route.method,
    path: path.replace(/#.*/, ''),
    base_url: baseUrlFor(serverOf(operation.servers, api.url), api.baseUrl),
    base_url_env: variableFor(api.api, 'base_url'),
    operation_id: asText(operation.operationId),
    parameters: unlessEmpty(inputs.parameters),
    body: inputs.body,
    accept: outputs.accept,
    downloads: outputs.downloads,
    security: unlessEmpty(security),
    header_env: unlessEmpty(headerEnv),
    response_headers: outputs.headers,
    follow_redirects: outputs.redirects ? false : undefined,
  };
  const query = inputs.parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
  return withoutUndefined({
    moduleId,
    key: keyOf(route),
    ...textsOf(operation, route),
    tags: [...new Set(asStrings(operation.tags))],
    annotations: annotationsOf(route.method, effect, query),
    resources: api.timeoutMs === undefined ? undefined : { timeout: api.timeoutMs },
    target: HTTP_TARGET,
    metadata: withoutUndefined({ 'x-effect-reason': effect.reason, http: withoutUndefined(http) }),
    inputSchema: inputs.schema,
    outputSchema: outputs.schema ? orWarning(outputs.schema) : { type: 'object' },
    warnings,
  });
}
