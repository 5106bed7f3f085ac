import type * as Commander from 'commander';
import type { Session } from '../session/session.js';
import { GLOBAL_FLAGS, notAChoice, usageError } from './flags.js';
import type { Command, Flag, Subcommand } from './types.js';

// Loaded on first use, and as CommonJS: importing it would have Node scan its source for exports first.
const commander = (): typeof Commander =>
  process.getBuiltinModule('node:module').createRequire(import.meta.url)('commander');

/** A command's own flags, then the global ones that it has not redefined. */
export function flagsOf({ flags = [] }: Command): Flag[] {
  return [...flags, ...GLOBAL_FLAGS.filter(({ name }) => !flags.some((flag) => flag.name === name))];
}

function addFlag(parser: Commander.Command, flag: Flag, group: string, session: Session): void {
  const { Option } = commander();
  const { name, short, value, description, choices } = flag;
  const text = choices ? `${description} (${choices.join(', ')})` : description;
  parser.addOption(
    new Option(`${short ? `-${short}, ` : ''}--${name}${value ? ` <${value}>` : ''}`, text).helpGroup(group),
  );
  parser.on(`option:${name}`, (given?: string) => session.flags.add(flag, given ?? true));
  if (!flag.negatable) return;
  parser.addOption(new Option(`--no-${name}`, `The opposite of --${name}`).helpGroup(group));
  parser.on(`option:no-${name}`, () => session.flags.add(flag, false));
}

/** Parses the words after a built-in command's name, and runs it. */
export async function runCommand(
  session: Session,
  name: string,
  top: Subcommand,
  words: string[],
): Promise<number | undefined> {
  const leading = session.flags.names.filter((flag) => flag !== 'help');
  const hasNothingToParse = words.length === 0 && session.flags.names.length === 0 && !top.args;
  if (hasNothingToParse && top.run) return (await top.run(session, [])) ?? undefined;
  const { Argument, Command: Parser, CommanderError } = commander();
  let code: number | undefined;
  let help = '';
  const collect = (text: string) => {
    help += text;
  };

  const declare = (parser: Commander.Command, command: Subcommand): void => {
    const { summary, details, args = [], examples, choices, run } = command;
    parser.summary(summary).description([summary, details].filter(Boolean).join('\n\n'));
    for (const arg of args) parser.addArgument(new Argument(arg));
    for (const [word, inner] of Object.entries(command.commands ?? {})) declare(parser.command(word), inner);
    if (examples)
      parser.addHelpText('after', `\nExamples:${examples.map((line) => `\n  ${session.name} ${line}`).join('')}`);
    const known = flagsOf(command);
    for (const flag of known)
      addFlag(parser, flag, GLOBAL_FLAGS.includes(flag) ? 'Global options:' : 'Options:', session);
    // A group's help is about its commands, and each of those lists the flags.
    if (!run) {
      for (const option of parser.options) option.hideHelp();
      return;
    }
    parser.action(async () => {
      for (const given of leading) {
        const flag = known.find((candidate) => candidate.name === given);
        if (!flag) throw usageError(`--${given} is for calling a module, not for "${name}".`);
        const value = session.flags.text(given) ?? '';
        if (flag.choices?.includes(value) === false) throw notAChoice(`--${given}`, value, flag.choices);
      }
      const [first] = parser.args;
      if (choices && first !== undefined && !choices.includes(first)) throw notAChoice(args[0] ?? name, first, choices);
      code = (await run(session, parser.args)) ?? undefined;
    });
  };

  const program = new Parser(session.name)
    .exitOverride()
    .enablePositionalOptions()
    .configureOutput({ writeOut: collect, writeErr: collect, outputError: () => {} });
  declare(program.command(name), top);
  try {
    await program.parseAsync([name, ...words, ...(session.flags.on('help') ? ['--help'] : [])], { from: 'user' });
    return code;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) await session.write(help);
    else if (help) session.note(help.trimEnd());
    else {
      const message = error.message
        .replace(/^error: (.)/, (_all, letter: string) => letter.toUpperCase())
        .replace(/\.?(?:\n\((.*)\))?$/, (_all, hint?: string) => (hint ? `. ${hint}` : '.'));
      throw usageError(message, `See \`${session.name} ${name} --help\`.`);
    }
    return error.exitCode === 0 ? 0 : 2;
  }
}
