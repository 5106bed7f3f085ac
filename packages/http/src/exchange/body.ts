import { isUtf8 } from 'node:buffer';
import { decodeText } from '@apcore/core/kit';
import { HttpError } from './http-error.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

export function tooLarge(limit: number): HttpError {
  return new HttpError(413, 'body_too_large', `The request body is larger than ${limit} bytes (http.max_body_bytes).`);
}

function tooDeep(limit: number): HttpError {
  return new HttpError(400, 'too_deep', `The request body is nested deeper than ${limit} levels (http.max_depth).`);
}

export function decodeBody(bytes: Buffer): string {
  const plain = (bytes[0] ?? 1) < 0xef && bytes[0] !== 0 && bytes[1] !== 0;
  if (plain && isUtf8(bytes)) return bytes.toString();
  if (!plain) {
    try {
      return decodeText(bytes, 'the request body');
    } catch {
      // Answered below, like any other text that cannot be read.
    }
  }
  throw new HttpError(400, 'invalid_json', 'The request body is not valid UTF-8.');
}

/** Counts brackets outside strings, so that deep input is refused before anything is built from it. */
export function checkTextDepth(text: string, limit: number): void {
  if (text.length <= limit) return;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === 0x7b || code === 0x5b) {
      if (++depth > limit) throw tooDeep(limit);
    } else if (code === 0x7d || code === 0x5d) depth--;
  }
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let escapes = 0;
    while (text.charCodeAt(at - escapes - 1) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return at;
  }
  return text.length;
}

/** The same limit for a body that a framework has parsed already. */
export function checkValueDepth(value: unknown, limit: number, depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > limit) throw tooDeep(limit);
  for (const child of Array.isArray(value) ? value : Object.values(value)) checkValueDepth(child, limit, depth + 1);
}

/** The parser's own message quotes the input, so only its position is passed on. */
export function invalidJson(text: string, cause: unknown): HttpError {
  if (text.trim() === '') return new HttpError(400, 'invalid_json', 'The request body is empty; JSON was expected.');
  const position = / in JSON at position (\d+)| after JSON at position (\d+)/.exec(String(cause));
  const where = position ? ` at character ${position[1] ?? position[2]}` : '';
  return new HttpError(400, 'invalid_json', `The request body is not valid JSON${where}.`);
}
