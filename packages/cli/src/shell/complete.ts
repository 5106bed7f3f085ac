import type { ModuleDescriptor } from '@apcore/core';
import { displayOf } from '@apcore/core/kit';
import { choiceText, findField, isSwitch, listFields, OWN_FLAGS } from '../call/fields.js';
import { Shape } from '../call/shape.js';
import { LEADING_FLAGS } from '../command/dispatch.js';
import { flagsOf } from '../command/run-command.js';
import type { Command, Flag } from '../command/types.js';
import { findFlag, flagWord } from '../command/words.js';
import type { Session } from '../session/session.js';
import { openTarget } from '../targets/open.js';
import { safeLine, truncate } from '../terminal/text.js';

type Candidate = [word: string, description?: string];
type Candidates = Candidate[] | 'files';

const STEERING = /^(project|config-file|extensions-dir|remote-url|as|role|identity-type|sandbox)$/;
const isPath = (word: string) => /\b(file|dir)\b/.test(word);

const flagWords = (flags: readonly Flag[]): Candidate[] =>
  flags.flatMap(({ name, description, negatable }) =>
    [name, ...(negatable ? [`no-${name}`] : [])].map((word): Candidate => [`--${word}`, description]),
  );

/** Works out what may stand at the end of a command line. */
class Completer {
  constructor(private readonly session: Session) {}

  async candidates(before: string[], current: string): Promise<Candidates> {
    const { commands } = this.session;
    let at = 0;
    const skipFlags = () => {
      for (let word = flagWord(before[at] ?? ''); word; word = flagWord(before[at] ?? '')) {
        at += findFlag(LEADING_FLAGS, word)?.value && word.inline === undefined ? 2 : 1;
      }
    };
    skipFlags();
    const prefix = before[at] === 'call' || before[at] === 'help' ? before[at++] : undefined;
    skipFlags();
    const [name, ...rest] = before.slice(at);
    this.steer(before, at);
    if (name === undefined) {
      const own = await this.flagOrValue(LEADING_FLAGS, before, current);
      const builtIn = [...(prefix === 'call' ? [] : commands)].map(([word, { summary }]): Candidate => [word, summary]);
      return own ?? [...builtIn, ...(await this.moduleIds())];
    }
    const entry = prefix === 'call' ? undefined : commands.get(name);
    return entry
      ? this.ofCommand(name, (await entry.load()).default, rest, current)
      : this.ofModule(name, rest, current);
  }

  /** Applies the flags on the line that change which modules there are. */
  private steer(words: string[], nameAt: number): void {
    const afterModule = !this.session.commands.has(words[nameAt] ?? '');
    for (const [at, text] of words.entries()) {
      const word = flagWord(text);
      const flag = word && findFlag(LEADING_FLAGS, word);
      if (
        !flag ||
        !STEERING.test(flag.name) ||
        (afterModule && at > nameAt && /^(as|role|identity-type)$/.test(flag.name))
      )
        continue;
      const value = flag.value ? (word.inline ?? words[at + 1]) : true;
      if (value) this.session.flags.add(flag, value);
    }
  }

  private async modules(): Promise<ModuleDescriptor[]> {
    try {
      return await (await openTarget(this.session, { store: false, quiet: true })).list();
    } catch {
      // A broken project has no modules to offer; running a command says why.
      return [];
    }
  }

  private async moduleIds(): Promise<Candidate[]> {
    return (await this.modules()).map((module) => [module.moduleId, displayOf(module, 'cli').description]);
  }

  private async flagOrValue(
    flags: readonly Flag[],
    before: string[],
    current: string,
  ): Promise<Candidates | undefined> {
    const last = flagWord(before.at(-1) ?? '');
    const flag = last && last.inline === undefined ? findFlag(flags, last) : undefined;
    if (!flag?.value) return current.startsWith('-') ? flagWords(flags) : undefined;
    if (flag.value === 'module') return this.moduleIds();
    if (flag.name === 'tag')
      return [...new Set((await this.modules()).flatMap(({ tags }) => tags))].map((tag) => [tag]);
    return isPath(flag.value) ? 'files' : (flag.choices ?? []).map((choice) => [choice]);
  }

  private async ofCommand(name: string, command: Command, rest: string[], current: string): Promise<Candidates> {
    const inner = Object.entries(command.commands ?? {});
    const chosen = inner.find(([word]) => word === rest[0]);
    if (chosen) return this.ofCommand(...chosen, rest.slice(1), current);
    const own = await this.flagOrValue(flagsOf(command), rest, current);
    if (own) return own;
    const [arg = ''] = command.args ?? [];
    const topics = name === 'man' ? [...this.session.commands.keys()] : [];
    if (isPath(arg)) return 'files';
    return [
      ...inner.map(([word, { summary }]): Candidate => [word, summary]),
      ...[...(command.choices ?? []), ...topics].map((word): Candidate => [word]),
      ...(arg.includes('module') ? await this.moduleIds() : []),
    ];
  }

  private async ofModule(name: string, rest: string[], current: string): Promise<Candidates> {
    const module = (await this.modules()).find((found) =>
      [found.moduleId, displayOf(found, 'cli').alias].includes(name),
    );
    if (!module) return [];
    const root = new Shape(module.inputSchema);
    const last = flagWord(rest.at(-1) ?? '');
    const field = last && last.inline === undefined ? findField(root, last.name) : undefined;
    if (field && !isSwitch(field.shape)) {
      const { choices, types } = field.shape.types.has('array') ? field.shape.item : field.shape;
      const named = choices.filter((choice) => choice !== null);
      return named.length === 0 && types.has('string') ? 'files' : named.map((choice) => [choiceText(choice)]);
    }
    const ownValue = field ? undefined : await this.flagOrValue(OWN_FLAGS, rest, '');
    const fields = listFields(root).flatMap(({ flag, shape }) =>
      [flag, ...(isSwitch(shape) ? [`no-${flag}`] : [])].map((word): Candidate => [`--${word}`, shape.description]),
    );
    return ownValue ?? [...fields, ...(current === '' && fields.length > 0 ? [] : flagWords(OWN_FLAGS))];
  }
}

/** Prints what may follow `words`, whose last one is being typed. */
export async function complete(session: Session, words: string[]): Promise<number> {
  // bash makes three words of `--flag=value`, and expects only the value back.
  const before = words.slice(0, -1).filter((word) => word !== '=');
  const typed = words.at(-1) === '=' ? '' : (words.at(-1) ?? '');
  const [, joined = '', current = typed] = /^(--[^=]+=)(.*)$/s.exec(typed) ?? [];
  const found = await new Completer(session).candidates(joined ? [...before, joined.slice(0, -1)] : before, current);
  const matching =
    found === 'files' ? [] : found.filter(([word]) => word.startsWith(current) && safeLine(word) === word);
  const lines = [...new Map(matching.toReversed().map(([word, text = '']) => [word, text]))]
    .reverse()
    .map(([word, text]) => `${joined}${word}\t${truncate(safeLine(text), 80)}\n`);
  await session.write(found === 'files' ? ':files\n' : lines.join(''));
  return 0;
}
