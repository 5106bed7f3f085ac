import { realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { checkOptions, fail, type OptionNames } from '@apcore/core/kit';
import { unlessEmpty, withoutUndefined } from '../json/records.js';
import { toIdSegment } from '../scan/module-ids.js';
import type { ScanProgress, ScanResult, Skipped } from '../scan/scanned-module.js';
import { commandModules } from './command-modules.js';
import { readCommandTree } from './command-tree.js';
import { joinDocuments } from './documents.js';
import type { CommandDoc, HelpDocument } from './help/model.js';
import { HelpSource } from './help-source.js';
import { knownCommand, knownProgram } from './known-programs.js';
import { type CommandOverride, combineOverrides, readOverrides } from './overrides.js';
import { approvalNotes, globalOptionWarnings, unprobedNote } from './report-lines.js';
import { locateProgram } from './run/locate.js';
import type { ProgramSettings } from './run/settings.js';
import { verdictOf } from './safety/verdict.js';

/** The question put before subcommands are run for their help. */
export interface ProbeRequest {
  /** The absolute path of the program. */
  program: string;
  /** The first commands that would be run. Consent covers their subcommands too. */
  commands: string[];
}

/** Options of {@link scanProgram}. */
export interface ProgramScanOptions {
  /**
   * Consent to run `<program> <subcommand> --help`, which a careless program may take as an order. By default only
   * `<program> --help` is run, and with `false` nothing is. A function is asked once, if there is a need.
   */
  probe?: boolean | ((request: ProbeRequest) => boolean | Promise<boolean>);
  /** Files of saved help or rendered man pages, by command line: `{ 'tool add': 'add.txt' }`. */
  helpFiles?: Record<string, string>;
  /** Only these subcommands, whether the help lists them or not: `['log', 'remote add']`. */
  commands?: string[];
  /** How many subcommand words deep to go. The default is 3. */
  depth?: number;
  /** Whether to read man pages. The default is to read them for a program on the PATH. */
  man?: boolean;
  /** The program's name in IDs. */
  name?: string;
  /** What IDs start with. The default is `cli`. */
  prefix?: string;
  /** The folder in which calls run. The default is the working folder of the process that serves them. */
  cwd?: string;
  /** Environment variables that the program gets, besides the harmless ones. */
  passEnv?: string[];
  /** The time that one call may take. The default is the executor's. */
  timeoutMs?: number;
  /** The time that one request for help may take. The default is 10,000. */
  probeTimeoutMs?: number;
  /** Corrections by command line: `{ 'tool sync': { effect: 'read' } }`. Those of other programs are ignored. */
  overrides?: Record<string, CommandOverride>;
  /** Cancels the scan. */
  signal?: AbortSignal;
  /** Told of each command that has been read. */
  onProgress?: (progress: ScanProgress) => void;
}

const PROGRAM_SCAN_OPTIONS: OptionNames<ProgramScanOptions> = {
  probe: true,
  helpFiles: true,
  commands: true,
  depth: true,
  man: true,
  name: true,
  prefix: true,
  cwd: true,
  passEnv: true,
  timeoutMs: true,
  probeTimeoutMs: true,
  overrides: true,
  signal: true,
  onProgress: true,
};

/**
 * Reads the help of a command-line program and describes a module for each of its commands. Writes nothing.
 *
 * @example
 * ```ts
 * await writeBindings(await scanProgram('git', { commands: ['log', 'commit'] }));
 * ```
 */
export async function scanProgram(program: string, options: ProgramScanOptions = {}): Promise<ScanResult> {
  checkOptions('scanProgram', options, PROGRAM_SCAN_OPTIONS);
  const { probe, helpFiles = {}, signal } = options;
  const name = basename(program).replace(/\.(?:exe|cmd|bat|com)$/i, '');
  const overrides = readOverrides(options.overrides);
  const executable = locateProgram(program);
  if (!executable && !Object.hasOwn(helpFiles, name)) {
    throw invalid(
      `No executable '${program}' was found`,
      'Give its path, or check that it is installed and executable.',
    );
  }
  const only = options.commands?.length ? options.commands.map((line) => subcommandWords(line, name)) : undefined;
  const onPath = executable !== undefined && executable === locateProgram(name);
  const isNamesake = program !== name && !isSameFile(executable, locateProgram(name));
  const known = { ...knownProgram(name), isNamesake };
  const passEnv = [...(known.passEnv ?? []), ...(options.passEnv ?? [])];
  const source = new HelpSource({
    executable: executable ?? program,
    known,
    files: helpFiles,
    // The system's page for `test` says nothing of ./scripts/test.
    man: options.man ?? onPath,
    passEnv,
    timeoutMs: options.probeTimeoutMs ?? 10_000,
    signal,
  });

  let consent: boolean | undefined = !executable ? false : typeof probe === 'function' ? undefined : probe === true;
  const mayProbe = async (commands: string[]) => {
    consent ??= typeof probe === 'function' && (await probe({ program: executable ?? program, commands })) === true;
    return consent;
  };
  const overrideOf = (path: readonly string[]) =>
    combineOverrides(knownCommand(known, path), overrides.get(path.join(' ')));
  const judge = (command: CommandDoc) => {
    const [user, builtIn] = [overrides.get(command.path.join(' ')), knownCommand(known, command.path)];
    return verdictOf(command, { user: user?.effect, builtIn: builtIn.effect, isNamesake });
  };
  const skipped: Skipped[] = [];
  const warnings: string[] = [];
  const seen = new Set<string>();
  const root = source.saved([name]) ?? (await readRoot(name, source, probe));
  const commands = await readCommandTree(name, root, {
    source,
    known,
    depth: options.depth ?? 3,
    only,
    overrideOf,
    mayProbe,
    probeAll: probe === true,
    onRead: (item, total) => {
      seen.add(item);
      options.onProgress?.({ phase: 'scan', done: seen.size, total, item });
    },
    onSkip: (item, reason) => skipped.push({ item, reason, key: item }),
    onWarning: (text) => warnings.push(text),
  });

  const segment = toIdSegment(options.name ?? name.replace(/\.(?:[cm]?js|py|sh|rb|pl)$/, ''));
  const readable = commands.filter((command) => {
    const item = command.path.join(' ');
    const reason = command.documented ? undefined : source.failures.get(item);
    if (reason) skipped.push({ item, reason, key: item });
    return !reason;
  });
  const withOptions = ({ prefix, cwd, passEnv: more = [], timeoutMs }: CallOptions): ScanResult => {
    const passed = [...(known.passEnv ?? []), ...more];
    const settings: ProgramSettings = {
      version: 1,
      path: executable ?? program,
      ...(onPath && { search_path: true }),
      ...(cwd && { cwd }),
      ...(known.env && { env: known.env }),
      ...(passed.length > 0 && { pass_env: passed }),
    };
    const idPrefix = [...(prefix ?? 'cli').split('.').filter(Boolean), segment];
    const context = { idPrefix, settings, timeoutMs, overrideOf, verdictOf: judge };
    const byCommand = new Map(
      readable.map((command) => [command, commandModules(command, knownCommand(known, command.path).mode, context)]),
    );
    const modules = [...byCommand.values()].flat();
    return {
      ...findings,
      modules,
      warnings: [...findings.warnings, ...globalOptionWarnings(byCommand)],
      notes: [...findings.notes, ...approvalNotes(modules)],
      remember: withoutUndefined({ prefix, cwd, passEnv: unlessEmpty(more), timeoutMs }),
      withOptions,
    };
  };

  const unprobed = readable.filter((command) => !command.documented);
  const unread = [...unprobed.map(({ path }) => path.join(' ')), ...skipped.map(({ item }) => item)];
  const asked = only?.map((words) => [name, ...words].join(' '));
  const unused = [
    ...Object.keys(helpFiles),
    ...[...overrides.keys()].filter((line) => line.split(' ')[0] === name && !only),
  ]
    .filter((line) => !seen.has(line) && !commands.some((command) => command.path.join(' ') === line))
    .map((line) => `'${line}' has saved help or an override, but the scan found no such command`);
  const findings = {
    source: `cli:${segment}`,
    origin: executable ?? program,
    skipped,
    leftUnread: (key: string) =>
      isUnder(key, unread) ||
      (asked !== undefined && !isUnder(key, asked) && !commands.some(({ path }) => path.join(' ') === key)),
    warnings: [
      ...(executable ? [] : [`'${program}' is not installed here; it is looked for again on each call`]),
      ...unused,
      ...warnings,
    ],
    notes: unprobed.length > 0 ? [unprobedNote(name, unprobed.length)] : [],
  };
  return withOptions({ ...options, cwd: options.cwd && resolve(options.cwd) });
}

/** What a rescan keeps when it is not given again. */
type CallOptions = Pick<ProgramScanOptions, 'prefix' | 'cwd' | 'passEnv' | 'timeoutMs'>;

const isUnder = (key: string, lines: string[]) => lines.some((line) => `${key} `.startsWith(`${line} `));

async function readRoot(name: string, source: HelpSource, probe: ProgramScanOptions['probe']): Promise<HelpDocument> {
  const [help, manual] = await Promise.all([
    probe === false ? undefined : source.probe([name], ['--help']),
    source.manual([name]),
  ]);
  // To some programs -h means halt, so it is tried only with consent.
  const root = joinDocuments(help, manual) ?? (probe === true ? await source.probe([name], ['-h']) : undefined);
  if (root) return root;
  const reason = source.failures.get(name) ?? 'running it was not allowed';
  throw invalid(
    `No help was found for '${name}': it has no man page that can be read, and ${reason}`,
    'Save its help in a file and scan that.',
  );
}

function isSameFile(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && other !== undefined && realpathSync(one) === realpathSync(other);
}

function subcommandWords(line: string, name: string): string[] {
  const words = line.trim().split(/\s+/);
  if (words.every((word) => /^\w[\w:.-]*$/.test(word)))
    return words[0] === name && words.length > 1 ? words.slice(1) : words;
  throw invalid(`'${line}' is not the name of a subcommand`, "Give only its words, such as 'remote add'.");
}

function invalid(message: string, suggestion: string): Error {
  return fail('GENERAL_INVALID_INPUT', message, { suggestion });
}
