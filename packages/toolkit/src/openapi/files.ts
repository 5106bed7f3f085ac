import type { JsonSchema } from '@apcore/core';
import { asRecord, asText, withoutUndefined } from '../json/records.js';
import type { Lookup } from './references.js';
import type { SchemaConverter } from './schema-converter.js';
import { branchesIn, formsOf, partsOf } from './schema-parts.js';

const FILE = {
  type: 'object',
  description: 'A file. Give its content as base64 or as text.',
  properties: {
    base64: { type: 'string', contentEncoding: 'base64' },
    text: { type: 'string' },
    filename: { type: 'string' },
    content_type: { type: 'string' },
  },
  additionalProperties: false,
};

export function fileSchema(description?: unknown): JsonSchema {
  const said = asText(description);
  return { ...FILE, description: said ? `${said}\n${FILE.description}` : FILE.description };
}

/** Whether a schema, or one of its alternatives, stands for raw bytes. */
export const isBinary = (node: unknown, lookup: Lookup): boolean =>
  formsOf(node, lookup).some((form) => form.format === 'binary' || (form.contentMediaType && !form.contentEncoding));

/** Whether a field of a form may be a file or a list of files. */
export const takesFile = (node: unknown, lookup: Lookup): boolean =>
  isBinary(node, lookup) || formsOf(node, lookup).some(({ items }) => isBinary(items, lookup));

/** The argument for a field that takes files. What else its union allows, such as a URL, stays allowed. */
export function fileArgument(node: unknown, converter: SchemaConverter, open: unknown[] = []): JsonSchema {
  const { lookup } = converter;
  if (!takesFile(node, lookup)) return converter.convert(node);
  const parts = partsOf(node, lookup);
  const description = asText(asRecord(node).description);
  const inner = (child: unknown) => fileArgument(child, converter, [...open, child]);
  const branches = branchesIn(parts).filter((branch) => !open.includes(branch) && asRecord(branch).type !== 'null');
  const items = parts.find((part) => part.items && !open.includes(part.items))?.items;
  if (!branches.some((branch) => takesFile(branch, lookup)))
    return items ? withoutUndefined({ type: 'array', description, items: inner(items) }) : fileSchema(description);
  const choices = [...new Map(branches.map(inner).map((choice) => [JSON.stringify(choice), choice])).values()];
  if (choices.length > 1) return withoutUndefined({ description, anyOf: choices });
  return choices[0]?.type === 'object' ? fileSchema(description) : withoutUndefined({ ...choices[0], description });
}
