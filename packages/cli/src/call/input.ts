import { createReadStream } from 'node:fs';
import type { JsonObject } from '@apcore/core';
import { decodeText, isRecord, messageOf, parseJson, parseYaml } from '@apcore/core/kit';
import { usageError } from '../command/flags.js';

const MEGABYTE = 1024 * 1024;
export const DEFAULT_LIMIT = 10 * MEGABYTE;
/** About the longest string that V8 can hold. */
export const LARGE_LIMIT = 500 * MEGABYTE;
const READ_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENAMETOOLONG: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

async function readAll(stream: AsyncIterable<Buffer>, origin: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const fault = READ_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw usageError(`Cannot read ${origin}: ${fault}.`, '--input takes a file, - for stdin, or a JSON object.');
  }
  if (size <= limit) return Buffer.concat(chunks);
  const amount = limit % MEGABYTE === 0 ? `${limit / MEGABYTE} MB` : `${limit} bytes`;
  throw usageError(
    `${origin} is larger than the limit of ${amount}.`,
    limit < LARGE_LIMIT ? 'Pass --large-input to allow more.' : undefined,
  );
}

/** The offset at which a text stops being JSON, for the faults whose message gives none. */
function faultOffset(text: string): number {
  const isPrefix = (length: number) => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      return (
        /end of JSON input/.test(messageOf(error)) || Number(/position (\d+)/.exec(messageOf(error))?.[1]) >= length
      );
    }
  };
  let good = 0;
  for (let bad = text.length + 1; bad - good > 1; ) {
    const middle = Math.floor((good + bad) / 2);
    if (isPrefix(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

function parse(text: string, origin: string): unknown {
  if (/\.ya?ml$/i.test(origin)) return parseYaml(text, origin, 'GENERAL_INVALID_INPUT').data;
  try {
    return parseJson(text);
  } catch (error) {
    const message = messageOf(error);
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? faultOffset(text));
    const lines = text.slice(0, offset).split('\n');
    // V8 quotes the text around the fault, which may be a secret.
    const reason = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    throw usageError(`${origin}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: invalid JSON. ${reason}.`);
  }
}

/** The inputs that `--input` names: stdin, a file, or the JSON itself. */
export async function readInput(source: string, limit: number): Promise<JsonObject> {
  const inline = /^\s*[[{]/.test(source);
  const path = source.replace(/^@/, '');
  const origin = inline ? '--input' : source === '-' ? 'stdin' : path;
  const stream = () => (source === '-' ? process.stdin : createReadStream(path));
  const text = inline ? source : decodeText(await readAll(stream(), origin, limit), origin, 'GENERAL_INVALID_INPUT');
  if (text.trim() === '') {
    if (source === '-') return {};
    throw usageError(`${origin} is empty.`, 'For no inputs, write {} in it or leave --input out.');
  }
  const value = parse(text, origin);
  if (isRecord(value)) return value;
  const kind = value === null ? 'null' : Array.isArray(value) ? 'an array' : `a ${typeof value}`;
  throw usageError(`${origin} must hold a JSON object, not ${kind}.`);
}
