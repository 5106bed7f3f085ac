import { type Flags, usageError } from './flags.js';
import type { Flag } from './types.js';

/** A word that starts with a dash, taken apart. */
export interface FlagWord {
  /** As typed, without its value. */
  spelling: string;
  name: string;
  /** What followed `=`. */
  inline: string | undefined;
}

export function flagWord(word: string): FlagWord | undefined {
  const match = /^(--([^=]+)|-([A-Za-z]))(?:=(.*))?$/s.exec(word);
  return match ? { spelling: match[1] ?? '', name: match[2] ?? match[3] ?? '', inline: match[4] } : undefined;
}

/** Takes a flag's value off the front of `rest`. One dash may start a value, as in `-5`; two start the next flag. */
export function takeValue({ spelling, inline }: FlagWord, rest: string[]): string {
  const value = inline ?? (/^--[^-\s]\S*$/.test(rest[0] ?? '') ? undefined : rest.shift());
  if (value !== undefined) return value;
  throw usageError(
    `${spelling} needs a value.`,
    rest[0] && `If ${rest[0]} is its value, write ${spelling}=${rest[0]}.`,
  );
}

export function findFlag(known: readonly Flag[], { name }: FlagWord): Flag | undefined {
  const kebab = name.replaceAll('_', '-');
  return known.find((flag) => [flag.name, flag.short, flag.negatable && `no-${flag.name}`].includes(kebab));
}

export function takeFlag(flag: Flag, word: FlagWord, rest: string[], flags: Flags): void {
  if (!flag.value && word.inline !== undefined) throw usageError(`${word.spelling} takes no value.`);
  flags.add(flag, flag.value ? takeValue(word, rest) : !/^no[-_]/.test(word.name));
}
