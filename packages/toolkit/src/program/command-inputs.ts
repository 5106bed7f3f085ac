import type { JsonSchema } from '@apcore/core';
import type { CommandDoc, Dialect, OperandDoc, OptionDoc } from './help/model.js';
import { choicesOf, operandSchema, optionSchema, propertyName } from './properties.js';
import type { OperandSetting, OptionSetting, ProgramSettings } from './run/settings.js';

/**
 * Help that a parser prints of itself, so that `--` ends the options and each option's arity is sure. In text that a
 * person wrote, an option misread as a switch could swallow the `--`.
 */
const HONOURS_DASHES: Dialect[] = ['argparse', 'clap', 'click', 'cobra', 'gnu', 'npm'];
const NEEDS_ANOTHER = /--\w[^.]* required|requires [^.]*--\w/;
const FORMAT_FLAG = /^--(?:format|output|output-format|message-format)$/;

/** One option or operand under the name that callers use. */
export type Input = { name: string } & ({ option: OptionDoc; level?: number } | { operand: OperandDoc });

/** Names every input of a command. A name is the same in all modules of the command. */
export function nameInputs(command: CommandDoc): Input[] {
  const taken = new Set<string>();
  const claim = (name: string, fallback: string) => {
    let free = taken.has(name) || name in Object.prototype ? fallback : name;
    while (taken.has(free)) free += '_';
    taken.add(free);
    return free;
  };
  const options = command.options.map((option) => {
    const name = propertyName(option.flag);
    return { name: claim(name, `${name}_option`), option };
  });
  const operands = command.operands.map((operand) => {
    const name = propertyName(operand.name);
    return { name: claim(name, operand.many && !name.endsWith('s') ? `${name}s` : `${name}_operand`), operand };
  });
  const inherited = command.inherited.map(({ option, level }) => {
    const name = propertyName(option.flag);
    // One letter means something else to each subcommand, so a global one is always marked.
    return { name: claim(name.length === 1 ? `global_${name}` : name, `global_${name}`), option, level };
  });
  return [...operands, ...options, ...inherited];
}

/** The input schema of a module that offers `inputs`, and the settings that turn them into arguments. */
export function describeInputs(
  command: CommandDoc,
  inputs: readonly Input[],
  preferJson: boolean,
): { schema: JsonSchema; settings: Pick<ProgramSettings, 'options' | 'operands' | 'stdin' | 'json'> } {
  const properties: Record<string, JsonSchema> = {};
  const required: string[] = [];
  const dependentRequired: Record<string, string[]> = {};
  const options: Record<string, OptionSetting> = {};
  const operands: OperandSetting[] = [];
  let json: ProgramSettings['json'];
  const operandInput = (wanted?: string) =>
    inputs.find((input) => 'operand' in input && input.operand.name === wanted)?.name;
  for (const input of inputs) {
    const { name } = input;
    if ('operand' in input) {
      const { operand } = input;
      properties[name] = operandSchema(operand, command);
      const honours = HONOURS_DASHES.includes(command.dialect) && command.documented && command.trailing.size === 0;
      const replacedBy = inputs
        .filter(
          (other) => 'option' in other && other.level === undefined && operand.replacedBy?.includes(other.option.flag),
        )
        .map((other) => other.name);
      if (replacedBy.length > 0)
        properties[name] = withRemark(properties[name], `Give this or ${replacedBy.join(' or ')}, not both.`);
      operands.push({
        name,
        ...(operand.afterDashes && { after_dashes: true }),
        ...(honours && { allow_dash: true }),
        ...(operand.replacedBy && { replaced_by: replacedBy }),
      });
      if (operand.required) required.push(name);
      const needed = (operand.needs ?? []).flatMap((other) => operandInput(other) ?? []);
      if (needed.length > 0) dependentRequired[name] = needed;
      continue;
    }
    const { option, level } = input;
    const { flag, value, negation } = option;
    const after = level === undefined && operandInput(option.after);
    properties[name] = optionSchema(option, command.dialect);
    options[name] = {
      flag,
      ...(value && { value: value.spread ? 'spread' : value.joining }),
      ...(negation && { negation }),
      // With the usage `tool <command> [options]`, an option of the program follows the subcommand.
      ...(level !== undefined && !option.after && { level }),
      ...(after && { after }),
      ...(command.trailing.has(flag) && { trailing: true }),
    };
    if (option.required) required.push(name);
    if (!preferJson || json) continue;
    if (flag === '--json' && !value && !NEEDS_ANOTHER.test(option.description)) json = { [name]: true };
    else if (FORMAT_FLAG.test(flag) && value && choicesOf(option)?.includes('json')) json = { [name]: 'json' };
  }
  const stdin = command.readsStdin && !('stdin_text' in properties) ? 'stdin_text' : undefined;
  if (stdin) properties[stdin] = { type: 'string', description: 'Text for standard input.' };
  return {
    schema: {
      type: 'object',
      properties,
      ...(required.length > 0 && { required }),
      ...(Object.keys(dependentRequired).length > 0 && { dependentRequired }),
      additionalProperties: false,
    },
    settings: {
      ...(operands.length > 0 && { operands }),
      ...(stdin && { stdin }),
      ...(json && { json }),
      ...(Object.keys(options).length > 0 && { options }),
    },
  };
}

function withRemark(schema: JsonSchema, remark: string): JsonSchema {
  const said = typeof schema.description === 'string' ? schema.description.replace(/\.?$/, '. ') : '';
  return { ...schema, description: said + remark };
}
