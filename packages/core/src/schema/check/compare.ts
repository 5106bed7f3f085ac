import { isRecord } from '../../base/values/record.js';

/** Text that is the same for two JSON values exactly when they are equal. */
export function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  let text = '{';
  for (const key of Object.keys(value).sort()) text += `${key.length}:${key}${fingerprint(value[key])},`;
  return `${text}}`;
}

/** A set of JSON values. */
export class ValueSet {
  private readonly scalars = new Set<unknown>();
  private readonly containers = new Set<string>();

  constructor(readonly values: readonly unknown[]) {
    for (const value of values) {
      if (typeof value === 'object' && value !== null) this.containers.add(fingerprint(value));
      else this.scalars.add(value);
    }
  }

  has(value: unknown): boolean {
    if (typeof value !== 'object' || value === null) return this.scalars.has(value);
    return this.containers.size > 0 && this.containers.has(fingerprint(value));
  }
}

/** V8 hashes a longer string by its length alone, so a map of many such keys would be quadratic. */
const MAX_HASHED = 16_000;

/** The indexes of the first two equal items. */
export function findDuplicate(items: readonly unknown[]): [number, number] | undefined {
  const seen = new Map<string, number>();
  const pieces = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    let key = fingerprint(item);
    if (key.length > MAX_HASHED) key = shorten(key, pieces);
    const earlier = seen.get(key);
    if (earlier !== undefined) return [earlier, index];
    seen.set(key, index);
  }
  return undefined;
}

/** Stands for a long text by the numbers of its pieces. */
function shorten(text: string, pieces: Map<string, number>): string {
  let key = '';
  for (let at = 0; at < text.length; at += MAX_HASHED) {
    const piece = text.slice(at, at + MAX_HASHED);
    if (!pieces.has(piece)) pieces.set(piece, pieces.size);
    key += `#${pieces.get(piece)}`;
  }
  return key;
}

/** Exact on the numbers as they are written in JSON, so 0.3 is a multiple of 0.1. */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  const [digits, exponent] = decimal(value);
  const [stepDigits, stepExponent] = decimal(step);
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (exponent >= stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale)) === 0n;
}

function decimal(value: number): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** The length in code points; a lone surrogate is one. */
export function lengthOf(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++, length++) if ((text.codePointAt(index) ?? 0) > 0xffff) index++;
  return length;
}
