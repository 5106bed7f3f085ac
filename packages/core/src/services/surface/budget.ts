import { stringifyJson } from '../../base/values/json.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { toPointer } from '../../schema/issue.js';

/** Which part of a result was left out. */
export interface ResultCut {
  /** A JSON Pointer to the array or string that was cut. Empty if the result's JSON text was, as `json_text`. */
  path: string;
  unit: 'items' | 'characters';
  offset: number;
  returned: number;
  total: number;
  /** Where the next part starts. Undefined on the last part. */
  nextOffset?: number;
}

/** A result within its budget. Without `cut`, it is whole. */
export interface FittedResult {
  value: JsonObject;
  cut?: ResultCut;
}

/** A result that is too large, ready to be read in parts. */
export interface Paged {
  readonly bytes: number;
  at(offset: number): Required<FittedResult>;
}

const MIN_BUDGET = 64;
/** A part must have room for some of the long value, not only for what surrounds it. */
const MIN_ROOM = 32;
const sizeOf = (value: unknown): number => Buffer.byteLength(stringifyJson(value));

/**
 * Fits a result into `maxBytes` of JSON by keeping whole items of its largest list, or a stretch of its longest text.
 * Pass `cut.nextOffset` as `offset` for the next part.
 */
export function fitResult(output: JsonObject, options: { maxBytes: number; offset?: number }): FittedResult {
  return paginate(output, options.maxBytes)?.at(options.offset ?? 0) ?? { value: output };
}

/** Call this before the module runs, so that a bad setting costs no result. */
export function checkBudget(maxBytes: number): void {
  if (!(maxBytes >= MIN_BUDGET)) throw new RangeError(`A result budget must be at least ${MIN_BUDGET} bytes.`);
}

/** Undefined if the result fits. */
export function paginate(output: JsonObject, maxBytes: number): Paged | undefined {
  checkBudget(maxBytes);
  const text = stringifyJson(output);
  if (text.length * 3 <= maxBytes) return undefined;
  const bytes = Buffer.byteLength(text);
  if (bytes <= maxBytes) return undefined;

  // The parts come from a copy, so they stay consistent whatever the module does with its object later.
  const copy: JsonObject = JSON.parse(text);
  const { steps, bulk } = findBulk(copy);
  const path = toPointer(steps);
  const fill = (part: unknown) => replaced(copy, steps, part) as JsonObject;
  const room = maxBytes - sizeOf(fill([]));
  if (room >= MIN_ROOM && typeof bulk === 'string') return { bytes, at: textParts(bulk, path, room, fill) };
  if (Array.isArray(bulk)) {
    const sizes = bulk.map((item) => sizeOf(item) + 1);
    if (room > 0 && sizes.every((size) => size <= room)) return { bytes, at: itemParts(bulk, sizes, path, room, fill) };
  }
  const wrap = (part: unknown) => ({ json_text: part });
  return { bytes, at: textParts(text, '', maxBytes - sizeOf(wrap('')), wrap) };
}

/** Follows the largest member down to the list or text that makes the result large. */
function findBulk(output: JsonObject): { steps: string[]; bulk: unknown } {
  const steps: string[] = [];
  let bulk: unknown = output;
  while (isRecord(bulk) || (Array.isArray(bulk) && bulk.length === 1)) {
    const members = Object.entries(bulk).map(([key, value]) => ({ key, value, size: sizeOf(value) }));
    if (members.length === 0) break;
    const largest = members.reduce((a, b) => (b.size > a.size ? b : a));
    steps.push(largest.key);
    bulk = largest.value;
  }
  return { steps, bulk };
}

function replaced(value: unknown, [step, ...rest]: string[], part: unknown): unknown {
  if (step === undefined) return part;
  if (Array.isArray(value)) return [replaced(value[0], rest, part)];
  return isRecord(value) ? { ...value, [step]: replaced(value[step], rest, part) } : value;
}

type Fill = (part: unknown) => JsonObject;

function itemParts(items: unknown[], sizes: number[], path: string, room: number, fill: Fill): Paged['at'] {
  return (offset) => {
    let end = offset;
    for (let used = sizes[end] ?? 0; end < items.length && used <= room; used += sizes[end] ?? 0) end++;
    return { value: fill(items.slice(offset, end)), cut: cutOf(path, 'items', offset, end, items.length) };
  };
}

function textParts(text: string, path: string, room: number, fill: Fill): Paged['at'] {
  return (offset) => {
    let end = offset;
    let used = 0;
    for (const character of text.slice(offset, offset + room + 1)) {
      const code = character.charCodeAt(0);
      used += code >= 32 && code < 127 && character !== '"' && character !== '\\' ? 1 : sizeOf(character) - 2;
      if (used > room) break;
      end += character.length;
    }
    return { value: fill(text.slice(offset, end)), cut: cutOf(path, 'characters', offset, end, text.length) };
  };
}

function cutOf(path: string, unit: ResultCut['unit'], offset: number, end: number, total: number): ResultCut {
  return { path, unit, offset, returned: end - offset, total, ...(end < total && { nextOffset: end }) };
}

/** Says which part of a result this is, for a model. */
export function describeCut({ path, unit, offset, returned, total }: ResultCut): string {
  return `The result is too large to send whole. This is ${unit} ${offset + 1} to ${offset + returned} of ${total} in ${path || 'its JSON text'}.`;
}
