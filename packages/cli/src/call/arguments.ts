import type { JsonObject } from '@apcore/core';
import { didYouMean, isRecord, setOwn } from '@apcore/core/kit';
import { type Flags, usageError } from '../command/flags.js';
import { type FlagWord, findFlag, flagWord, takeFlag, takeValue } from '../command/words.js';
import { type Field, findField, isSwitch, listFields, OWN_FLAGS, RESERVED } from './fields.js';
import type { Shape } from './shape.js';
import { readValues } from './values.js';

/** A value that a flag gives to a place in the inputs. */
export type Assignment = [path: string[], value: unknown];

/** Takes the reserved flags out of a module's words, and gives the rest. */
export function takeReserved(words: readonly string[], flags: Flags): string[] {
  const rest = [...words];
  const kept: string[] = [];
  for (let text = rest.shift(); text !== undefined; text = rest.shift()) {
    const word = text.startsWith('--') ? flagWord(text) : undefined;
    const flag = word && findFlag(OWN_FLAGS, word);
    if (flag && RESERVED.has(flag.name)) takeFlag(flag, word, rest, flags);
    else kept.push(text);
  }
  return kept;
}

function switchValue(word: FlagWord, rest: string[], { types }: Shape): string | boolean {
  const takesMore = [...types].some((type) => type !== 'boolean' && type !== 'null');
  const next = rest[0] ?? '--';
  const follows = /^(true|false)$/.test(next) || (takesMore && !flagWord(next) && next !== '--');
  return word.inline ?? (follows ? rest.shift() : undefined) ?? true;
}

function unknownFlag({ spelling }: FlagWord, root: Shape): Error {
  const fields = listFields(root).flatMap(({ flag, shape }) => (isSwitch(shape) ? [flag, `no-${flag}`] : flag));
  const known = [...fields, ...OWN_FLAGS.map(({ name }) => name)].map((name) => `--${name}`);
  return usageError(`Unknown flag ${spelling}.${didYouMean(spelling, known)}`);
}

/** Reads the words after a module's name. Our own flags go into `flags`, unless a field has their name. */
export function readArguments(words: readonly string[], root: Shape, flags: Flags): Assignment[] {
  const rest = [...words];
  const given = new Map<string, Field & { spelling: string; values: (string | boolean)[] }>();
  const give = (field: Field, { spelling }: FlagWord, value: string | boolean) => {
    const key = JSON.stringify(field.path);
    const entry = given.get(key) ?? { ...field, spelling, values: [] };
    entry.values.push(value);
    given.set(key, entry);
  };
  for (let text = rest.shift(); text !== undefined; text = rest.shift()) {
    const word = flagWord(text);
    if (!word)
      throw usageError(
        `Unexpected "${text.slice(0, 80)}". Each value needs its flag, and a value with spaces needs quotes.`,
      );
    const isStdin = word.name === 'input' && (word.inline ?? rest[0]) === '-';
    const field = isStdin ? undefined : findField(root, word.name);
    const negated = /^no[-_]/.test(word.name) ? findField(root, word.name.slice(3)) : undefined;
    const own = findFlag(OWN_FLAGS, word);
    if (field) give(field, word, isSwitch(field.shape) ? switchValue(word, rest, field.shape) : takeValue(word, rest));
    else if (negated && isSwitch(negated.shape) && word.inline === undefined) give(negated, word, false);
    else if (own) takeFlag(own, word, rest, flags);
    else if (root.takesAnyKey && root.names.length === 0) {
      const name = word.name.replace(/^arg-/, '');
      give({ path: [name], shape: root.property(name) }, word, takeValue(word, rest));
    } else throw unknownFlag(word, root);
  }
  return [...given.values()]
    .sort((a, b) => a.path.length - b.path.length)
    .map(({ path, shape, spelling, values }) => [path, readValues(values, shape, spelling)]);
}

/** Puts the flags' values into the inputs, over what is there. */
export function assign(inputs: JsonObject, assignments: readonly Assignment[]): JsonObject {
  for (const [path, value] of assignments) {
    let parent = inputs;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(parent, key) || !isRecord(parent[key])) setOwn(parent, key, {});
      parent = parent[key] as JsonObject;
    }
    setOwn(parent, path.at(-1) ?? '', value);
  }
  return inputs;
}
