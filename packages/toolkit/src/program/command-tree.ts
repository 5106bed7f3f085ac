import { describeCommand, joinDocuments, narrowDocument, runsAlone } from './command-doc.js';
import type { CommandDoc, HelpDocument } from './help/model.js';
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
}

interface Node {
  path: string[];
  summary: string;
  parent?: CommandDoc;
  document?: HelpDocument;
  /** The parent's help says all that there is to say, or the text was saved. */
  settled: boolean;
}

/** Walks the subcommands of a program, level by level, and returns those that can be run. */
export async function readCommandTree(name: string, root: HelpDocument, options: TreeOptions): Promise<CommandDoc[]> {
  const { source, known } = options;
  const commands: CommandDoc[] = [];
  let level: Node[] = [{ path: [name], summary: '', document: root, settled: true }];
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
        if (!manual) options.onRead(node.path.join(' '), total);
      });
    }

    const next: Node[] = [];
    for (const node of level) {
      const command = describeCommand(node.document, { ...node, override: options.overrideOf(node.path) });
      const children = childrenOf(node, command, options);
      const wanted = !options.only || options.only.some((words) => startsWith(node.path.slice(1), words));
      if (wanted && (children.length === 0 || (node.document && runsAlone(node.document)))) commands.push(command);
      for (const child of children) {
        const line = child.path.join(' ');
        if (!isWanted(child.path.slice(1), options.only)) continue;
        if (child.path.length > options.depth + 1) options.onSkip(line, `deeper than ${options.depth} subcommands`);
        else if (total + next.length >= MAX_COMMANDS)
          options.onSkip(line, `past the limit of ${MAX_COMMANDS} commands`);
        else next.push(child);
      }
    }
    level = next;
  }
  return commands;
}

function childrenOf({ path, document, summary }: Node, described: CommandDoc, options: TreeOptions): Node[] {
  const command = { ...described, summary: summary || described.summary };
  const listed = new Map(document?.commands);
  const inUsage =
    listed.size > 0 || options.overrideOf(path).usage
      ? []
      : (document?.forms.flatMap((form) => form.words.slice(0, 1)) ?? []);
  const asked = (options.only ?? [])
    .filter((words) => startsWith(words, path.slice(1)))
    .map((words) => words[path.length - 1]);
  const more = listed.size > 0 ? knownCommand(options.known, path).more : undefined;
  for (const [word, text] of Object.entries(more ?? {})) if (!listed.has(word)) listed.set(word, text);
  for (const word of asked) if (word && !listed.has(word) && !inUsage.includes(word)) listed.set(word, '');

  const fromList = [...listed].map(([word, summary]) => ({ word, summary, document: undefined, parent: command }));
  // The options of a parent that has no help of its own for each subcommand are already in the narrowed document.
  const fromUsage = [...new Set(inUsage)].map((word) => {
    const narrowed = document && narrowDocument(document, word);
    return { word, summary: narrowed?.summary ?? '', document: narrowed, parent: { ...command, options: [] } };
  });
  return [...fromList, ...fromUsage]
    .filter(({ word }) => !NOT_WORTH_A_MODULE.has(word) || asked.includes(word))
    .map(({ word, summary, document, parent }) => ({
      path: [...path, word],
      summary: firstSentence(summary),
      parent,
      document,
      settled: document !== undefined,
    }));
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
