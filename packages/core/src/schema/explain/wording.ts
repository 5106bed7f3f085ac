import { nearest } from '../../base/text/nearest.js';
import { isMultipleOf, lengthOf } from '../check/compare.js';
import { formatExample, matchesFormat } from '../check/formats.js';
import { partsOf, type Rule } from '../check/rule.js';
import { typeOf } from '../json-type.js';
import type { Budget } from '../regex/budget.js';

/** A failed keyword and its message. */
export type Fault = [keyword: string, message: string];

const MAX_LISTED = 25;
const MAX_QUOTED = 100;

/** A name, or a value from the schema, as JSON of bounded length. */
export function quote(value: unknown): string {
  const text = JSON.stringify(typeof value === 'string' ? value.slice(0, MAX_QUOTED) : value);
  return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
}

export function list(values: readonly unknown[]): string {
  const more = values.length - MAX_LISTED;
  return values.slice(0, MAX_LISTED).map(quote).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function either(options: readonly string[]): string {
  const distinct = [...new Set(options)];
  const shown = distinct.length > MAX_LISTED ? [...distinct.slice(0, MAX_LISTED), 'another allowed form'] : distinct;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : shown.join('');
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

function withArticle(type: string): string {
  if (type === 'null') return type;
  return `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`;
}

/** `must be a string or null, not a number` */
export function wrongType(expected: readonly string[], types: readonly string[], value: unknown): string {
  // A surface hands such a number over as its digits, so the caller may well have sent a number.
  const isHuge = typeof value === 'string' && /^-?[1-9]\d{15,}$/.test(value) && !Number.isSafeInteger(Number(value));
  if (isHuge && (types.includes('integer') || types.includes('number'))) {
    return 'is too large for a JavaScript number (above 2^53); to take it, the schema must also allow a string';
  }
  const actual =
    typeof value === 'number' && types.includes('integer') && !Number.isInteger(value) ? 'fraction' : typeOf(value);
  return `must be ${either(expected)}, not ${withArticle(actual)}`;
}

export function typeNames(types: readonly string[]): string[] {
  return types.map(withArticle);
}

/** `must be one of "a", "b"`, with the allowed value that a wrong one is closest to. */
export function notAllowed(allowed: readonly unknown[], value: unknown): string {
  if (allowed.length === 0) return 'is not allowed';
  if (allowed.length === 1) return `must be ${quote(allowed[0])}`;
  const guess =
    typeof value === 'string' &&
    nearest(
      value,
      allowed.filter((option) => typeof option === 'string'),
    );
  return `must be one of ${list(allowed)}${guess ? `; did you mean ${quote(guess)}?` : ''}`;
}

/** The only values that a rule accepts, if it lists them. */
export function allowedValues(rule: Rule): readonly unknown[] | undefined {
  const listing = partsOf(rule).find((part) => part.const ?? part.enum);
  return (listing?.const ?? listing?.enum)?.values;
}

/** A few words on what a rule wants, such as `an object with "id"`; empty if there is nothing short to say. */
export function sketch(rule: Rule, depth = 0): string {
  const allowed = allowedValues(rule);
  if (allowed) return allowed.length === 1 ? quote(allowed[0]) : `one of ${list(allowed)}`;
  const parts = partsOf(rule);
  const types = parts.find((part) => part.type)?.type;
  const required = [...new Set(parts.flatMap((part) => part.required ?? []))];
  if (required.length > 0 && (types ?? ['object']).join() === 'object') return `an object with ${list(required)}`;
  const pattern = parts.find((part) => part.pattern)?.pattern;
  if (pattern && (types ?? ['string']).join() === 'string') return `a string matching ${shorten(pattern.source)}`;
  if (types) return either(typeNames(types));
  const options = depth > 1 ? [] : (parts.map((part) => part.anyOf ?? part.oneOf).find(Boolean) ?? []);
  const sketches = options.map((option) => sketch(option, depth + 1));
  return sketches.every(Boolean) ? either(sketches) : '';
}

export function shorten(pattern: string): string {
  return pattern.length > 300 ? `${pattern.slice(0, 300)}…` : pattern;
}

export function* numberFaults(rule: Rule, value: number): Generator<Fault> {
  if (value < rule.minimum) yield ['minimum', `must be at least ${rule.minimum}`];
  if (value > rule.maximum) yield ['maximum', `must be at most ${rule.maximum}`];
  if (value <= rule.exclusiveMinimum) yield ['exclusiveMinimum', `must be greater than ${rule.exclusiveMinimum}`];
  if (value >= rule.exclusiveMaximum) yield ['exclusiveMaximum', `must be less than ${rule.exclusiveMaximum}`];
  if (rule.multipleOf && !isMultipleOf(value, rule.multipleOf))
    yield ['multipleOf', `must be a multiple of ${rule.multipleOf}`];
}

export function* stringFaults(rule: Rule, text: string, budget: Budget): Generator<Fault> {
  const length = lengthOf(text);
  if (length < rule.minLength) yield ['minLength', `must have at least ${count(rule.minLength, 'character')}`];
  // An author limits the length partly so that the pattern never runs on more.
  if (length > rule.maxLength) return yield ['maxLength', `must have at most ${count(rule.maxLength, 'character')}`];
  if (rule.format && !matchesFormat(rule.format, text)) yield ['format', `must ${inFormat(rule.format)}`];
  else if (rule.pattern?.test(text, budget) === false) {
    const format = rule.$comment ? `${inFormat(rule.$comment)}, and ` : '';
    yield ['pattern', `must ${format}match the pattern ${shorten(rule.pattern.source)}`];
  }
}

function inFormat(format: string): string {
  return `be in the format ${format}, such as ${formatExample(format)}`;
}
