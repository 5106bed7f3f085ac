import { fail } from '../base/errors/module-error.js';
import { parseJson } from '../base/values/json.js';
import { isRecord, type JsonObject, setOwn } from '../base/values/record.js';
import type { JsonSchema, ModuleDescriptor } from '../model/module/types.js';
import { compileSchema } from '../schema/compile.js';
import { Shape } from './shape.js';

export const APPROVAL_TOKEN = '_approval_token';
const MAX_DEPTH = 128;
/** More than a model writes. JSON inside strings escapes a server's limit on values, so it has this one. */
const MAX_REPAIRED_TEXT = 512 * 1024;
const OMIT = Symbol('omit');

/** What one walk over the arguments undoes. */
interface Undo {
  /** Values of the wrong type, and blanks in optional properties. */
  readonly mistakes?: boolean;
  /** The nulls that strict mode makes a model send for what it leaves out. */
  readonly strictNulls?: boolean;
  readonly aliases?: ReadonlyMap<string, string>;
  /** How many more characters may be read as JSON. */
  textLeft?: number;
}

const shapes = new WeakMap<JsonSchema, Shape>();

/**
 * Mends the usual mistakes of a model: an object sent as JSON text, `"5"` for a number, `""` or null for an optional
 * property. Valid arguments come back as the same object, and the caller's object is never changed.
 */
export function repairArguments(descriptor: ModuleDescriptor, args: unknown): JsonObject {
  return restoreArguments(descriptor.inputSchema, args);
}

/** Undoes what a client's view of `schema` changed, then repairs. */
export function restoreArguments(schema: JsonSchema, args: unknown, view?: Undo): JsonObject {
  let shape = shapes.get(schema);
  if (!shape) {
    shape = new Shape([schema], schema);
    shapes.set(schema, shape);
  }
  let sent = readArguments(args);
  if (view) sent = undoObject(sent, shape, view, 0);
  const repaired = undoObject(sent, shape, { aliases: view?.aliases, mistakes: true, textLeft: MAX_REPAIRED_TEXT }, 0);
  // Shapes are a rough reading of the schema, so the validator has the last word on whether anything was wrong.
  return repaired === sent || isValid(schema, sent) ? sent : repaired;
}

/** A model's arguments as an object, whether it sent one, JSON text or nothing. */
export function readArguments(args: unknown): JsonObject {
  let value = args;
  // Models sometimes encode their arguments twice.
  for (let layers = 0; typeof value === 'string' && layers < 2; layers++) {
    value = value.trim() === '' ? undefined : parsed(value, value);
  }
  if (value === undefined || value === null) return {};
  if (!isRecord(value)) {
    const found =
      typeof value === 'string' ? 'text that is not valid JSON' : Array.isArray(value) ? 'a list' : `a ${typeof value}`;
    throw fail('GENERAL_INVALID_INPUT', `The arguments must be a JSON object, not ${found}.`, {
      aiGuidance: 'Call the tool again with one complete JSON object as its arguments.',
    });
  }
  if (value[APPROVAL_TOKEN] !== null && value[APPROVAL_TOKEN] !== '') return value;
  const { [APPROVAL_TOKEN]: _blank, ...rest } = value;
  return rest;
}

export function isValid(schema: JsonSchema, { [APPROVAL_TOKEN]: _token, ...args }: JsonObject): boolean {
  const compiled = compileSchema(schema);
  try {
    return compiled.check(args) === undefined;
  } finally {
    compiled.dispose();
  }
}

function parsed(text: string, otherwise: unknown): unknown {
  try {
    return parseJson(text);
  } catch {
    return otherwise;
  }
}

function undoValue(sent: unknown, shape: Shape, undo: Undo, depth: number): unknown {
  const value = typeof sent === 'string' && undo.mistakes ? fromText(sent, shape, undo) : sent;
  if (typeof value !== 'object' || value === null || depth >= MAX_DEPTH) return value;
  if (isRecord(value)) return undoObject(value, shape, undo, depth + 1);
  const items = value as unknown[];
  let copy: unknown[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const itemShape = shape.item(index);
    const item = itemShape ? undoValue(items[index], itemShape, undo, depth + 1) : items[index];
    if (Object.is(item, items[index])) continue;
    copy ??= [...items];
    copy[index] = item;
  }
  return copy ?? items;
}

function fromText(text: string, shape: Shape, undo: Undo): unknown {
  if (shape.spellings?.has(text)) return shape.spellings.get(text);
  if (shape.acceptsTypeOf(text)) return text;
  // A text that is not JSON costs an exception, however short it is.
  undo.textLeft = (undo.textLeft ?? 0) - Math.max(text.length, 32);
  if (undo.textLeft < 0) return text;
  let value = parsed(text, text);
  // Digits beyond 2^53 become a number only if that number is written with the very same digits.
  if (value === text && /^-?\d+$/.test(text) && String(Number(text)) === text) value = Number(text);
  if (typeof value === 'number' && !isExact(value, text)) return text;
  return shape.acceptsTypeOf(value) ? value : text;
}

function isExact(value: number, text: string): boolean {
  return (
    Math.abs(value) <= Number.MAX_SAFE_INTEGER ||
    (Number.isFinite(value) && (String(value) === text || /e/i.test(text)))
  );
}

function undoObject(object: JsonObject, union: Shape, undo: Undo, depth: number): JsonObject {
  const branch = union.branchFor(object);
  let copy: JsonObject | undefined;
  for (const key in object) {
    const sent = object[key];
    const real = undo.aliases?.get(key);
    if (real === undefined && (typeof sent === 'number' || typeof sent === 'boolean')) continue;
    const name = real !== undefined && union.property(real) && !Object.hasOwn(object, real) ? real : key;
    const own = branch.property(name);
    const shape = own ?? union.property(name);
    let value = sent;
    if (!shape) {
      const others = depth === 0 && key === APPROVAL_TOKEN ? undefined : branch.others;
      if (others) value = undoValue(sent, others, undo, depth);
    } else if (isBlank(sent, own, undo) && !branch.requires(name)) value = OMIT;
    else value = undoValue(sent, shape, undo, depth);
    if (name === key && Object.is(value, sent)) continue;
    copy ??= { ...object };
    if (name !== key || value === OMIT) delete copy[key];
    if (value !== OMIT) setOwn(copy, name, value);
  }
  return copy ?? object;
}

/** Whether a value only says "nothing". `shape` is undefined for a property of another branch than the chosen one. */
function isBlank(value: unknown, shape: Shape | undefined, undo: Undo): boolean {
  if (value === null) return (undo.mistakes || undo.strictNulls) === true && !shape?.acceptsTypeOf(null);
  return value === '' && undo.mistakes === true && !shape?.takesEmptyText;
}
