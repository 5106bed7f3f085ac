import { checkOptions, fail, messageOf, type OptionNames } from '@apcore/core/kit';
import { baseUrlProblem, type HttpSettings, isToken } from '../http/settings.js';
import { asRecord, asStrings, asText, withoutUndefined } from '../json/records.js';
import { toIdSegment } from '../scan/module-ids.js';
import type { ScannedModule, ScanProgress, ScanResult } from '../scan/scanned-module.js';
import { type Documents, nameOf, readDocuments } from './documents.js';
import { Findings } from './findings.js';
import { apiNameOf, nameRoutes } from './naming.js';
import { checkVersion, keyOf, labelOf, listRoutes } from './operations.js';
import { lookupIn } from './references.js';
import { RepeatedCredentials } from './repeated-credentials.js';
import { Bundler } from './schema-bundle.js';
import { SchemaConverter } from './schema-converter.js';
import { type Api, toModule } from './to-module.js';

/** How an OpenAPI document is scanned. */
export interface ScanOpenApiOptions {
  /** Where the API is. It wins over the document's `servers`. */
  baseUrl?: string;
  /** A first segment for every module ID. It also names the API, unless `name` does. */
  prefix?: string;
  /** The API's name in environment variables and in rescans; by default it comes from the document's title. */
  name?: string;
  /** Scan only the operations that have one of these tags. */
  tags?: string[];
  /** Fetch `$ref`s to other hosts than the document's own. */
  allowRemoteRefs?: boolean;
  /** Headers to send, each with the environment variable that holds it. Fetching the document sends them too. */
  headerEnv?: Record<string, string>;
  /** Each module's timeout, in place of the executor's default. */
  timeoutMs?: number;
  /** Stops the reading of the document. */
  signal?: AbortSignal;
  /** Called after each file and each operation. */
  onProgress?: (progress: ScanProgress) => void;
}

const OPTIONS: OptionNames<ScanOpenApiOptions> = {
  baseUrl: true,
  prefix: true,
  name: true,
  tags: true,
  allowRemoteRefs: true,
  headerEnv: true,
  timeoutMs: true,
  signal: true,
  onProgress: true,
};

function checkValues({ baseUrl, headerEnv = {}, timeoutMs = 0 }: ScanOpenApiOptions): void {
  const refuse = (message: string) => fail('GENERAL_INVALID_INPUT', message);
  const problem = baseUrl === undefined ? undefined : baseUrlProblem(baseUrl);
  if (problem) throw refuse(`The base URL ${problem}.`);
  if (!Number.isInteger(timeoutMs) || timeoutMs < 0)
    throw refuse('The timeout must be a whole number of milliseconds.');
  for (const [header, variable] of Object.entries(headerEnv)) {
    if (!isToken(header)) throw refuse(`${JSON.stringify(header)} cannot be the name of a header.`);
    // Upper case only, so that a token given by mistake is not written to a file.
    if (!/^[A-Z_][A-Z0-9_]*$/.test(variable)) {
      throw refuse(`The header ${header} needs the upper-case name of an environment variable, not its value.`);
    }
  }
}

function nextSteps(modules: ScannedModule[]): string[] {
  const settings = modules.map(({ metadata }) => metadata?.http as HttpSettings);
  const hints = { bearer: 'a token', basic: 'user:password', api_key: 'a key' };
  const variables = new Map<string, string>();
  for (const { env, type } of settings.flatMap(({ security = [] }) => security.flat()))
    if (!variables.has(env)) variables.set(env, `${env} (${hints[type]})`);
  const addresses = new Set(settings.flatMap(({ base_url }) => base_url ?? []));
  const homeless = settings.find(({ base_url }) => base_url === undefined);
  return [
    ...(addresses.size > 0 ? [`Requests go to ${[...addresses].join(', ')}.`] : []),
    ...(homeless ? [`The document names no host: scan again with a base URL, or set ${homeless.base_url_env}.`] : []),
    ...(variables.size > 0 ? [`Credentials are read from ${[...variables.values()].join(', ')}.`] : []),
  ];
}

/**
 * Turns each operation of a Swagger 2.0 or OpenAPI 3 document into a module that makes the real request.
 * `source` is a file, a URL or a parsed document. Nothing is written: pass the result to `writeBindings`.
 */
export async function scanOpenApi(
  source: string | URL | object,
  options: ScanOpenApiOptions = {},
): Promise<ScanResult> {
  checkOptions('scanOpenApi', options, OPTIONS);
  checkValues(options);
  const { headerEnv, onProgress } = options;
  const headers = Object.entries(headerEnv ?? {}).flatMap(([name, variable]) => {
    const value = asText(process.env[variable]);
    return value ? [[name.toLowerCase(), value]] : [];
  });
  const documents = await readDocuments(source, {
    ...options,
    headers: Object.fromEntries(headers),
    onFile: (item, done) => onProgress?.({ phase: 'read', done, item }),
  });
  checkVersion(documents.root, nameOf(documents.url));
  return scanDocuments(documents, options);
}

function scanDocuments(documents: Documents, options: ScanOpenApiOptions): ScanResult {
  const { root: document, url, byUrl } = documents;
  const { baseUrl, headerEnv, timeoutMs, prefix, tags = [], onProgress } = options;
  const lookup = lookupIn(byUrl);
  const given = asText(options.name) ?? asText(prefix);
  const name = given ? toIdSegment(given) : apiNameOf(asText(asRecord(document.info).title), url);
  const findings = new Findings();
  const sources = { lookup, document, url, findings };
  const requests = new Bundler(new SchemaConverter(sources, 'input'), name);
  const responses = new Bundler(new SchemaConverter(sources, 'output'), name);
  const { routes, skipped } = listRoutes(document, lookup);
  const repeated = new RepeatedCredentials(routes, sources);
  const api: Api = { ...sources, api: name, repeated, requests, responses, baseUrl, headerEnv, timeoutMs };
  const modules: ScannedModule[] = [];
  let done = 0;
  for (const [route, id] of nameRoutes(routes, prefix?.split('.').filter(Boolean) ?? [])) {
    const item = labelOf(route);
    findings.operation = item;
    try {
      const wanted = tags.length === 0 || asStrings(route.operation.tags).some((tag) => tags.includes(tag));
      if (wanted) modules.push(toModule(route, id, api));
      else skipped.push({ item, reason: 'it has none of the tags asked for', key: keyOf(route) });
    } catch (error) {
      skipped.push({ item, reason: messageOf(error), key: keyOf(route) });
    }
    onProgress?.({ phase: 'scan', done: ++done, total: routes.length, item });
  }
  return {
    source: `openapi:${name}`,
    origin: nameOf(url),
    modules,
    skipped,
    warnings: routes.length === 0 ? [`${nameOf(url)} has no operations under "paths"`] : findings.lines(),
    notes: nextSteps(modules),
    remember: withoutUndefined({ baseUrl, headerEnv, timeoutMs, prefix }),
    withOptions(remembered) {
      const merged = { ...options, ...remembered, onProgress: undefined };
      checkValues(merged);
      return scanDocuments(documents, merged);
    },
  };
}
