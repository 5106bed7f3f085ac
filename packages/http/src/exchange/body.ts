import { isUtf8 } from 'node:buffer';
import { decodeText } from '@apcore/core/kit';
import { HttpError } from './http-error.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const COLON = 0x3a;
const MAX_ROW_WIDTH = 100;
const MAX_KNOWN_NAMES = 1000;
const MAP_ENTRY_WEIGHT = 10;

interface ShapeLimits {
  maxDepth: number;
  maxValues: number;
}

export function tooLarge(limit: number): HttpError {
  return new HttpError(413, 'body_too_large', `The request body is larger than ${limit} bytes (http.max_body_bytes).`);
}

function tooDeep(limit: number): HttpError {
  return new HttpError(400, 'too_deep', `The request body is nested deeper than ${limit} levels (http.max_depth).`);
}

function tooManyValues(limit: number): HttpError {
  return new HttpError(
    413,
    'too_many_values',
    `The request body has more than ${limit} JSON values (http.max_values). An entry of a large map counts as ${MAP_ENTRY_WEIGHT}.`,
  );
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

/** Counts a body's values. A property with a name of its own, as in a large map, costs many times what a row's does. */
class Tally {
  private values = 0;
  private readonly names = new Set<string>();

  constructor(private readonly maxValues: number) {}

  addValues(count: number): void {
    this.values += count;
    if (this.values > this.maxValues) throw tooManyValues(this.maxValues);
  }

  /** `position` is the property's place in its object. */
  addName(name: string, position: number): void {
    if (this.names.size < MAX_KNOWN_NAMES) this.names.add(name);
    if (position > MAX_ROW_WIDTH || !this.names.has(name)) this.addValues(MAP_ENTRY_WEIGHT - 1);
  }
}

/** Reads brackets, commas and names, so that costly input is refused before anything is built from it. */
export function checkTextShape(text: string, { maxDepth, maxValues }: ShapeLimits): void {
  if (text.length <= Math.min(maxDepth, maxValues)) return;
  const tally = text.length * MAP_ENTRY_WEIGHT > maxValues ? new Tally(maxValues) : undefined;
  /** For each open bracket, how many properties it has so far. */
  const open: number[] = [];
  let start = 0;
  let end = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      start = at;
      end = at = endOfString(text, at);
    } else if (code === COMMA) tally?.addValues(1);
    else if (code === COLON && tally) {
      const position = (open.pop() ?? 0) + 1;
      open.push(position);
      tally.addName(text.slice(start, end), position);
      start = end;
    } else if (code === 0x7b || code === 0x5b) {
      if (open.push(0) > maxDepth) throw tooDeep(maxDepth);
      tally?.addValues(1);
    } else if (code === 0x7d || code === 0x5d) open.pop();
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

/** The same limits for a body that a framework has parsed already. */
export function checkValueShape(body: unknown, { maxDepth, maxValues }: ShapeLimits): void {
  const tally = new Tally(maxValues);
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) return;
    if (depth > maxDepth) throw tooDeep(maxDepth);
    const children = Array.isArray(value) ? value : Object.values(value);
    tally.addValues(children.length || 1);
    if (!Array.isArray(value)) for (const [index, name] of Object.keys(value).entries()) tally.addName(name, index + 1);
    for (const child of children) visit(child, depth + 1);
  };
  visit(body, 1);
}

/** The parser's own message quotes the input, so only its position is passed on. */
export function invalidJson(text: string, cause: unknown): HttpError {
  if (text.trim() === '') return new HttpError(400, 'invalid_json', 'The request body is empty; JSON was expected.');
  const position = / in JSON at position (\d+)| after JSON at position (\d+)/.exec(String(cause));
  const where = position ? ` at character ${position[1] ?? position[2]}` : '';
  return new HttpError(400, 'invalid_json', `The request body is not valid JSON${where}.`);
}
