import { fail } from '@apcore/core/kit';
import { type HTTPProxyOptions, HTTPProxyRegistryWriter } from './http-proxy-writer.js';
import { RegistryWriter } from './registry-writer.js';
import { TypeScriptWriter, type TypeScriptWriterOptions } from './typescript-writer.js';
import { YAMLWriter } from './yaml-writer.js';

/** The writer of binding files. */
export function getWriter(format: 'yaml'): YAMLWriter;
/** The writer of module source files. */
export function getWriter(format: 'typescript', options?: TypeScriptWriterOptions): TypeScriptWriter;
/** The writer into a registry. */
export function getWriter(format: 'registry', options?: { projectDir?: string }): RegistryWriter;
/** The writer of proxies to a running API. */
export function getWriter(format: 'http-proxy', options: HTTPProxyOptions): HTTPProxyRegistryWriter;
/** The writer for a format that is known only at run time. */
export function getWriter(
  format: string,
  options?: object,
): YAMLWriter | TypeScriptWriter | RegistryWriter | HTTPProxyRegistryWriter;
export function getWriter(format: string, options?: object) {
  if (format === 'yaml') return new YAMLWriter();
  if (format === 'typescript') return new TypeScriptWriter(options);
  if (format === 'registry') return new RegistryWriter(options);
  if (format === 'http-proxy') return new HTTPProxyRegistryWriter(options as HTTPProxyOptions);
  throw fail(
    'GENERAL_INVALID_INPUT',
    `There is no ${JSON.stringify(format)} writer. Use yaml, typescript, registry or http-proxy.`,
  );
}
