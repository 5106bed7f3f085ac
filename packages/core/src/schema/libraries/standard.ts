import { issuePath, MAX_ISSUES, type ValidationIssue } from '../issue.js';
import type { JsonSchema } from '../json-schema.js';
import { child } from '../walk.js';
import { standardOfZod3 } from './zod3.js';

/** What a schema library's own parse gives: the value after its transforms, or why it refused. */
export type Parsed = { value: unknown } | { issues: ValidationIssue[] };

interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}
export type StandardResult = { readonly value?: unknown; readonly issues?: readonly StandardIssue[] };
type Converter = (options: { target: string; libraryOptions?: object }) => unknown;

/** The `~standard` member of Standard Schema, with its JSON Schema extension. */
export interface StandardProps {
  readonly vendor: string;
  readonly validate?: (value: unknown) => StandardResult | Promise<StandardResult>;
  readonly jsonSchema?: { readonly input: Converter; readonly output: Converter };
}

export function standardOf(source: unknown): StandardProps | undefined {
  if ((typeof source !== 'object' && typeof source !== 'function') || source === null) return undefined;
  const standard: unknown = standardOfZod3(source) ?? Reflect.get(source, '~standard');
  return typeof standard === 'object' && standard !== null && 'vendor' in standard
    ? (standard as StandardProps)
    : undefined;
}

/**
 * Pairs a Standard Schema that cannot describe itself (such as Zod Mini) with its JSON Schema. Types, refinements and
 * transforms still come from the library.
 *
 * @example
 * ```ts
 * inputSchema: withJsonSchema(User, z.toJSONSchema(User, { io: 'input' }))
 * ```
 */
export function withJsonSchema<Schema extends { readonly '~standard': object }>(
  schema: Schema,
  jsonSchema: object,
): { readonly '~standard': Schema['~standard'] } {
  const describe = (): JsonSchema => ({ ...jsonSchema });
  return { '~standard': { ...schema['~standard'], jsonSchema: { input: describe, output: describe } } };
}

/** The library's parse, with its issues turned into ours. It stays synchronous when the library does. */
export function parserOf(standard: StandardProps): ((value: unknown) => Parsed | Promise<Parsed>) | undefined {
  const validate = standard.validate?.bind(standard);
  if (validate === undefined) return undefined;
  return (value) => {
    const result = validate(value);
    return 'then' in result ? result.then((settled) => toParsed(settled, value)) : toParsed(result, value);
  };
}

export function toParsed(result: StandardResult, root: unknown): Parsed {
  if (!result.issues) return { value: result.value };
  const issues: ValidationIssue[] = [];
  for (const { message, path } of result.issues) {
    const steps = Array.from(path ?? [], (step) => (typeof step === 'object' ? step.key : step));
    const value = steps.reduce<unknown>(child, root);
    if (
      issues.push({ path: issuePath(steps), keyword: 'refinement', message: withoutValue(message, value) }) ===
      MAX_ISSUES
    )
      break;
  }
  return { issues };
}

/** Valibot ends its messages with what it received, ArkType with what it was. */
const RECEIVED = /(?::? Received | but received | \(was )[\s\S]*$/;
const WORD = /[\p{L}\p{N}]/u;
const MAX_MESSAGE = 500;
const MAX_PARTS = 1000;

/** A library's or an author's message, with every mention of `value` or a part of it taken out. */
export function withoutValue(message: string, value: unknown): string {
  let text = message.replace(RECEIVED, '');
  const parts = new Set([value]);
  for (const part of parts) {
    if (typeof part === 'object' && part !== null) {
      for (const member of Object.values(part)) if (parts.size < MAX_PARTS) parts.add(member);
    } else if (typeof part === 'string' && part.length < 3) {
      // So short a string is also an ordinary word, unless it is quoted.
      for (const quote of '"\'`') text = text.replaceAll(quote + part + quote, '[value]');
    } else if (typeof part === 'string') {
      text = blank(blank(text, part), JSON.stringify(part).slice(1, -1));
    } else if (typeof part === 'number' || typeof part === 'bigint') {
      text = blank(text, String(part));
    }
  }
  return text.length > MAX_MESSAGE ? `${text.slice(0, MAX_MESSAGE)}…` : text;
}

/** Replaces `word` wherever it is not just a piece of a longer word. */
function blank(text: string, word: string): string {
  return text.split(word).reduce((before, after) => {
    const inside = word.length < 8 && (WORD.test(before.slice(-1)) || WORD.test(after.charAt(0)));
    return before + (inside ? word : '[value]') + after;
  });
}
