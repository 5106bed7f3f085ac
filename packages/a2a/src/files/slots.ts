import type { JsonObject, JsonSchema } from '@apcore/core';
import { isRecord } from '@apcore/core/kit';
import { ANY_TYPE } from './media-types.js';

/** One way in which a schema holds a file. */
export interface FileForm {
  /** `object` is `{ base64, filename, content_type }`, `text` is the decoded content and `url` is a link. */
  kind: 'object' | 'base64' | 'text' | 'url';
  mediaType: string;
  /** The properties of an `object`. */
  fields: JsonObject;
}

/** A top-level property that holds a file, or a list of files. */
export interface Slot {
  name: string;
  forms: FileForm[];
  isList: boolean;
}

const known = new WeakMap<JsonSchema, Slot[]>();

const recordIn = (value: unknown): JsonObject => (isRecord(value) ? value : {});

/** A schema and the branches of its unions. */
function branchesOf(schema: unknown): JsonObject[] {
  if (!isRecord(schema)) return [];
  return [schema, ...[schema.anyOf, schema.oneOf].filter(Array.isArray).flat().flatMap(branchesOf)];
}

function kindOf(name: string, { properties, contentEncoding, contentMediaType, format }: JsonObject) {
  if ('base64' in recordIn(properties)) return 'object';
  if (format === 'uri' || format === 'url') return 'url';
  if (contentEncoding === 'base64' || format === 'byte' || name === 'base64') return 'base64';
  return typeof contentMediaType === 'string' && contentEncoding === undefined ? 'text' : undefined;
}

function formsOf(name: string, schema: unknown): FileForm[] {
  return branchesOf(schema).flatMap((node) => {
    const kind = kindOf(name, node);
    const mediaType = typeof node.contentMediaType === 'string' ? node.contentMediaType : ANY_TYPE;
    return kind ? { kind, mediaType, fields: recordIn(node.properties) } : [];
  });
}

/** The properties of a schema without references that hold files, the required ones first. */
export function slotsOf(schema: JsonSchema | undefined): Slot[] {
  if (schema === undefined) return [];
  let slots = known.get(schema);
  if (slots) return slots;
  const isRequired = ({ name }: Slot): number =>
    Number(Array.isArray(schema.required) && schema.required.includes(name));
  slots = Object.entries(recordIn(schema.properties))
    .map(([name, property]) => {
      const listed = branchesOf(property).flatMap(({ items }) => formsOf('', items));
      return { name, forms: listed.length > 0 ? listed : formsOf(name, property), isList: listed.length > 0 };
    })
    .filter(({ forms }) => forms.length > 0)
    .sort((a, b) => isRequired(b) - isRequired(a));
  known.set(schema, slots);
  return slots;
}

/** The media types of the files that a schema holds. A plain link is not counted, since most are to pages. */
export function mediaTypesOf(schema: JsonSchema | undefined): string[] {
  const forms = slotsOf(schema).flatMap(({ forms }) => forms);
  const files = forms.filter(({ kind, mediaType }) => kind !== 'url' || mediaType !== ANY_TYPE);
  return [...new Set(files.map(({ mediaType }) => mediaType))];
}
