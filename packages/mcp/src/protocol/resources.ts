import type { Context, JsonObject, ModuleDescriptor } from '@apcore/core';
import { displayOf, isRecord } from '@apcore/core/kit';
import {
  type InputRequiredResult,
  type ListResourcesResult,
  type ListResourceTemplatesResult,
  type ReadResourceResult,
  ResourceNotFoundError,
} from '@modelcontextprotocol/server';
import { conform } from '../calls/content.js';
import { contextOf } from '../calls/context.js';
import type { ClientRequest } from '../calls/request.js';
import { DOCS_SCHEME, type OfferedResource } from '../catalog/offerings.js';
import { pageOf } from '../catalog/paging.js';
import type { Service } from '../service.js';
import { runForContent } from './run-for-content.js';

const byUri = (a: { uri: string }, b: { uri: string }): number => (a.uri < b.uri ? -1 : 1);
const documentationOf = (descriptor: ModuleDescriptor): string | undefined =>
  displayOf(descriptor, 'mcp').documentation;

export function listResources(service: Service, context: Context, cursor?: string): ListResourcesResult {
  const fixed = service.offerings.resources(context).filter(({ template }) => template === undefined);
  const docs = service.offerings.visible(context).filter(documentationOf);
  const all = [
    ...fixed.map(({ uri, listing }) => ({ uri, ...listing })),
    ...docs.map(({ moduleId }) => ({
      uri: DOCS_SCHEME + moduleId,
      name: `${moduleId} documentation`,
      description: `How to use ${moduleId}`,
      mimeType: 'text/markdown',
    })),
  ];
  const { items, ...next } = pageOf(all.sort(byUri), ({ uri }) => uri, cursor, service.settings.pageSize);
  return { resources: items, ...next };
}

export function listTemplates(service: Service, context: Context, cursor?: string): ListResourceTemplatesResult {
  const all = service.offerings.resources(context).filter(({ template }) => template !== undefined);
  const { items, ...next } = pageOf(all.sort(byUri), ({ uri }) => uri, cursor, service.settings.pageSize);
  return { resourceTemplates: items.map(({ uri, listing }) => ({ uriTemplate: uri, ...listing })), ...next };
}

/** Whether this caller may be told that a resource has changed. */
export function mayWatch(service: Service, context: Context, uri: string): boolean {
  const found = service.offerings.match(uri);
  return found !== undefined && service.executor.couldCall(found.resource.descriptor.moduleId, context);
}

export async function readResource(
  service: Service,
  request: ClientRequest,
  uri: string,
): Promise<ReadResourceResult | InputRequiredResult> {
  const found = service.offerings.match(uri);
  if (found !== undefined) {
    const { resource, variables } = found;
    return runForContent(service, request, resource.descriptor, variables, (output) => resultOf(resource, uri, output));
  }
  const documented = uri.startsWith(DOCS_SCHEME) ? service.offerings.module(uri.slice(DOCS_SCHEME.length)) : undefined;
  const allowed = documented && service.executor.couldCall(documented.moduleId, contextOf(request));
  const text = allowed ? documentationOf(documented) : undefined;
  if (!text) throw new ResourceNotFoundError(uri);
  return { contents: [{ uri, mimeType: 'text/markdown', text }] };
}

function resultOf({ descriptor, listing }: OfferedResource, uri: string, output: JsonObject): ReadResourceResult {
  const contents = partsOf(output).map((part) => ({ uri, mimeType: listing.mimeType ?? defaultType(part), ...part }));
  const { cacheable, cacheTtl } = descriptor.annotations;
  const result = conform(
    'ReadResourceResult',
    { contents },
    `The output of ${descriptor.moduleId}`,
  ) as ReadResourceResult;
  return cacheable && cacheTtl > 0 ? { ...result, ttlMs: Math.floor(cacheTtl * 1000) } : result;
}

const defaultType = (part: JsonObject): string => ('blob' in part ? 'application/octet-stream' : 'text/plain');

/** A record that merely has a `text` field among others is data, not a part. */
function isPart(value: unknown): value is JsonObject {
  if (!isRecord(value) || (typeof value.text !== 'string' && typeof value.blob !== 'string')) return false;
  return Object.keys(value).every((key) => ['text', 'blob', 'mimeType', 'uri', '_meta'].includes(key));
}

function partsOf(output: JsonObject): JsonObject[] {
  const { contents, ...others } = output;
  if (isPart(output)) return [output];
  const listed = Array.isArray(contents) && contents.length > 0 && Object.keys(others).length === 0;
  if (listed && contents.every(isPart)) return contents;
  return [{ mimeType: 'application/json', text: JSON.stringify(output) }];
}
