import type { ModuleDescriptor, ModuleExample } from '@apcore/core';
import { describeTool, displayOf, stringifyJson } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import { definitions, flagRow } from '../terminal/definitions.js';
import { jsonText, safe, shellWord, truncate } from '../terminal/text.js';
import { choiceText, isSwitch, type ListedField, listFields, OWN_FLAGS } from './fields.js';
import { Shape } from './shape.js';

function valueWord(shape: Shape): string {
  const types = [...shape.types].filter((type) => type !== 'null' && type !== 'boolean');
  if (!shape.isOpen) return 'choice';
  if (types.length === 1 && types[0] === 'array' && !shape.item.types.has('array')) return valueWord(shape.item);
  return (
    [...new Set(types.map((type) => (type === 'object' || type === 'array' ? 'json' : type)))].join('|') || 'value'
  );
}

/** A field's flag, and what it is for. */
export function fieldRow({ flag, shape, required }: ListedField): [string, string] {
  const repeats = shape.types.has('array');
  const { choices, isOpen } = repeats ? shape.item : shape;
  const takesValue = [...shape.types].some((type) => type !== 'boolean' && type !== 'null');
  const term = isSwitch(shape)
    ? `--${flag}${takesValue ? ` [${valueWord(shape)}]` : ''}, --no-${flag}`
    : `--${flag} <${valueWord(shape)}>`;
  const facts = [
    required && shape.default === undefined && 'required',
    repeats && 'repeatable',
    !isOpen && `one of ${choices.map(choiceText).join(', ')}`,
    shape.sensitive && 'sensitive: prefer --input',
    shape.default !== undefined && !shape.sensitive && `default: ${jsonText(shape.default)}`,
  ].filter(Boolean);
  return [
    term,
    [truncate(shape.description ?? '', 600), facts.length > 0 && `(${facts.join('; ')})`].filter(Boolean).join(' '),
  ];
}

/** An example as a command line that can be pasted. */
export function exampleLine(command: string, { inputs }: ModuleExample, fields: readonly ListedField[]): string {
  const words = Object.entries(inputs).map(([name, value]) => {
    const field = fields.find(({ path }) => path.length === 1 && path[0] === name);
    if (
      !field ||
      value === null ||
      (typeof value === 'string' && (field.shape.types.size !== 1 || /\p{Cc}/u.test(value)))
    )
      return undefined;
    if (typeof value === 'boolean' && isSwitch(field.shape)) return shellWord(`--${value ? '' : 'no-'}${field.flag}`);
    const text = typeof value === 'string' ? value : stringifyJson(value);
    return `${shellWord(`--${field.flag}`)}${text.startsWith('-') && typeof value === 'string' ? '=' : ' '}${shellWord(text)}`;
  });
  if (!words.includes(undefined)) return [command, ...words].join(' ');
  return `echo ${shellWord(jsonText(inputs))} | ${command} --input -`.replace(/^echo/, 'printf %s');
}

export function commandFor({ name, commands }: Session, id: string): string {
  return `${name} ${commands.has(id) || id === 'help' ? 'call ' : ''}${id}`;
}

/** What a module's annotations mean for the person who calls it. */
export function behaviour({ annotations: a }: ModuleDescriptor): string {
  const traits = [
    a.readonly && 'only reads',
    a.destructive && 'is destructive',
    a.requiresApproval && 'needs approval',
    a.streaming && 'streams',
  ].filter(Boolean);
  return traits.length > 0 ? `It ${traits.join(' and ')}.` : '';
}

export function moduleHelp(session: Session, module: ModuleDescriptor): string {
  const { columns } = session.streams;
  const command = commandFor(session, module.moduleId);
  const fields = listFields(new Shape(module.inputSchema));
  const required = fields.filter(
    (field) => field.required && field.path.length === 1 && field.shape.default === undefined,
  );
  const shadowed = OWN_FLAGS.filter(({ name }) => fields.some(({ flag }) => flag === name));
  const examples = module.examples.map(
    (example) => `  # ${truncate(example.title, 200)}\n  ${exampleLine(command, example, fields)}`,
  );
  const sections = [
    ['Usage:', command, ...required.map((field) => fieldRow(field)[0].replace(', ', '|')), '[options]'].join(' '),
    describeTool(module, { surface: 'cli' }),
    displayOf(module, 'cli').documentation,
    behaviour(module),
    definitions('Fields', fields.map(fieldRow), columns),
    examples.length > 0 && `Examples:\n${examples.join('\n\n')}`,
    definitions('Options', OWN_FLAGS.filter((flag) => !shadowed.includes(flag)).map(flagRow), columns),
    definitions(
      `Options that go before ${module.moduleId}, since a field has their name`,
      shadowed.map(flagRow),
      columns,
    ),
  ];
  return `${safe(sections.filter(Boolean).join('\n\n'))}\n`;
}
