import { isUtf8 } from 'node:buffer';
import { ContentTypeNotSupportedError, RequestMalformedError } from '@a2a-js/sdk/errors';
import type { JsonObject, ModuleDescriptor } from '@apcore/core';
import { isRecord, setOwn, toolView } from '@apcore/core/kit';
import { BYTES_TYPE, overlap } from './media-types.js';
import { type FileForm, type Slot, slotsOf } from './slots.js';

/** A file part of a message. It has `bytes` or a `url`, which this server never fetches. */
export interface IncomingFile {
  /** Where it stands in the request. */
  place: string;
  bytes?: Buffer;
  url?: string;
  filename: string;
  mediaType: string;
  /** The input property that the sender chose for it. */
  property?: string;
}

/** What is known of a file beside its content, as far as the schema has fields for it. */
function labelsOf({ filename, mediaType }: IncomingFile, fields: JsonObject): JsonObject {
  const labels = Object.entries({ filename, content_type: mediaType });
  return Object.fromEntries(labels.filter(([name, value]) => value !== '' && name in fields));
}

/** Undefined if the file does not fit the form. */
function valueIn(file: IncomingFile, { kind, mediaType, fields }: FileForm): unknown {
  const { bytes, url } = file;
  // Clients send a file whose type they do not know as plain bytes.
  if (file.mediaType !== '' && file.mediaType !== BYTES_TYPE && !overlap(file.mediaType, mediaType)) return undefined;
  if (kind === 'url') return url;
  if (kind === 'base64') return bytes?.toString('base64');
  if (kind === 'text') return bytes && isUtf8(bytes) ? new TextDecoder().decode(bytes) : undefined;
  if (bytes) return { base64: bytes.toString('base64'), ...labelsOf(file, fields) };
  return 'url' in fields ? { url, ...labelsOf(file, fields) } : undefined;
}

function fitted(file: IncomingFile, slots: readonly Slot[]): { slot: Slot; value: unknown } | undefined {
  for (const slot of slots) {
    for (const form of slot.forms) {
      const value = valueIn(file, form);
      if (value !== undefined) return { slot, value };
    }
  }
  return undefined;
}

export const takesFiles = (descriptor: ModuleDescriptor): boolean =>
  slotsOf(toolView(descriptor).inputSchema).length > 0;

/**
 * The data of a message with its files put into the properties that take them. A file goes where its sender says, else
 * to the first free property that it fits. Those in `wanted` come first.
 */
export function withFiles(
  descriptor: ModuleDescriptor,
  sent: JsonObject,
  files: readonly IncomingFile[],
  wanted: readonly string[],
): JsonObject {
  const { inputSchema, aliases } = toolView(descriptor);
  const slots = slotsOf(inputSchema)
    .map((slot) => ({ ...slot, name: aliases.get(slot.name) ?? slot.name }))
    .sort((a, b) => Number(wanted.includes(b.name)) - Number(wanted.includes(a.name)));
  const data = { ...sent };
  const lists = new Map<string, unknown[]>();
  const isFree = ({ name }: Slot): boolean => lists.has(name) || !Object.hasOwn(data, name) || data[name] === null;
  for (const file of files.toSorted((a, b) => Number(b.property !== undefined) - Number(a.property !== undefined))) {
    const named = slots.filter(({ name }) => file.property === undefined || name === file.property);
    const found = fitted(file, named.filter(isFree));
    if (!found) throw refusal(descriptor, file, slots, fitted(file, named) !== undefined);
    const { slot, value } = found;
    const list = slot.isList ? (lists.get(slot.name) ?? []) : undefined;
    if (list) lists.set(slot.name, list);
    list?.push(value);
    setOwn(data, slot.name, list ?? value);
    // The input as a whole is a file object.
    if (slot.name === 'base64' && isRecord(inputSchema.properties))
      for (const [name, label] of Object.entries(labelsOf(file, inputSchema.properties))) data[name] ??= label;
  }
  return data;
}

function refusal({ moduleId }: ModuleDescriptor, file: IncomingFile, slots: readonly Slot[], taken: boolean): Error {
  const { place, url, property } = file;
  if (slots.length === 0) return new ContentTypeNotSupportedError(`${place} is a file, and ${moduleId} takes none.`);
  const described = slots.map(({ name, forms }) => {
    const ways = forms.map(({ kind, mediaType }) => (kind === 'url' ? 'a URL' : mediaType));
    return `${name} (${ways.join(' or ')})`;
  });
  const takes = `${moduleId} takes files in: ${described.join(', ')}.`;
  if (taken) return new RequestMalformedError(`${place} is a file for a property that has a value already. ${takes}`);
  if (property !== undefined && !slots.some(({ name }) => name === property))
    return new RequestMalformedError(`${place}.metadata.property names no property for a file. ${takes}`);
  const why =
    url === undefined ? 'a file that fits no property' : 'a URL, which this agent does not fetch. Send the bytes';
  return new ContentTypeNotSupportedError(`${place} is ${why}. ${takes}`);
}
