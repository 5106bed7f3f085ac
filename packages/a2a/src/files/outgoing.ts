import type { Part } from '@a2a-js/sdk';
import type { JsonObject, ModuleDescriptor } from '@apcore/core';
import { isRecord, splitContent, toolView } from '@apcore/core/kit';
import { ANY_TYPE, BYTES_TYPE, isBase64 } from './media-types.js';
import { mediaTypesOf, slotsOf } from './slots.js';

/** The key of a file part's metadata that says where the data part has the same file, as a list of keys. */
export const PATH_KEY = 'apcore/path';

type Path = readonly (string | number)[];

/** A file inside an output. It points into the output, so that a stored task has each file once. */
export interface OutputFile {
  readonly path: Path;
  readonly form: 'base64' | 'text' | 'url';
  readonly media_type: string;
  readonly filename: string;
}

const textIn = (value: unknown): string => (typeof value === 'string' ? value : '');

function fileAt(path: Path, form: OutputFile['form'], content: unknown, type: unknown, name?: unknown): OutputFile[] {
  // A masked secret is not base64.
  if (typeof content !== 'string' || (form === 'base64' && !isBase64(content))) return [];
  const media_type = textIn(type).includes('*') ? '' : textIn(type);
  return [{ path, form, media_type: media_type || BYTES_TYPE, filename: textIn(name) }];
}

const isFileObject = (value: unknown): boolean =>
  isRecord(value) && typeof value.base64 === 'string' && ('content_type' in value || 'filename' in value);

function objectFile(path: Path, value: unknown): OutputFile[] {
  if (!isRecord(value) || !isFileObject(value)) return [];
  const type = value.charset ? `${value.content_type}; charset=${value.charset}` : value.content_type;
  return fileAt([...path, 'base64'], 'base64', value.base64, type, value.filename);
}

function blockFile(block: unknown, at: number): OutputFile[] {
  if (!isRecord(block)) return [];
  const { type, data, mimeType, uri, name, resource } = block;
  if (type === 'image' || type === 'audio') return fileAt(['content', at, 'data'], 'base64', data, mimeType);
  if (type === 'resource_link') return fileAt(['content', at, 'uri'], 'url', uri, mimeType, name);
  if (type !== 'resource' || !isRecord(resource)) return [];
  const filename = textIn(resource.uri).split('/').at(-1);
  return 'blob' in resource
    ? fileAt(['content', at, 'resource', 'blob'], 'base64', resource.blob, resource.mimeType, filename)
    : fileAt(['content', at, 'resource', 'text'], 'text', resource.text, resource.mimeType ?? 'text/plain', filename);
}

/** The files at the top level of an output: content blocks, file objects, and strings that the schema calls files. */
export function filesIn(descriptor: ModuleDescriptor, output: JsonObject): OutputFile[] {
  if (isFileObject(output)) return objectFile([], output);
  const files = splitContent(descriptor, output)?.blocks.flatMap(blockFile) ?? [];
  const slots = slotsOf(toolView(descriptor).outputSchema);
  for (const key in output) {
    const value = output[key];
    const declared = slots.find(({ name }) => name === key)?.forms;
    if (!declared && !isFileObject(Array.isArray(value) ? value[0] : value)) continue;
    // Without a media type, a base64 string is as likely a hash or a cursor, and a URL a page.
    const form = declared?.find(({ kind, mediaType }) => kind !== 'object' && mediaType !== ANY_TYPE);
    const read = (path: Path, item: unknown): OutputFile[] =>
      typeof item === 'string' && form && form.kind !== 'object'
        ? fileAt(path, form.kind, item, form.mediaType)
        : objectFile(path, item);
    files.push(...(Array.isArray(value) ? value.flatMap((item, at) => read([key, at], item)) : read([key], value)));
  }
  return files;
}

/** The media types of the files that a module may return. */
export function outputTypesOf(descriptor: ModuleDescriptor): string[] {
  return splitContent(descriptor, { content: [] }) ? [ANY_TYPE] : mediaTypesOf(toolView(descriptor).outputSchema);
}

export function filePart(output: JsonObject, { path, form, media_type, filename }: OutputFile): Part {
  const value = String(path.reduce<unknown>((inner, step) => (inner as JsonObject)[step], output));
  const content: Part['content'] =
    form === 'url'
      ? { $case: 'url', value }
      : { $case: 'raw', value: Buffer.from(value, form === 'text' ? 'utf8' : form) };
  return { content, mediaType: media_type, filename, metadata: { [PATH_KEY]: path } };
}
