import { fail } from '@apcore/core/kit';
import type { OperandSetting, OptionSetting, ProgramSettings } from './settings.js';

type Inputs = Record<string, unknown>;

/**
 * The arguments for one call. Options go in the order of the settings, never the caller's: `find -delete -name x`
 * deletes everything.
 */
export function buildArguments(settings: ProgramSettings, given: Inputs): string[] {
  const { command = [], options = {}, operands = [] } = settings;
  const inputs = new Map(Object.entries(given).filter(([, value]) => value !== null && value !== undefined));
  for (const [name, value] of inputs) {
    const known = Object.hasOwn(options, name) || name === settings.stdin || operands.some((o) => o.name === name);
    if (!known) throw refuse(name, 'is not an option or operand of this command');
    if (
      settings.refuse_at_files &&
      name !== settings.stdin &&
      [value].flat().some((item) => String(item).startsWith('@'))
    ) {
      throw refuse(name, 'starts with @, so the program would read options from that file');
    }
  }
  for (const [name, value] of Object.entries(settings.json ?? {})) if (!inputs.has(name)) inputs.set(name, value);

  checkPlaces(operands, inputs);

  const used = Object.entries(options).filter(([name]) => inputs.has(name));
  const optionsWhere = (wanted: (option: OptionSetting) => boolean) =>
    used.filter(([, option]) => wanted(option)).flatMap(([name, option]) => spell(name, option, inputs.get(name)));
  const followsOperand = ({ after }: OptionSetting) => operands.some(({ name }) => name === after);
  const argv = [
    ...command.flatMap((word, level) => [...optionsWhere((option) => option.level === level), word]),
    ...(settings.fixed_args ?? []),
    ...optionsWhere(
      (option) => !option.trailing && !followsOperand(option) && (option.level ?? command.length) >= command.length,
    ),
  ];

  // A list of values would run on into the operands.
  const openList = used.some(([, option]) => option.value === 'spread');
  let ended = false;
  for (const { name, after_dashes: afterDashes, allow_dash: allowDash } of operands) {
    const values = inputs.has(name) ? [inputs.get(name)].flat().map((item) => toText(name, item)) : [];
    const dashed = values.some(looksLikeOption);
    if (dashed && !allowDash) throw refuse(name, `${DASH_PROBLEM}. For a file, write ./ before its name`);
    if (!ended && values.length > 0 && (afterDashes || dashed || (openList && allowDash))) {
      argv.push('--');
      ended = true;
    }
    for (const value of values) argv.push(value);
    argv.push(...optionsWhere((option) => option.after === name && !option.trailing));
  }
  return [...argv, ...optionsWhere((option) => option.trailing === true)];
}

/** Keeps an operand from landing in the place of one that an option can replace, like the pattern of `grep -e`. */
function checkPlaces(operands: OperandSetting[], inputs: Map<string, unknown>): void {
  const isGiven = (name: string) => [inputs.get(name) ?? []].flat().some((value) => value !== false);
  for (const [index, { name, replaced_by: replacers }] of operands.entries()) {
    if (!replacers) continue;
    const replacer = replacers.find(isGiven);
    const later = operands.slice(index + 1).find((operand) => !operand.after_dashes && isGiven(operand.name));
    if (replacer && isGiven(name)) throw refuse(name, `cannot be given with '${replacer}', which takes its place`);
    if (later && !replacer && !isGiven(name)) {
      const choices = [name, ...replacers].map((choice) => `'${choice}'`).join(' or ');
      throw refuse(later.name, `needs ${choices} too, or the program would take it for '${name}'`);
    }
  }
}

const DASH_PROBLEM = 'starts with a dash, so the program could take it for an option';

function spell(name: string, option: OptionSetting, input: unknown): string[] {
  const { flag, value: joining, negation } = option;
  if (input === false) return negation ? [negation] : [];
  if (input === true) {
    if (joining === 'separate' || joining === 'spread') throw refuse(name, 'needs a value');
    return [flag];
  }
  if (!joining) throw refuse(name, 'must be true or false');

  const values = [input].flat().map((item) => toText(name, item));
  if (joining === 'equals') return values.map((value) => `${flag}=${value}`);
  if (joining === 'colon') return values.map((value) => `${flag}:${value}`);
  if (joining === 'attached') {
    if (values.includes('')) throw refuse(name, 'cannot be empty, or the program would take the next argument for it');
    return values.map((value) => flag + value);
  }
  if (values.some((value) => looksLikeOption(value) && !/^-\d[\d.]*[a-zA-Z]?$/.test(value)))
    throw refuse(name, DASH_PROBLEM);
  if (joining === 'spread') return values.length > 0 ? [flag, ...values] : [];
  return values.flatMap((value) => [flag, value]);
}

function looksLikeOption(value: string): boolean {
  return value.startsWith('-') && value !== '-';
}

function toText(name: string, value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') throw refuse(name, 'must be text or a number');
  if (value.includes('\0')) throw refuse(name, 'holds a NUL character, which no command line can carry');
  return value;
}

function refuse(name: string, problem: string): Error {
  return fail('GENERAL_INVALID_INPUT', `'${name}' ${problem}.`, { details: { field: name } });
}
