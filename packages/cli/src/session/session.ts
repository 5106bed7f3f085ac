import { APCore, type CallerChannel, type Config, Context, type Identity, type Logger } from '@apcore/core';
import { openStore, type SqlStore } from '@apcore/store';
import { Flags, type Format, usageError } from '../command/flags.js';
import type { CommandEntry } from '../command/types.js';
import type { CliOptions } from '../options.js';
import { loadingProgress } from '../terminal/progress.js';
import { Streams } from '../terminal/streams.js';
import { highlight, jsonText, safe } from '../terminal/text.js';
import { auditFileSink } from './audit-file.js';
import { locateProject, type ProjectPlace } from './project.js';
import { checkSettings, identityOf } from './settings.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const GRACE_AFTER_SIGNAL_MS = 2000;

/** How a command wants the project loaded. The first request of a session decides. */
export interface AppNeeds {
  /** False for a command that calls nothing, and so need not open the store. */
  store?: boolean;
  /** Loads every module now, as a process that stays up should. */
  eager?: boolean;
  /** Logs errors only, for a command that reports load failures itself. */
  quiet?: boolean;
  /** Takes what would be logged, for a command that reports all of it. */
  logger?: Logger;
}

/** How records look as a table. Other formats get the records whole. */
export interface TableLayout<Row> {
  columns: Record<string, (row: Row) => unknown>;
  /** What stands in for a table with no rows. */
  empty: string;
}

/** One run of the program: its flags, its project and its output. */
export class Session {
  readonly flags = new Flags();
  readonly streams = new Streams();
  readonly name: string;
  readonly commands: ReadonlyMap<string, CommandEntry>;
  errorsAsJson = false;
  private config: Config | undefined;
  private openedStore: SqlStore | undefined;
  private loadingApp: Promise<APCore> | undefined;
  private foundPlace: ProjectPlace | undefined;
  private interrupt: AbortController | undefined;
  private readonly closers: (() => unknown)[] = [];

  constructor(
    readonly options: CliOptions,
    builtIns: Readonly<Record<string, CommandEntry>>,
  ) {
    this.name = options.name ?? 'apcore';
    const unknown = options.commands?.find((name) => !Object.hasOwn(builtIns, name));
    if (unknown) {
      this.streams.release();
      throw usageError(`createCli: "${unknown}" is not one of ${Object.keys(builtIns).join(', ')}.`);
    }
    const shipped = Boolean(options.project ?? options.app);
    this.commands = new Map(
      Object.entries(builtIns).filter(
        ([name, { authoring }]) => options.commands?.includes(name) ?? !(shipped && authoring),
      ),
    );
  }

  get version(): string {
    const { createRequire } = process.getBuiltinModule('node:module');
    return this.options.version ?? createRequire(import.meta.url)('@apcore/cli/package.json').version;
  }

  get description(): string {
    return this.options.description ?? 'Call, serve and check apcore modules.';
  }

  get place(): ProjectPlace {
    this.foundPlace ??= locateProject(this.flags, this.options);
    return this.foundPlace;
  }

  get format(): Format {
    return (this.flags.text('format') as Format | undefined) ?? (this.streams.isTerminal ? 'table' : 'json');
  }

  get debugging(): boolean {
    const level = this.flags.text('log-level') ?? process.env.APCORE_LOGGING_LEVEL ?? this.config?.get('logging.level');
    return /^(debug|trace)$/i.test(String(level));
  }

  /** The project. Unless `eager`, a module loads when it is first called. */
  app(needs: AppNeeds = {}): Promise<APCore> {
    this.loadingApp ??= this.load(needs);
    return this.loadingApp;
  }

  /** The project's store of approvals, audit records and tasks. */
  async store(): Promise<SqlStore> {
    await this.app();
    if (this.openedStore) return this.openedStore;
    throw usageError(
      this.options.app
        ? 'This command needs a store that the program opens itself.'
        : `There is no project in ${this.place.dir}.`,
      this.options.app ? undefined : 'Run this in a project, or name one with --project.',
    );
  }

  async identity(): Promise<Identity> {
    return identityOf(this.flags, (await this.app()).config);
  }

  /** The context of a call by this user. */
  async context(more: { signal?: AbortSignal; channel?: CallerChannel } = {}): Promise<Context> {
    return Context.from({ identity: await this.identity(), surface: 'cli', ...more });
  }

  /** Aborts on the first Ctrl-C or SIGTERM after it was first asked for. The second one ends the process. */
  get signal(): AbortSignal {
    if (this.interrupt) return this.interrupt.signal;
    const interrupt = new AbortController();
    const stop = () => (interrupt.signal.aborted ? process.exit(130) : interrupt.abort());
    for (const name of SIGNALS) process.on(name, stop);
    this.onClose(() => SIGNALS.map((name) => process.off(name, stop)));
    this.interrupt = interrupt;
    return interrupt.signal;
  }

  /** Resolves when {@link Session.signal} aborts. */
  interrupted(): Promise<void> {
    const { signal } = this;
    return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
  }

  /** Writes to stdout as it is. Text of a user or a module has to pass `safe` first. */
  write(text: string): Promise<void> {
    return this.streams.write(text);
  }

  /** A line for the person, on stderr. */
  note(line: string): void {
    this.streams.warn(`${safe(line)}\n`);
  }

  /** Prints a value in the chosen format. `text` replaces the generic table. */
  async print(value: unknown, text?: string): Promise<void> {
    const { format, streams } = this;
    if (format === 'json') return this.write(`${highlight(jsonText(value, 2), streams.color)}\n`);
    if (format === 'table' && text !== undefined) return this.write(`${safe(text)}\n`);
    return this.write((await import('../terminal/render.js')).render(value, format, streams));
  }

  async printRows<Row>(rows: readonly Row[], { columns, empty }: TableLayout<Row>): Promise<void> {
    if (this.format !== 'table' || rows.length === 0) return this.print(rows, empty);
    const [{ formatTable }, { cellText }] = await Promise.all([
      import('../terminal/table.js'),
      import('../terminal/render.js'),
    ]);
    const body = rows.map((row) => Object.values(columns).map((cell) => cellText(cell(row))));
    return this.write(`${formatTable(Object.keys(columns), body, this.streams)}\n`);
  }

  /** Closes the project, so that the next request loads it anew. A host program's own app stays as it is. */
  async unload(): Promise<void> {
    if (this.options.app) return;
    const app = await this.loadingApp?.catch(() => undefined);
    this.loadingApp = undefined;
    await app?.close();
  }

  /** Adds work for the end of the run, after the app has closed. */
  onClose(closer: () => unknown): void {
    this.closers.push(closer);
  }

  async close(waitMs = this.interrupt?.signal.aborted ? GRACE_AFTER_SIGNAL_MS : undefined): Promise<void> {
    const app = await this.loadingApp?.catch(() => undefined);
    if (!this.options.app) await app?.close(waitMs);
    for (const closer of this.closers.splice(0).reverse()) await closer();
  }

  private async load({ store = true, eager = false, quiet = false, logger }: AppNeeds): Promise<APCore> {
    const given = this.options.app;
    if (given) {
      const app = typeof given === 'function' ? await given() : given;
      checkSettings(app.config);
      if (!audited.has(app)) app.executor.addAuditSink(auditFileSink(app));
      audited.add(app);
      return app;
    }
    const { dir, configFile, extensionsDir, exists, stateDir } = this.place;
    const app = await APCore.load(dir, {
      config: configFile,
      extensionsDir,
      lazy: exists && !eager,
      resolveFrom: [import.meta.url],
      onProgress: loadingProgress(),
      logger,
      store: async (config) => {
        this.configure(config, quiet);
        if (!store || !exists) return undefined;
        this.openedStore = await openStore({ dir: stateDir, config, createKey: true });
        return this.openedStore;
      },
    });
    app.executor.addAuditSink(auditFileSink(app));
    return app;
  }

  private configure(config: Config, quiet: boolean): void {
    this.config = config;
    checkSettings(config);
    const level = this.flags.text('log-level') ?? (quiet ? 'error' : undefined);
    if (level) config.set('logging.level', level);
    if (!config.has('logging.format')) config.set('logging.format', this.errorsAsJson ? 'json' : 'text');
  }
}

/** Apps of the host program that already write to the audit file. */
const audited = new WeakSet<APCore>();
