import { isUtf8 } from 'node:buffer';
import type { JsonSchema } from '@apcore/core';
import { type CompiledSchema, compileSchema, parseJson } from '@apcore/core/kit';
import { asList, asRecord, isRecord, type JsonRecord } from '../json/records.js';
import { essenceOf, mediaKind } from './media-types.js';
import type { Incoming } from './transport.js';

function decode(bytes: Buffer, contentType: string): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes);
  } catch {
    return bytes.toString();
  }
}

/** A response's content as a result: an object as it is, other JSON or text as `result`, and a file as base64. */
export function readContent({ bytes, headers }: Incoming): JsonRecord {
  if (bytes.length === 0) return {};
  const contentType = headers['content-type'] ?? '';
  const kind = mediaKind(contentType);
  if (kind !== 'json' && kind !== 'text' && kind !== 'form' && (contentType || !isUtf8(bytes))) {
    return { content_type: essenceOf(contentType) || 'application/octet-stream', base64: bytes.toString('base64') };
  }
  const text = decode(bytes, contentType);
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
export function orWarning({ $defs, ...documented }: JsonSchema): JsonSchema {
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

  constructor({ anyOf, $defs }: JsonSchema) {
    const [documented, warned] = asList(anyOf);
    const admitsWarning = asList(asRecord(warned).required).includes('_warning');
    this.#documented =
      admitsWarning && isRecord(documented) ? { ...documented, ...($defs ? { $defs } : {}) } : undefined;
  }

  mark(output: JsonRecord): JsonRecord {
    if (!this.#documented || typeof output._warning === 'string') return output;
    this.#compiled ??= compileSchema(this.#documented);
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
