import type { JsonSchema } from '@apcore/core';
import { LONG_INTEGER } from '../http/exact-json.js';
import type { CommandDoc, Dialect, OperandDoc, OptionDoc, ValueDoc } from './help/model.js';
import { firstSentence } from './help/plain-text.js';
import { isSecret } from './safety/hazards.js';

const INTEGER = /^<?(?:n|num|number|count|depth|u?int(?:eger|s|32|64)?|integer range|lines|levels|port)>?$/i;
/** These name the parser's type and not a count, so the value may be an ID with more digits than a number holds. */
const ANY_INTEGER = /^(?:INTEGER|u?int(?:64)?)$/;
const NUMBER = /^<?(?:float(?:32|64| range)?|(?:fractional )?seconds)>?$/i;
const REPEATS = /\b(?:can|may) be (?:\w+ (?:several|multiple|many) times|\w+ more than once|repeated)|\(repeatable\)/i;
/** These print the choices that their parser enforces. Choices written by a person are often incomplete. */
const EXACT_CHOICES: Dialect[] = ['argparse', 'click', 'clap'];

/** The name of the input for a flag: `--max-count` is `max_count`, and `-C` stays `C`. */
export function propertyName(flag: string): string {
  const name = flag.replace(/^-+/, '').replace(/[^A-Za-z0-9]+/g, '_');
  return /^[A-Za-z]/.test(name) ? name : `opt_${name === '_' ? flag.charCodeAt(1) : name}`;
}

/** The schema of the input for an option. */
export function optionSchema(option: OptionDoc, dialect: Dialect): JsonSchema {
  const { value } = option;
  const summary = firstSentence(option.description.replace(/ *\[(?:possible values:[^\]]*|required)\]/, ''), 160);
  if (!value) return { type: 'boolean', description: summary || option.flag };

  const choices = choicesOf(option);
  const isList = /^<[A-Z]+S>$/.test(value.placeholder) && !/^<(?:STATUS|ADDRESS)>$/.test(value.placeholder);
  const exact = choices && EXACT_CHOICES.includes(dialect) && !isList && !value.optional;
  const item: JsonSchema = exact ? { type: 'string', enum: choices } : { type: scalarType(option.flag, value) };
  const hint = choices && !exact ? `Values: ${choices.join(', ')}.` : '';
  const description = [summary || `${option.flag} ${value.placeholder}`, summary && hint].filter(Boolean);
  const notes = {
    description: description
      .map((text, index) => (index < description.length - 1 ? text.replace(/\.?$/, '.') : text))
      .join(' '),
    ...(isSecret(option) && { 'x-sensitive': true }),
  };
  if (value.optional) return { type: ['boolean', item.type], ...notes };
  if (typeof value.spread === 'number') {
    return { type: 'array', items: { type: 'string' }, minItems: value.spread, maxItems: value.spread, ...notes };
  }
  if (value.spread || option.repeatable) return { type: 'array', items: item, ...notes };
  if (!exact && (value.joining === 'colon' || REPEATS.test(option.description)))
    return { type: [item.type, 'array'], items: item, ...notes };
  if (ANY_INTEGER.test(value.placeholder) && !/[([]default/.test(option.description))
    return { type: ['integer', 'string'], pattern: LONG_INTEGER, ...notes };
  return { ...item, ...notes };
}

function scalarType(flag: string, { placeholder }: ValueDoc): string {
  // The tests of `find` take +N and 10k.
  if (/^-\w\w/.test(flag) && /^n$/i.test(placeholder)) return 'string';
  return INTEGER.test(placeholder) ? 'integer' : NUMBER.test(placeholder) ? 'number' : 'string';
}

/** The values that the help of an option lists. */
export function choicesOf({ value, description }: OptionDoc): string[] | undefined {
  const inline = /^[<[({]?([\w.-]+(?:[|,][\w.-]+)+)[>\])}]?(?:$| )/.exec(value?.placeholder ?? '')?.[1];
  if (inline && (inline.includes('|') || value?.placeholder.startsWith('{'))) return inline.split(/[|,]/);
  const listed = /\[possible values: ([^\]]+)\]|\b[Oo]ne of:? \(?([\w-]+(?:(?:, ?|\|)[\w-]+)+)/.exec(description);
  const piped = /[:(] ?(\w[\w-]*(?:\|[\w-]+)+)(?:$|[ ).])/.exec(description);
  return (listed?.[1] ?? listed?.[2] ?? piped?.[1])?.split(/, ?|\|/);
}

/** The schema of the input for an operand. */
export function operandSchema(operand: OperandDoc, command: CommandDoc): JsonSchema {
  const item = { type: 'string', ...(operand.choices && { enum: operand.choices }) };
  const shared = operand.name === 'args' ? 'The operands, one an item, in the order of the usage.' : undefined;
  const description = firstSentence(command.terms.get(operand.name) ?? '', 160) || shared;
  const schema = operand.many ? { type: 'array', items: item, ...(operand.required && { minItems: 1 }) } : item;
  return {
    ...schema,
    ...(description && { description }),
    ...(/^(?:password|passphrase|token|secret)$/.test(operand.name) && { 'x-sensitive': true }),
  };
}
