import type { Dialect, OperandDoc, OptionDoc, UsageForm } from './model.js';
import { parseOptionLine } from './option-line.js';
import { findOption } from './option-list.js';
import { parseUsageLine, type UsageNode } from './usage-grammar.js';

/** What is needed to tell the value of an option from an operand, and an operand from a subcommand. */
export interface UsageContext {
  dialect: Dialect;
  options: readonly OptionDoc[];
  /** Placeholders are written `<x>`, so a bare word is meant literally. */
  angles: boolean;
}

/** A usage with more has run into prose. */
const MAX_OPERANDS = 8;
const OPTIONS_MARK = /^<?(?:[\w-]*[ _-])?(?:options?|flags?|opts|switches)>?$/i;
/** Authors forget the brackets of `username`. */
const LITERAL = /^(?!\w{3,}name$)[a-z][a-z0-9-]*$/;

/** Reads what follows the command's name in a usage line. `(start|stop) <x>` gives one form for each subcommand. */
export function readUsage(args: string, text: string, context: UsageContext): UsageForm[] {
  return branch(parseUsageLine(args.replaceAll('(s)', '...')), context).map(({ words, nodes }) => {
    const reader = new FormReader(context);
    reader.read(nodes, false);
    return { text, words, operands: reader.operands, options: reader.options, needsFlag: reader.needsFlag };
  });
}

function branch(nodes: UsageNode[], context: UsageContext, depth = 0): { words: string[]; nodes: UsageNode[] }[] {
  const isLiteral = (node?: UsageNode): node is UsageNode & { kind: 'word' } =>
    node?.kind === 'word' && context.angles && LITERAL.test(node.text) && !OPTIONS_MARK.test(node.text) && !node.many;
  const start = nodes.findIndex((node) => node.kind === 'word' || !isOnlyFlags(node));
  const first = nodes[start];
  const rest = nodes.slice(start + 1);
  if (depth > 3) return [{ words: [], nodes }];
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
  needsFlag = false;
  #afterDashes = false;
  readonly #context: UsageContext;

  constructor(context: UsageContext) {
    this.#context = context;
  }

  read(nodes: UsageNode[], optional: boolean, many = false, outer?: string): void {
    let needs = outer;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (!node) continue;
      if (flagsOf(node).join() === '--') this.#afterDashes = true;
      else if (isFlag(node) || (node.kind === 'group' && !node.optional && isOnlyFlags(node))) {
        index += this.#readFlags(node, nodes.slice(index + 1), optional, many);
      } else if (node.kind === 'group') this.#readGroup(node, optional, many, needs);
      else if (!OPTIONS_MARK.test(node.text)) {
        const name = this.#addOperand(node.text, !optional, many || node.many, needs);
        if (optional) needs = name;
      }
    }
  }

  #readGroup(group: UsageNode & { kind: 'group' }, optional: boolean, many: boolean, needs?: string): void {
    const before = this.operands.length;
    const isChoice = group.choices.length > 1;
    let widest = 0;
    let alias: string | undefined;
    for (const [index, choice] of group.choices.entries()) {
      // `[-a|--all]` and `[-w|--workspace <name>]` name one option twice.
      const [short = '', ...more] = choice.flatMap(flagsOf);
      const [long = ''] = group.choices[index + 1]?.flatMap(flagsOf) ?? [];
      if (/^-\w$/.test(short) && more.length === 0 && /^--./.test(long) && !findOption(this.#context.options, short)) {
        alias = short;
        continue;
      }
      const [operands, options] = [this.operands.length, this.options.length];
      this.read(choice, optional || group.optional || isChoice, many || group.many, needs);
      widest = Math.max(widest, this.operands.length - operands);
      if (alias) this.options[options]?.aliases.push(alias);
      alias = undefined;
    }
    const added = this.operands.slice(before);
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
    const takesNext = hasCandidate && (documented ? Boolean(known.value) : optional && next.kind === 'word');
    const placeholder = takesNext ? flagsOf(next).join('|') : undefined;
    const spread = takesNext ? known?.value?.spread : undefined;
    const repeated =
      takesNext && following[1]?.kind === 'group' && flagsOf(following[1]).includes(parsed[0]?.flag ?? '');

    const generated = dialect === 'argparse' || dialect === 'clap';
    if (!optional) this.needsFlag = true;
    for (const option of parsed) {
      const bundle = /^-[A-Za-z0-9]{2,}$/.test(option.flag) && !findOption(options, option.flag);
      if (bundle) {
        const letters = options.length === 0 && !placeholder ? [...option.flag.slice(1)] : [];
        for (const letter of letters) this.options.push({ flag: `-${letter}`, aliases: [], description: '' });
        continue;
      }
      this.options.push({
        ...option,
        flag: findOption(options, option.flag)?.flag ?? option.flag,
        value: placeholder === undefined ? option.value : { placeholder, joining: 'separate' },
        repeatable: placeholder !== undefined && !spread && (many || repeated),
        required: generated && !optional && parsed.length === 1,
      });
    }
    if (!takesNext) return 0;
    if (spread === 'many') return next.kind === 'word' ? 2 : 1;
    return spread ?? (repeated ? 2 : 1);
  }

  #addOperand(text: string, required: boolean, many: boolean, needs?: string): string | undefined {
    const choices = /^\{(.+[,|].+)\}$/.exec(text)?.[1]?.split(/[,|]/);
    const name = choices ? 'choice' : placeholderName(text);
    if (!name) return undefined;
    const last = this.operands.at(-1);
    // `FILE [FILE ...]` is one list.
    if (last?.name === name) last.many = true;
    else
      this.operands.push({
        name,
        required,
        many: many || /^(?:files|paths|args|arguments)$/.test(name),
        afterDashes: this.#afterDashes,
        needs,
        choices,
      });
    return name;
  }
}

/** One list of operands that serves every form. Forms that disagree share a plain list named `args`. */
export function mergeOperands(forms: readonly UsageForm[]): OperandDoc[] {
  const lists = forms.map((form) => form.operands);
  const longest = lists.reduce((best, list) => (list.length > best.length ? list : best), []);
  const names = longest.map((operand) => operand.name);
  const fits = (list: OperandDoc[]) => list.every((operand) => names.includes(operand.name));
  if (names.length <= MAX_OPERANDS && lists.every(fits) && new Set(names).size === names.length) {
    return longest.map((operand) => {
      const uses = lists.map((list) => list.find((other) => other.name === operand.name));
      return {
        ...operand,
        required: uses.every((use) => use?.required),
        many: uses.some((use) => use?.many),
        afterDashes: uses.some((use) => use?.afterDashes),
        needs: uses.every((use) => !use || use.needs === operand.needs) ? operand.needs : undefined,
      };
    });
  }
  const dashed = lists.flat().find((operand) => operand.afterDashes && operand.name !== 'args');
  const args = { name: 'args', required: false, many: true };
  return dashed ? [args, { ...dashed, required: false, many: true, needs: undefined }] : [args];
}
