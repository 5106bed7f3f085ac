import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fail, readTextFile } from '@apcore/core/kit';
import { parseHelp } from './help/document.js';
import type { HelpDocument } from './help/model.js';
import type { KnownProgram } from './known-programs.js';
import { childEnvironment } from './run/environment.js';
import { launchArgv, locateProgram } from './run/locate.js';
import { runProcess } from './run/process.js';

const MAX_HELP_BYTES = 2 * 1024 * 1024;
/** Wide and English: no wrapped or hyphenated words, no translated headings. */
const READABLE = {
  COLUMNS: '200',
  MANWIDTH: '2000',
  MANOPT: '--nj --nh',
  MANPAGER: 'cat',
  LC_ALL: 'C.UTF-8',
  LANGUAGE: 'en',
};

/** Where the help of one program may be looked for. */
export interface HelpSourceOptions {
  executable: string;
  known: KnownProgram;
  files: Record<string, string>;
  man: boolean;
  passEnv: string[];
  timeoutMs: number;
  signal?: AbortSignal;
}

/** Reads the help of a program's commands from saved files, from man pages, or by running it. */
export class HelpSource {
  /** Why a probe gave nothing, by command line. */
  readonly failures = new Map<string, string>();
  /** The command lines whose probe gave the help of the command above. */
  readonly printedParentHelp = new Set<string>();
  readonly #options: HelpSourceOptions;
  readonly #man: string | undefined;
  readonly #texts = new Map<string, string>();

  constructor(options: HelpSourceOptions) {
    this.#options = options;
    this.#man = options.man ? locateProgram('man') : undefined;
  }

  saved(path: readonly string[]): HelpDocument | undefined {
    const { files } = this.#options;
    const file = Object.hasOwn(files, path.join(' ')) ? files[path.join(' ')] : undefined;
    if (file === undefined) return undefined;
    const text = readTextFile(file);
    if (text.length > MAX_HELP_BYTES)
      throw fail('GENERAL_INVALID_INPUT', `${file} is over the 2 MB limit for help text`);
    const document = parseHelp(text, path);
    if (isHelp(document)) return document;
    throw fail('GENERAL_INVALID_INPUT', `${file} has no usage line, options or commands of '${path.join(' ')}'`, {
      suggestion: `Save the output of '${path.join(' ')} --help' or of 'man ${path.join('-')}', not the page's source.`,
    });
  }

  async manual(path: readonly string[]): Promise<HelpDocument | undefined> {
    if (!this.#man) return undefined;
    const env = childEnvironment(this.#man, ['MANPATH'], READABLE);
    const result = await this.#run([this.#man, '-S', '1:8', '--', path.join('-')], env);
    const document = result.exitCode === 0 ? parseHelp(result.stdout.toString(), path) : undefined;
    // `man apt-get` is not a page about `apt get`.
    const isOwn =
      document && (path.length === 1 || [' ', '|', '\n'].some((end) => result.stdout.includes(path.join(' ') + end)));
    return isOwn && isHelp(document) ? document : undefined;
  }

  /** Runs the command with its help flag. Help counts on either stream and with any exit code. */
  async probe(path: readonly string[], flags: string[]): Promise<HelpDocument | undefined> {
    const { executable, known, passEnv, timeoutMs } = this.#options;
    const env = childEnvironment(executable, passEnv, { ...READABLE, ...known.env });
    const result = await this.#run([...launchArgv(executable), ...path.slice(1), ...flags], env);
    const line = [...path, ...flags].join(' ');
    const refuse = (reason: string) => void this.failures.set(path.join(' '), `'${line}' ${reason}`);
    if (result.stopped === 'timeout') return refuse(`did not finish within ${timeoutMs} ms`);
    if (result.stopped) return refuse('printed more than 2 MB');

    for (const text of [result.stdout.toString(), result.stderr.toString()]) {
      if (flags.length === 1 && text.includes('"--help all"')) return this.probe(path, ['--help', 'all']);
      const document = parseHelp(text, path);
      if (!isHelp(document)) continue;
      if (text === this.#texts.get(path.slice(0, -1).join(' '))) {
        this.printedParentHelp.add(path.join(' '));
        return refuse('printed the help of its parent');
      }
      this.#texts.set(path.join(' '), text);
      return document;
    }
    return refuse('printed no usage line, options or commands');
  }

  /** A program that ignores its help flag finds an empty folder, no input and a deadline. */
  async #run(argv: string[], env: Record<string, string>) {
    const { timeoutMs, signal } = this.#options;
    const cwd = await mkdtemp(join(tmpdir(), 'apcore-scan-'));
    try {
      const result = await runProcess({ argv, env, cwd, timeoutMs, maxOutputBytes: MAX_HELP_BYTES, signal });
      signal?.throwIfAborted();
      return result;
    } catch (cause) {
      if (signal?.aborted) throw fail('EXECUTION_CANCELLED', 'The scan was cancelled', { cause });
      const { code } = cause as NodeJS.ErrnoException;
      throw fail('GENERAL_INVALID_INPUT', `${argv[0]} could not be started (${code})`, { cause });
    } finally {
      await rm(cwd, { recursive: true, force: true });
    }
  }
}

function isHelp(document: HelpDocument): boolean {
  return document.forms.length > 0 || document.options.length > 0 || document.commands.size > 0;
}
