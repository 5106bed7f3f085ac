import { isRecord, parseJson } from '@apcore/core/kit';
import { notAChoice, usageError } from '../command/flags.js';
import { choiceText } from './fields.js';
import type { Shape } from './shape.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WORDS: Record<string, string> = {
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  object: 'a JSON object',
  array: 'a JSON array',
};

function asJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** One value of a flag, as the type that its field has. Whether it is valid is the executor's to say. */
function readValue(text: string, shape: Shape, spelling: string): unknown {
  const { types, choices } = shape;
  const takesText = types.has('string') || types.size === 0;
  const chosen = choices.findIndex((choice) => choiceText(choice) === text);
  // The word null is text wherever any text is allowed.
  if (chosen >= 0 && !(choices[chosen] === null && shape.isOpen && takesText)) return choices[chosen];
  if (!shape.isOpen) throw notAChoice(spelling, shape.sensitive ? '***' : text, choices.map(choiceText));
  if (types.size === 0) return text === 'null' ? null : (asJson(text) ?? text);
  if (text === 'null' && types.has('null') && !takesText) return null;
  if (types.has('boolean') && /^(true|false)$/.test(text)) return text === 'true';
  if ((types.has('number') || types.has('integer')) && NUMBER.test(text)) {
    const number = Number(text);
    const exact = Number.isFinite(number) && (Number.isSafeInteger(number) || !/^[+-]?\d+$/.test(text));
    const fits = types.has('number') || Number.isInteger(number);
    if (exact && fits && (!takesText || String(number) === text)) return number;
    if (!exact && !takesText) throw usageError(`The value of ${spelling} is too large to be kept exactly as a number.`);
  }
  const json = /^\s*[[{]/.test(text) ? asJson(text) : undefined;
  if (Array.isArray(json) ? types.has('array') : isRecord(json) && types.has('object')) return json;
  if (takesText) return text;
  const expected = [...types].map((type) => WORDS[type] ?? type).join(' or ');
  const inner = types.has('object')
    ? `Or set its fields one by one, as ${spelling}.${shape.names[0] ?? 'key'} <value>.`
    : undefined;
  throw usageError(`${spelling} needs ${expected}${shape.sensitive ? '' : `, not "${text.slice(0, 80)}"`}.`, inner);
}

/** The value of a field, from each time that its flag was given. A list collects them; otherwise the last one counts. */
export function readValues(given: readonly (string | boolean)[], shape: Shape, spelling: string): unknown {
  const read = (value: string | boolean, as: Shape) =>
    typeof value === 'string' ? readValue(value, as, spelling) : value;
  const last = given.at(-1) ?? '';
  const { types, item } = shape;
  if (!types.has('array')) return read(last, shape);
  const hasScalarForm = [...types].some((type) => type !== 'array' && type !== 'null');
  if (given.length === 1 && (hasScalarForm || (last === 'null' && types.has('null')))) return read(last, shape);
  return given.flatMap((value) => {
    const list = typeof value === 'string' && /^\s*\[/.test(value) ? asJson(value) : undefined;
    const isWhole = Array.isArray(list) && (!item.types.has('array') || list.every(Array.isArray));
    return isWhole ? list : [read(value, item)];
  });
}
