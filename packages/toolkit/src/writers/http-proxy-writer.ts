import type { Context, Registry } from '@apcore/core';
import { checkOptions, fail } from '@apcore/core/kit';
import { addHeader, gatherCredentials } from '../http/credentials.js';
import { httpOperation } from '../http/operation.js';
import { orWarning } from '../http/response.js';
import { baseUrlProblem, type HttpSettings, type Parameter, readSettings, templateNames } from '../http/settings.js';
import { asRecord, asText } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { install } from './registry-writer.js';
import type { WriteOptions, WriteResult } from './write-result.js';

/** Where and how an `HTTPProxyRegistryWriter`'s modules send their requests. */
export interface HTTPProxyOptions {
  /** The running API. */
  baseUrl: string;
  /** Gives the headers for one call, such as `Authorization`. */
  authHeaderFactory?: (context: Context) => Record<string, string> | Promise<Record<string, string>>;
  /** Each module's timeout, in place of the executor's default. */
  timeoutMs?: number;
}

/** For a scanner that knows only a route: other arguments go in the query of a read, or the JSON body of a write. */
function settingsFromRoute({ moduleId, metadata = {}, inputSchema }: ScannedModule): HttpSettings {
  const method = asText(metadata.http_method)?.toUpperCase();
  const path = asText(metadata.url_path)?.replace(/(?<=\/):(\w+)/g, '{$1}');
  if (!method || !path) {
    throw fail('GENERAL_INVALID_INPUT', `${moduleId} needs metadata.http_method and metadata.url_path to be proxied.`);
  }
  const inPath = templateNames(path);
  const hasBody = ['POST', 'PUT', 'PATCH'].includes(method);
  const inQuery = hasBody ? [] : Object.keys(asRecord(inputSchema.properties)).filter((name) => !inPath.includes(name));
  const parameters = [
    ...inPath.map((name): Parameter => ({ name, in: 'path' })),
    ...inQuery.map((name): Parameter => ({ name, in: 'query' })),
  ];
  return { method, path, parameters, body: hasBody ? { media_type: 'application/json' } : undefined };
}

/**
 * Registers modules that forward each call to a running API. A module gives its route as `scanOpenApi` does, or as
 * `metadata.http_method` and `metadata.url_path`.
 */
export class HTTPProxyRegistryWriter {
  readonly #options: HTTPProxyOptions;

  /** Throws if the base URL is not one. */
  constructor(options: HTTPProxyOptions) {
    checkOptions('HTTPProxyRegistryWriter', options, { baseUrl: true, authHeaderFactory: true, timeoutMs: true });
    const problem = baseUrlProblem(String(options?.baseUrl));
    if (problem) throw fail('GENERAL_INVALID_INPUT', `baseUrl ${problem}.`);
    this.#options = options;
  }

  /** Registers a proxy for each module. No target is imported. */
  write(modules: ScannedModule[], registry: Registry, options: WriteOptions = {}): Promise<WriteResult[]> {
    const { baseUrl, authHeaderFactory, timeoutMs } = this.#options;
    const authorize: typeof gatherCredentials = async (settings, context) => {
      const credentials = await gatherCredentials(settings, context);
      const headers = (await authHeaderFactory?.(context)) ?? {};
      for (const [name, value] of Object.entries(headers)) addHeader(credentials, name, value, name);
      return credentials;
    };
    return install(modules, registry, options, async (module) => {
      const { moduleId, target, key, warnings, ...info } = module;
      const route = readSettings(module.metadata?.http ?? settingsFromRoute(module), moduleId);
      const http = { ...route, base_url: baseUrl, base_url_env: undefined };
      const output = route === module.metadata?.http ? module.outputSchema : orWarning(module.outputSchema);
      await registry.register(moduleId, {
        ...info,
        display: info.display && { ...info.display },
        ...(timeoutMs === undefined ? {} : { resources: { timeout: timeoutMs } }),
        outputSchema: output,
        ...httpOperation(
          http,
          { input: module.inputSchema, output, readonly: module.annotations?.readonly },
          authorize,
        ),
      });
    });
  }
}
