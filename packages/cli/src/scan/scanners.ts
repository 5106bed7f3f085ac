import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Config } from '@apcore/core';
import { fail, snakeCase } from '@apcore/core/kit';
import {
  AIEnhancer,
  type CommandOverride,
  formatScanReport,
  getModelProvider,
  type ScanProgress,
  type ScanReport,
  type ScanResult,
  scanOpenApi,
  scanProgram,
  writeBindings,
} from '@apcore/toolkit';
import { usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';
import { ProgressBar } from '../terminal/progress.js';
import { ask, canAsk, isYes } from '../terminal/prompt.js';
import { safe, safeLine } from '../terminal/text.js';

interface Shared {
  prefix: string | undefined;
  signal: AbortSignal;
  onProgress(progress: ScanProgress): void;
}

const unlessEmpty = (list: string[]) => (list.length > 0 ? list : undefined);

export function timeoutMs({ flags }: Session): number | undefined {
  const seconds = flags.number('timeout', { min: 0.001, max: 86_400, whole: false });
  return seconds && Math.ceil(seconds * 1000);
}

type Scanner = (shared: Shared, config: Config, bar: ProgressBar) => Promise<ScanResult>;

/** Runs a scanner, and writes its result into the project. */
export async function writeScan(session: Session, scanner: Scanner): Promise<ScanReport> {
  const { flags, signal } = session;
  // Loading lazily writes a cache, and a dry run leaves the project untouched.
  const app = await session.app({ store: false, quiet: true, eager: flags.on('dry-run') });
  const { config } = app;
  const provider = flags.text('provider');
  const enhancer =
    (flags.on('enhance') ?? (provider !== undefined || AIEnhancer.isEnabled())) &&
    new AIEnhancer({
      provider: provider ? getModelProvider(app, provider) : undefined,
      projectDir: config.projectDir,
      signal,
    });
  const bar = new ProgressBar();
  const onProgress = ({ phase, done, total, item }: ScanProgress) => bar.update(done, total, `${phase} ${item ?? ''}`);
  const stopIfCancelled = () => {
    if (signal.aborted) throw fail('EXECUTION_CANCELLED', 'The scan was cancelled, and nothing was written.');
  };
  try {
    const scan = await scanner({ prefix: flags.text('prefix'), signal, onProgress }, config, bar).finally(
      stopIfCancelled,
    );
    if (enhancer) {
      bar.update(0, undefined, 'asking the model');
      scan.modules = await enhancer.enhance(scan.modules).finally(stopIfCancelled);
    }
    const loaded = config.resolvePath('bindings.dir') ?? join(config.projectDir, 'bindings');
    const dir = resolve(flags.text('dir') ?? loaded);
    const aclRoot = config.resolvePath('acl.root') ?? join(config.projectDir, 'acl');
    const aclIsFile = statSync(aclRoot, { throwIfNoEntry: false })?.isFile();
    const acl = flags.text('acl') as 'propose' | 'activate' | 'none' | undefined;
    if (aclIsFile && acl === 'activate')
      throw usageError(`--acl activate is for a project with no ACL, and this one has ${aclRoot}.`);
    const report = await writeBindings(scan, {
      app,
      projectDir: config.projectDir,
      dir,
      aclDir: aclIsFile ? dirname(aclRoot) : aclRoot,
      acl,
      include: flags.text('include'),
      exclude: flags.text('exclude'),
      dryRun: flags.on('dry-run'),
      verify: flags.on('verify'),
      prune: flags.on('prune'),
      onProgress,
    });
    if (dir !== loaded)
      report.notes.push(
        `To load these, set bindings.dir to ${relative(config.projectDir, dir) || '.'} in apcore.yaml.`,
      );
    return report;
  } finally {
    bar.clear();
  }
}

export const wantsText = (session: Session): boolean => !session.flags.on('format') || session.format === 'table';

export const reportText = (report: ScanReport): string => `${safe(formatScanReport(report)).trimEnd()}\n`;

/** Runs a scanner, and writes and reports its result. */
export async function runScan(session: Session, scanner: Scanner): Promise<number> {
  const report = await writeScan(session, scanner);
  await (wantsText(session) ? session.write(reportText(report)) : session.print(snakeKeys(report)));
  return report.ok ? 0 : 1;
}

export function snakeKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(snakeKeys);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [snakeCase(key), snakeKeys(item)]));
}

export function scanApi(session: Session, source: string): Promise<number> {
  const { flags } = session;
  const headers = flags.list('header-env').map((pair) => {
    const [, header, variable] = /^([\w-]+)=([A-Za-z_]\w*)$/.exec(pair) ?? [];
    if (!header)
      throw usageError('--header-env needs the name of a header and of a variable, as in X-Tenant=TENANT_ID.');
    return [header, variable];
  });
  return runScan(session, (shared) =>
    scanOpenApi(source, {
      ...shared,
      baseUrl: flags.text('base-url'),
      name: flags.text('name'),
      tags: unlessEmpty(flags.list('tag')),
      headerEnv: headers.length > 0 ? Object.fromEntries(headers) : undefined,
      timeoutMs: timeoutMs(session),
      allowRemoteRefs: flags.on('allow-remote-refs'),
    }),
  );
}

export function scanCli(session: Session, program: string): Promise<number> {
  const { flags } = session;
  const helpFiles = flags.list('help-file').map((given) => {
    const [, words, file = given] = /^([\w -]+)=(.+)$/s.exec(given) ?? [];
    return [[basename(program), words].filter(Boolean).join(' '), file];
  });
  const cwd = flags.text('cwd');
  return runScan(session, (shared, config, bar) => {
    const askToProbe = async ({ commands }: { commands: string[] }) => {
      bar.clear();
      const question = `${commands.length} subcommands have no man page. Run each with --help? A program that ignores --help would act.`;
      return isYes(await ask(`${safeLine(question)} [y/N] `, { signal: shared.signal }));
    };
    return scanProgram(program, {
      ...shared,
      probe: flags.on('probe') ?? (canAsk() ? askToProbe : undefined),
      helpFiles: helpFiles.length > 0 ? Object.fromEntries(helpFiles) : undefined,
      commands: unlessEmpty(flags.list('command')),
      depth: flags.number('depth', { max: 10 }),
      man: flags.on('man'),
      name: flags.text('name'),
      cwd: cwd && resolve(cwd),
      passEnv: unlessEmpty(flags.list('pass-env')),
      timeoutMs: timeoutMs(session),
      overrides: config.get<Record<string, CommandOverride>>('toolkit.programs'),
    });
  });
}

export async function scanTs(session: Session, dir: string): Promise<number> {
  const { scanTypeScript } = await import('@apcore/toolkit/typescript');
  const tsconfig = session.flags.text('tsconfig');
  return runScan(session, (shared, { projectDir }) =>
    scanTypeScript(resolve(dir), { ...shared, projectDir, tsconfig: tsconfig && resolve(tsconfig) }),
  );
}
