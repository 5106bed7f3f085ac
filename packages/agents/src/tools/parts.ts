import { type JsonObject, type ModuleDescriptor, ModuleError } from '@apcore/core';
import { isRecord, splitContent, stringifyJson } from '@apcore/core/kit';

/** A piece of a result for a model. `data` is base64. */
export type Part =
  | { type: 'text'; text: string }
  | { type: 'image'; data: string; mediaType: string }
  | { type: 'audio' | 'file'; data: string; mediaType: string; filename: string };

/** An output's content blocks as parts, followed by its other fields as JSON. Undefined if it has no blocks. */
export function partsOf(descriptor: ModuleDescriptor, output: JsonObject): Part[] | undefined {
  const split = splitContent(descriptor, output);
  if (split === undefined || split.blocks.length === 0) return undefined;
  const parts = split.blocks.map((block, at) => {
    const part = isRecord(block) ? partOf(block) : undefined;
    if (part) return part;
    const message = `In the output of ${descriptor.moduleId}, content.${at} is not a valid content block.`;
    throw ModuleError.of('SCHEMA_VALIDATION_ERROR', message, { userFixable: false });
  });
  return Object.keys(split.rest).length === 0 ? parts : [...parts, asText(split.rest)];
}

const asText = (value: JsonObject): Part => ({ type: 'text', text: stringifyJson(value) });

function partOf(block: JsonObject): Part | undefined {
  const { type, text, data, mimeType, uri, resource } = block;
  if (type === 'text') return typeof text === 'string' ? { type, text } : undefined;
  if (type === 'image' || type === 'audio') return binaryPart(data, mimeType, type);
  if (type === 'resource_link') return typeof uri === 'string' ? asText(block) : undefined;
  if (type !== 'resource' || !isRecord(resource) || typeof resource.uri !== 'string') return undefined;
  if (typeof resource.text === 'string') return asText(resource);
  const filename = resource.uri.split('/').at(-1) || 'file';
  return binaryPart(resource.blob, resource.mimeType ?? 'application/octet-stream', filename);
}

function binaryPart(data: unknown, mediaType: unknown, filename: string): Part | undefined {
  // A framework would take other text for a URL, and might fetch it.
  if (typeof data !== 'string' || !/^[A-Za-z0-9+/]+={0,2}$/.test(data) || typeof mediaType !== 'string')
    return undefined;
  if (mediaType.startsWith('image/')) return { type: 'image', data, mediaType };
  return { type: mediaType.startsWith('audio/') ? 'audio' : 'file', data, mediaType, filename };
}
