import type { Dialect, OperandDoc, OptionDoc, UsageForm } from './model.js';
import { parseOptionLine } from './option-line.js';
import { findOption } from './option-list.js';
import { parseUsageLine, type UsageNode } from './usage-grammar.js';

/** What is needed to tell the value of an option from an operand, and an operand from a subcommand. */
export interface UsageContext {
  dialect: Dialect;
  options: readonly OptionDoc[];
  /** How many bare words at the start are subcommands. Where placeholders are written `<x>`, all of them are. */
  literals: number;
}

/** Names that a usage line gives to the place of a subcommand. */
export const COMMAND_PLACE = /^(?:sub_?)?(?:command|cmd)$|^choice$/;
/** Authors forget the brackets of `username`. */
const LITERAL = /^(?!\w{3,}name$)[a-z][a-z0-9-]*$/;

/** Reads what follows the command's name in a usage line. `(start|stop) <x>` gives one form for each subcommand. */
export function readUsage(args: string, text: string, context: UsageContext): UsageForm[] {
  return branch(parseUsageLine(args.replace(/\(s\)(>?)/gi, '$1...').replace(/ ?\[ ?\.\.\. ?\]/g, '...')), context).map(
    ({ words, nodes }) => {
      const reader = new FormReader(context);
      reader.read(nodes, false);
      const { operands, options, neededFlags, marks } = reader;
      return { text, words, operands, options, neededFlags, optionsAfter: marks[0] };
    },
  );
}

function branch(nodes: UsageNode[], context: UsageContext, depth = 0): { words: string[]; nodes: UsageNode[] }[] {
  const isLiteral = (node?: UsageNode): node is UsageNode & { kind: 'word' } =>
    node?.kind === 'word' &&
    LITERAL.test(node.text) &&
    !COMMAND_PLACE.test(node.text) &&
    !isOptionsMark(node) &&
    !node.many;
  const start = nodes.findIndex((node) => node.kind === 'word' || !(isOnlyFlags(node) || isOptionsMark(node)));
  const first = nodes[start];
  const rest = nodes.slice(start + 1);
  if (depth >= context.literals) return [{ words: [], nodes }];
  if (isLiteral(first)) {
    return branch(rest, context, depth + 1).map((form) => ({ ...form, words: [first.text, ...form.words] }));
  }
  const isChoice =
    first?.kind === 'group' && !first.many && (depth === 0 || !first.optional) && first.choices.flat().length > 1;
  if (isChoice && first.choices.every(([head]) => isLiteral(head))) {
    const forms = first.choices.flatMap((choice) => branch([...choice, ...rest], context, depth + 1));
    return first.optional ? [{ words: [], nodes: rest }, ...forms] : forms;
  }
  return [{ words: [], nodes }];
}

/** Whether a node stands for the options in general, as `[OPTION]...`, `<option(s)>` and `[global options]` do. */
function isOptionsMark(node: UsageNode): boolean {
  const words = flagsOf(node);
  const isPhrase =
    node.kind === 'word' || (node.choices.length === 1 && node.choices.flat().every(({ kind }) => kind === 'word'));
  const [last = '', ...before] = words.toReversed();
  const isMark =
    /^(?:-?[<{]?)(?:[\w-]*[ _-])?(?:\w*options|option|flags?|opts|switches)(?:\.\.\.|\[\w+\])?[>}]?$/i.test(last);
  return isPhrase && isMark && !last.startsWith('--') && before.every((word) => /^[a-z]+$/i.test(word));
}

function isFlag(node: UsageNode | undefined): boolean {
  return node?.kind === 'word' && /^--?[^\s-]/.test(node.text);
}

function isOnlyFlags(node: UsageNode): boolean {
  return node.kind === 'word' ? isFlag(node) : node.choices.every((choice) => choice.every(isOnlyFlags));
}

function flagsOf(node: UsageNode): string[] {
  return node.kind === 'word' ? [node.text] : node.choices.flat().flatMap(flagsOf);
}

/** The snake_case name of a placeholder such as `<start-point>` or `FILE`. */
export function placeholderName(text: string): string {
  const core = text.replace(/^\[.*?\](?=[\w<])/, '');
  const isPair = /^<[^<>]+>=</.test(core);
  const named = isPair ? core : (/^<([^<>]+)>/.exec(core)?.[1] ?? core.replace(/\[.*/, ''));
  return named
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

class FormReader {
  readonly operands: OperandDoc[] = [];
  readonly options: OptionDoc[] = [];
  readonly neededFlags: string[] = [];
  /** For each `[options]`, the operand before it. */
  readonly marks: (string | undefined)[] = [];
  #afterDashes = false;
  readonly #context: UsageContext;

  constructor(context: UsageContext) {
    this.#context = context;
  }

  read(nodes: UsageNode[], optional: boolean, many = false): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (!node) continue;
      if (flagsOf(node).join() === '--') this.#afterDashes = true;
      else if (isOptionsMark(node)) this.marks.push(this.operands.at(-1)?.name);
      else if (isFlag(node) || (node.kind === 'group' && !node.optional && isOnlyFlags(node))) {
        index += this.#readFlags(node, nodes.slice(index + 1), optional, many);
      } else if (node.kind === 'group') this.#readGroup(node, optional, many);
      else this.#addOperand(node.text, !optional, many || node.many);
    }
  }

  #readGroup(group: UsageNode & { kind: 'group' }, optional: boolean, many: boolean): void {
    const before = this.operands.length;
    const isChoice = group.choices.length > 1;
    let widest = 0;
    let alias: string | undefined;
    const standIns: string[] = [];
    for (const [index, choice] of group.choices.entries()) {
      // `[-a|--all]` and `[-w|--workspace <name>]` name one option twice.
      const [short = '', ...more] = choice.flatMap(flagsOf);
      const [long = ''] = group.choices[index + 1]?.flatMap(flagsOf) ?? [];
      if (/^-\w$/.test(short) && more.length === 0 && /^--./.test(long) && !findOption(this.#context.options, short)) {
        alias = short;
        continue;
      }
      const [operands, options] = [this.operands.length, this.options.length];
      this.read(choice, optional || group.optional || isChoice, many || group.many);
      const option = this.options[options];
      if (option?.value && this.operands.length === operands) standIns.push(option.flag);
      widest = Math.max(widest, this.operands.length - operands);
      if (alias) this.options[options]?.aliases.push(alias);
      alias = undefined;
    }
    const added = this.operands.slice(before);
    if (added[0] && added.length === 1 && standIns.length > 0)
      Object.assign(added[0], { replacedBy: standIns, required: !optional && !group.optional });
    if (!isChoice || added.length <= widest) return;
    // Operands that exclude each other share one place on the command line.
    const names = [...new Set(added.map((operand) => operand.name))];
    this.operands.splice(before, added.length, {
      name: widest > 1 ? 'args' : names.length <= 2 ? names.join('_or_') : 'value',
      required: false,
      many: widest > 1 || added.some((operand) => operand.many),
      afterDashes: added.every((operand) => operand.afterDashes),
    });
  }

  /** Records the flags of `node` and returns how many of the following nodes are their value. */
  #readFlags(node: UsageNode, following: UsageNode[], optional: boolean, many: boolean): number {
    const { options, dialect } = this.#context;
    const parsed = flagsOf(node).flatMap((text) => parseOptionLine(text)?.options ?? []);
    const known = parsed.map((option) => findOption(options, option.flag)).find(Boolean);
    const next = following[0];
    const hasCandidate = next !== undefined && !isFlag(next) && !isOnlyFlags(next) && !parsed.some((o) => o.value);
    // `[--separator text]` shows a value even where the list of options forgets it.
    const isPair = optional && following.length === 1 && next?.kind === 'word' && !next.many;
    const documented = known && dialect !== 'npm' && !isPair;
    const takesNext =
      hasCandidate && (documented ? Boolean(known.value) : optional && (next.kind === 'word' || !next.optional));
    const placeholder = takesNext ? flagsOf(next).join('|') : undefined;
    const spread = takesNext ? known?.value?.spread : undefined;
    const repeated =
      takesNext && following[1]?.kind === 'group' && flagsOf(following[1]).includes(parsed[0]?.flag ?? '');

    const generated = dialect === 'argparse' || dialect === 'clap';
    if (!optional) this.neededFlags.push(...flagsOf(node).map((text) => text.replace(/[=[<].*/, '')));
    for (const option of parsed) {
      const letters = placeholder === undefined ? bundledFlags(option.flag, options) : undefined;
      if (letters) {
        for (const flag of letters)
          if (!findOption(options, flag)) this.options.push({ flag, aliases: [], description: '' });
        continue;
      }
      this.options.push({
        ...option,
        flag: findOption(options, option.flag)?.flag ?? option.flag,
        value: placeholder === undefined ? option.value : { placeholder, joining: 'separate' },
        repeatable: placeholder !== undefined && !spread && (many || repeated),
        required: generated && !optional && parsed.length === 1,
        after: this.operands.at(-1)?.name,
      });
    }
    if (!takesNext) return 0;
    if (spread === 'many') return next.kind === 'word' ? 2 : 1;
    return spread ?? (repeated ? 2 : 1);
  }

  #addOperand(text: string, required: boolean, many: boolean): void {
    const choices = /^\{(.+[,|].+)\}$/.exec(text)?.[1]?.split(/[,|]/);
    const name = choices ? 'choice' : placeholderName(text);
    if (!name) return;
    const last = this.operands.at(-1);
    // `FILE [FILE ...]` is one list.
    if (last?.name === name) last.many = true;
    else
      this.operands.push({
        name,
        required,
        many: many || /^(?:files|paths|args|arguments|commands|list)$/.test(name),
        afterDashes: this.#afterDashes,
        choices: choices?.every((choice) => /^[\w.+-]+$/.test(choice)) ? choices : undefined,
      });
  }
}

/** The switches that `-abc` stands for, unless it is a word such as `-verbose`. */
function bundledFlags(flag: string, options: readonly OptionDoc[]): string[] | undefined {
  if (!/^-[A-Za-z0-9]{2,}$/.test(flag) || findOption(options, flag)) return undefined;
  const letters = [...flag.slice(1)];
  const flags = letters.map((letter) => `-${letter}`);
  // `-Zscript` is one option with its value.
  if (findOption(options, flag.slice(0, 2))?.value) return [];
  const isWord = /^-(?=.*[aeiouy])[a-z]{4,}$/.test(flag) && letters.join() !== letters.toSorted().join();
  return isWord && !flags.every((short) => findOption(options, short)) ? undefined : flags;
}
