import { describeCommand } from './command-doc.js';
import { joinDocuments, narrowDocument, runsAlone } from './documents.js';
import type { CommandDoc, HelpDocument } from './help/model.js';
import { mergeOptions } from './help/option-list.js';
import { firstSentence } from './help/plain-text.js';
import type { HelpSource } from './help-source.js';
import { type KnownProgram, knownCommand } from './known-programs.js';
import type { CommandOverride } from './overrides.js';

const MAX_COMMANDS = 2000;
const AT_ONCE = 4;
const NOT_WORTH_A_MODULE = new Set(['help', 'completion', 'completions']);

/** How far a scan goes and whom it asks. */
export interface TreeOptions {
  source: HelpSource;
  known: KnownProgram;
  depth: number;
  /** Only these subcommands, each as its words. */
  only?: string[][];
  overrideOf(path: readonly string[]): CommandOverride;
  /** Whether subcommands may be run for their help. `commands` are those that nothing else describes. */
  mayProbe(commands: string[]): Promise<boolean>;
  /** Consent was given beforehand, so commands that have a man page are probed too. */
  probeAll: boolean;
  onRead(command: string, total: number): void;
  onSkip(command: string, reason: string): void;
  onWarning(text: string): void;
}

interface Node {
  path: string[];
  summary: string;
  usage?: string;
  parent?: CommandDoc;
  document?: HelpDocument;
  /** The document whose list of commands has it. */
  listedIn?: HelpDocument;
  /** Why it is scanned only on request. */
  omission?: string;
  /** The parent's help says all that there is to say, or the text was saved. */
  settled: boolean;
}

/** Walks the subcommands of a program, level by level, and returns those that can be run. */
export async function readCommandTree(name: string, root: HelpDocument, options: TreeOptions): Promise<CommandDoc[]> {
  const { source, known } = options;
  const commands: CommandDoc[] = [];
  let level: Node[] = [
    { path: [name], summary: '', document: await withOptionsPage(name, root, options), settled: true },
  ];
  let total = 0;
  while (level.length > 0) {
    total += level.length;
    await inBatches(level, async (node) => {
      const saved = source.saved(node.path);
      if (saved && node.parent) Object.assign(node, { document: saved, settled: true });
      if (!node.settled) node.document = await source.manual(node.path);
      if (node.document) options.onRead(node.path.join(' '), total);
    });
    const unread = level.filter((node) => !node.settled && (options.probeAll || !node.document));
    if (unread.length > 0 && (await options.mayProbe(unread.map((node) => node.path.join(' '))))) {
      await inBatches(unread, async (node) => {
        const manual = node.document;
        node.document = joinDocuments(await source.probe(node.path, [known.helpFlag ?? '--help']), manual);
        // Every command of `systemctl` prints the same help, so its line in that list is all that there is.
        if (!node.document && node.listedIn && source.printedParentHelp.has(node.path.join(' ')))
          node.document = { ...narrowDocument(node.listedIn, name, node.path.at(-1) ?? ''), options: [] };
        if (!manual) options.onRead(node.path.join(' '), total);
      });
    }

    const next: Node[] = [];
    for (const node of level) {
      const command = describeCommand(node.document, {
        ...node,
        override: options.overrideOf(node.path),
        unsupported: knownCommand(known, node.path).omit,
      });
      const children = childrenOf(node, command, options);
      const wanted = !options.only || options.only.some((words) => startsWith(node.path.slice(1), words));
      const isGroup = children.some(({ omission }) => !omission) && !(node.document && runsAlone(node.document));
      const about = (text: string) => options.onWarning(`${node.path.join(' ')}: ${text}`);
      if (wanted && !isGroup) commands.push(command);
      else for (const warning of command.warnings) about(warning);
      for (const line of node.document?.unreadCommands ?? []) about(`could not read the command line: ${line}`);
      for (const child of children) {
        const line = child.path.join(' ');
        if (!isWanted(child.path.slice(1), options.only)) continue;
        if (child.omission) options.onSkip(line, `${child.omission}; name it with --command to scan it`);
        else if (child.path.length > options.depth + 1)
          options.onSkip(line, `deeper than ${options.depth} subcommands`);
        else if (total + next.length >= MAX_COMMANDS)
          options.onSkip(line, `past the limit of ${MAX_COMMANDS} commands`);
        else next.push(child);
      }
    }
    level = next;
  }
  return commands;
}

/** Adds the options that a program lists on a page of their own, as `kubectl options` does. */
async function withOptionsPage(name: string, root: HelpDocument, options: TreeOptions): Promise<HelpDocument> {
  if (!root.optionsPage) return root;
  const { source } = options;
  const path = [name, root.optionsPage];
  const line = path.join(' ');
  const page = source.saved(path) ?? ((await options.mayProbe([line])) ? await source.probe(path, []) : undefined);
  if (!page) {
    options.onWarning(
      `the options that '${line}' lists are not offered. Scan with --probe, or save that text as a help file`,
    );
    return root;
  }
  options.onRead(line, 1);
  const global = page.options.map((option) => ({ ...option, global: true }));
  return { ...root, options: mergeOptions(global, root.options), unread: [...root.unread, ...page.unread] };
}

function childrenOf({ path, document, summary }: Node, described: CommandDoc, options: TreeOptions): Node[] {
  const command = { ...described, summary: summary || described.summary };
  const program = path[0] ?? '';
  const listed = new Map(document?.commands);
  const inUsage =
    listed.size > 0 || options.overrideOf(path).usage
      ? []
      : (document?.forms.flatMap((form) => form.words.slice(0, 1)) ?? []);
  const asked = (options.only ?? [])
    .filter((words) => startsWith(words, path.slice(1)))
    .map((words) => words[path.length - 1]);
  const more = listed.size > 0 ? knownCommand(options.known, path).more : undefined;
  for (const [word, summary] of Object.entries(more ?? {}))
    if (!listed.has(word) || listed.get(word)?.onlyInManual) listed.set(word, { summary });
  for (const word of asked) if (word && !listed.has(word) && !inUsage.includes(word)) listed.set(word, { summary: '' });

  const children: Node[] = [];
  for (const [word, { summary, usage, onlyInManual }] of listed) {
    const listedIn = document?.commands.has(word) ? document : undefined;
    // Where the commands worth having are known, the rest of the man page's list is plumbing.
    const omission = more && onlyInManual ? 'only the man page lists it' : undefined;
    children.push({ path: [...path, word], summary, usage, parent: command, listedIn, omission, settled: false });
  }
  for (const word of new Set(inUsage)) {
    const narrowed = document && narrowDocument(document, program, word);
    // The options of a parent that has no help of its own for each subcommand are already in the narrowed document.
    const parent = { ...command, options: [] };
    children.push({
      path: [...path, word],
      summary: narrowed?.summary ?? '',
      parent,
      document: narrowed,
      settled: true,
    });
  }
  return children.map((child) => {
    const word = child.path.at(-1) ?? '';
    const omission = NOT_WORTH_A_MODULE.has(word) ? 'it only explains the program' : child.omission;
    return { ...child, summary: firstSentence(child.summary), omission: asked.includes(word) ? undefined : omission };
  });
}

function isWanted(words: string[], only?: string[][]): boolean {
  return !only || only.some((wanted) => startsWith(words, wanted) || startsWith(wanted, words));
}

function startsWith(words: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((word, index) => words[index] === word);
}

async function inBatches<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const queue = items.values();
  const worker = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
}
