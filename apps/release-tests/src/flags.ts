import type { Command } from './command.js';

/** The flags that the help of each command lists, by the command's words. */
export async function flagsOf(command: Command, words: string[] = []): Promise<Record<string, string[]>> {
  const help = await command.text(...words, '--help');
  const terms = [...help.matchAll(/^ {2}(-\S+(?: -\S+)?)/gm)].map(([, term = '']) => term);
  const flags = { [['apcore', ...words].join(' ')]: terms.flatMap((term) => term.match(/-[\w-]+/g) ?? []) };
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1] ?? '';
  for (const [, name = ''] of listed.matchAll(/^ {2}(?!help\b)(\w[\w-]*)/gm)) {
    Object.assign(flags, await flagsOf(command, [...words, name]));
  }
  return flags;
}
