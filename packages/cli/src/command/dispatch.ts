import { didYouMean } from '@apcore/core/kit';
import { callModule, namesModule } from '../call/call.js';
import type { Session } from '../session/session.js';
import { CALL_FLAGS, GLOBAL_FLAGS, usageError } from './flags.js';
import { runCommand } from './run-command.js';
import type { Flag } from './types.js';
import { findFlag, flagWord, takeFlag } from './words.js';

const VERSION_FLAG: Flag = { name: 'version', short: 'V', description: 'Show the version' };
export const LEADING_FLAGS = [...GLOBAL_FLAGS, ...CALL_FLAGS, VERSION_FLAG];

/** Reads our own flags off the front of `words`. Whatever a module's fields are called, these are never its. */
function takeLeadingFlags(session: Session, words: string[]): void {
  for (let word = flagWord(words[0] ?? ''); word; word = flagWord(words[0] ?? '')) {
    words.shift();
    const flag = findFlag(LEADING_FLAGS, word);
    if (!flag) {
      const hint = didYouMean(
        word.spelling,
        LEADING_FLAGS.map(({ name }) => `--${name}`),
      );
      throw usageError(
        `Unknown flag ${word.spelling}.${hint}`,
        'The flags of a command or a module go after its name.',
      );
    }
    takeFlag(flag, word, words, session.flags);
  }
}

/** Runs the built-in command that the line names, or else the module. */
export async function dispatch(session: Session, argv: readonly string[]): Promise<number | undefined> {
  const { flags, commands } = session;
  const words = [...argv];
  if (words[0] === '__complete') return (await import('../shell/complete.js')).complete(session, words.slice(1));
  session.errorsAsJson = /(^| )--format[= ]jsonl?( |$)/.test(words.join(' '));
  takeLeadingFlags(session, words);
  if (flags.on('version')) {
    await session.write(`${session.name} ${session.version}\n`);
    return 0;
  }
  if (words[0] === 'help') {
    words.shift();
    flags.add({ name: 'help', description: '' }, true);
  }
  const [name] = words;
  if (name === undefined) return (await import('./overview.js')).printOverview(session);
  if (name === 'call' && commands.has(name)) {
    words.shift();
    takeLeadingFlags(session, words);
    if (words.length > 0) return callModule(session, words);
  }
  const entry = commands.get(name);
  if (!entry || (entry.yieldsToModules && (await namesModule(session, words)))) return callModule(session, words);
  const { default: command } = await entry.load();
  return runCommand(session, name, { ...command, summary: entry.summary }, words.slice(1));
}
