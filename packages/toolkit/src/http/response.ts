import { isUtf8 } from 'node:buffer';
import type { JsonSchema } from '@apcore/core';
import { type CompiledSchema, compileOnDemand, parseJson, SharedDefinitions } from '@apcore/core/kit';
import { asList, asRecord, isRecord, type JsonRecord } from '../json/records.js';
import { essenceOf, mediaKind } from './media-types.js';
import type { Incoming } from './transport.js';

const charsetOf = (contentType: string) => /charset="?([\w-]+)/i.exec(contentType)?.[1];

/** Undefined if the bytes are not text in the charset that is given, or in UTF-8. */
function decode(bytes: Buffer, charset: string | undefined): string | undefined {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    return isUtf8(bytes) ? bytes.toString() : undefined;
  }
}

/**
 * A response's content as a result: an object as it is, other JSON or text as `result`, and a file as base64.
 * `downloads` are the statuses whose content the document declares to be a file.
 */
export function readContent({ bytes, headers, status }: Incoming, downloads: readonly unknown[] = []): JsonRecord {
  const contentType = headers['content-type'] ?? '';
  if (bytes.length === 0 && !(contentType && status === 200)) return {};
  const charset = charsetOf(contentType);
  const file = () => ({
    content_type: essenceOf(contentType) || 'application/octet-stream',
    ...(charset && { charset }),
    base64: bytes.toString('base64'),
  });
  if (downloads.some((code) => [`${status}`, `${status}`.replace(/..$/, 'XX')].includes(`${code}`))) return file();
  if (bytes.length === 0) return {};
  const kind = mediaKind(contentType);
  if (contentType && (kind === 'binary' || kind === 'multipart')) return file();
  const text = decode(bytes, charset);
  if (text === undefined) return file();
  if (kind !== 'json' && contentType) return { result: text };
  try {
    const value = parseJson(text);
    return isRecord(value) ? value : { result: value };
  } catch {
    return kind === 'json'
      ? { result: text, _warning: 'The call succeeded, but its response is not valid JSON.' }
      : { result: text };
  }
}

/** An output schema that admits what the document promises, or anything that carries a warning. */
export function orWarning(schema: JsonSchema): JsonSchema {
  const parts = SharedDefinitions.partsOf(schema);
  if (parts) return parts.shared.attach(orWarning(parts.own));
  const { $defs, ...documented } = schema;
  const warned = { properties: { _warning: { type: 'string' } }, required: ['_warning'] };
  return { type: 'object', anyOf: [documented, warned], ...($defs ? { $defs } : {}) };
}

const isLongInteger = (value: unknown) =>
  typeof value === 'string' && /^-?[1-9]\d+$/.test(value) && !Number.isSafeInteger(Number(value));

function valueAt(root: unknown, pointer: string): unknown {
  const keys = pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return keys.reduce((value, key) => (Array.isArray(value) ? value[Number(key)] : asRecord(value)[key]), root);
}

/** Adds a warning to results that contradict the document. By then the request has had its effect. */
export class Contradictions {
  readonly #documented: JsonSchema | undefined;
  #compiled: CompiledSchema | undefined;

  constructor(schema: JsonSchema) {
    const parts = SharedDefinitions.partsOf(schema);
    const { anyOf, $defs } = parts?.own ?? schema;
    const [documented, warned] = asList(anyOf);
    if (!asList(asRecord(warned).required).includes('_warning') || !isRecord(documented)) return;
    const own = { ...documented, ...($defs ? { $defs } : {}) };
    this.#documented = parts ? parts.shared.attach(own) : own;
  }

  mark(output: JsonRecord): JsonRecord {
    if (!this.#documented || typeof output._warning === 'string') return output;
    this.#compiled ??= compileOnDemand(this.#documented);
    const issues = this.#compiled.check(output);
    if (!issues) return output;
    if (issues.every(({ path }) => isLongInteger(valueAt(output, path)))) {
      return { ...output, _warning: 'Integers above 2^53 are given as strings, to keep every digit.' };
    }
    const listed = issues.slice(0, 3).map(({ path, message }) => `${path || 'the result'}: ${message}`);
    return {
      ...output,
      _warning: `The call succeeded, but its response differs from the API's document (${listed.join('; ')}).`,
    };
  }

  dispose(): void {
    this.#compiled?.dispose();
    this.#compiled = undefined;
  }
}
