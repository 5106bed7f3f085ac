import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ModuleError } from '@apcore/core';
import { didYouMean, messageOf } from '@apcore/core/kit';
import {
  type McpClientFile,
  type McpServerAddress,
  readMcpClientFile,
  type ScanReport,
  scanMcp,
} from '@apcore/toolkit';
import { usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';
import { jsonText, safe, safeLine } from '../terminal/text.js';
import { reportText, runScan, snakeKeys, timeoutMs, wantsText, writeScan } from './scanners.js';

type Source = 'a command' | 'a URL' | 'a file' | 'a rescan';

const FLAG_SOURCES: Record<string, Source> = {
  'pass-env': 'a command',
  cwd: 'a command',
  'header-env': 'a URL',
  transport: 'a URL',
  server: 'a file',
};

function sourceOf([first, second]: string[]): Source {
  if (first === undefined) return 'a rescan';
  if (/^[a-z][a-z0-9+.-]+:\/\//i.test(first)) return 'a URL';
  return second === undefined && /\.jsonc?$/i.test(first) ? 'a file' : 'a command';
}

function addressOf({ flags }: Session, source: Source, [first, ...args]: string[]): McpServerAddress | undefined {
  const variables = (flag: string, form: RegExp, example: string) =>
    Object.fromEntries(
      flags.list(flag).map((given) => {
        const [, name, variable = name] = form.exec(given) ?? [];
        if (!name) throw usageError(`--${flag} needs ${example}.`);
        return [name, `\${${variable}}`];
      }),
    );
  if (source === 'a rescan') return undefined;
  if (source === 'a command') {
    const env = variables('pass-env', /^([A-Za-z_]\w*)$/, 'the name of a variable, without its value');
    return { command: first, args, env, cwd: flags.text('cwd') };
  }
  if (args.length > 0) throw usageError('Give one URL. To start a server, give its command after --.');
  const example = 'the name of a header and of a variable, as in Authorization=CRM_TOKEN';
  const headers = variables('header-env', /^([\w-]+)=([A-Za-z_]\w*)$/, example);
  return { url: first, headers, transport: flags.text('transport') as McpServerAddress['transport'] };
}

/** Adds what the server wrote, which callers are not shown, and the way to sign in to a server that is new. */
function explained(error: unknown, address: McpServerAddress | undefined, prefix: string | undefined): unknown {
  if (!(error instanceof ModuleError) || !error.code.startsWith('UPSTREAM_')) return error;
  const needsLogin = error.details.status === 401 && address?.url;
  const login = `Sign in with \`apcore login ${prefix ?? '<prefix>'} --url <url>\` and scan with that prefix, or send a key with --header-env.`;
  const message = [error.message, ...(error.cause ? [messageOf(error.cause)] : [])].join('\n');
  return ModuleError.of(error.code, message, { suggestion: needsLogin ? login : undefined });
}

async function scanOne(session: Session, address: McpServerAddress | undefined, prefix: string | undefined) {
  const { flags, signal } = session;
  const dir = flags.text('dir');
  return scanMcp(address, {
    prefix,
    signal,
    app: await session.app(),
    dir: dir && resolve(dir),
    trustAnnotations: flags.on('trust-annotations'),
    timeoutMs: timeoutMs(session),
  }).catch((error) => {
    throw explained(error, address, prefix);
  });
}

/** The store has the tokens of a server with a URL. A dry run does not create one. */
async function loadProject(session: Session, maySignIn: boolean): Promise<void> {
  const dryRun = session.flags.on('dry-run');
  const store = maySignIn && (!dryRun || existsSync(join(session.place.stateDir, '.apcore')));
  await session.app({ store, quiet: true, eager: dryRun });
}

/** The one entry that stands for the scanned servers. It names each variable in the client's own notation. */
function replacement(session: Session, path: string, { section, inputs }: McpClientFile, variables: string[]) {
  const usesEnvPrefix = section === 'servers' || /\.cursor[\\/]/.test(resolve(path));
  const notationOf = (variable: string) => {
    if (Object.hasOwn(inputs, variable)) return `\${input:${inputs[variable]}}`;
    return usesEnvPrefix ? `\${env:${variable}}` : `\${${variable}}`;
  };
  const { dir, configFile } = session.place;
  const entry = {
    ...(section === 'servers' && { type: 'stdio' }),
    command: process.execPath,
    args: [
      realpathSync(process.argv[1] ?? ''),
      'serve',
      '--project',
      dir,
      ...(configFile ? ['--config-file', configFile] : []),
    ],
    ...(variables.length > 0 && { env: Object.fromEntries(variables.map((name) => [name, notationOf(name)])) }),
  };
  return { [section]: { apcore: entry } };
}

/** Scans each server of a client's file. One that fails does not stop the others. */
async function scanFile(session: Session, path: string): Promise<number> {
  const { flags, signal } = session;
  const file = readMcpClientFile(path);
  const [wanted, names] = [
    flags.list('server'),
    [...file.servers.map(({ name }) => name), ...file.skipped.map(({ item }) => item)],
  ];
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw usageError(`${path} has no server called ${unknown}.${didYouMean(unknown, names)}`);
  const isWanted = (name: string) => wanted.length === 0 || wanted.includes(name);
  const servers = file.servers.filter(({ name }) => isWanted(name));
  await loadProject(
    session,
    servers.some(({ address }) => address.url),
  );

  const reports: ScanReport[] = [];
  const scanned: string[] = [];
  const variables = new Set<string>();
  const failed: { item: string; reason: string }[] = [];
  for (const { name, address, warnings } of servers) {
    try {
      const report = await writeScan(session, async () => {
        const scan = await scanOne(
          session,
          address,
          [flags.text('prefix'), name.replaceAll('.', '_')].filter(Boolean).join('.'),
        );
        for (const variable of scan.variables) variables.add(variable);
        return scan;
      });
      report.warnings.push(...warnings);
      reports.push(report);
      if (report.ok) scanned.push(name);
      if (wantsText(session)) await session.write(`${reportText(report)}\n`);
    } catch (error) {
      if (signal.aborted) throw error;
      failed.push({
        item: name,
        reason: [messageOf(error), (error as ModuleError).suggestion].filter(Boolean).join('\n'),
      });
    }
  }

  const skipped = [...file.skipped.filter(({ item }) => isWanted(item)), ...failed];
  const entry = scanned.length > 0 ? replacement(session, path, file, [...variables]) : null;
  if (!wantsText(session)) await session.print({ scans: snakeKeys(reports), skipped, replaces: scanned, entry });
  else {
    const lines = skipped.map(({ item, reason }) => `${safeLine(item)} was not scanned: ${safe(reason)}`);
    if (entry) lines.push(safeLine(`In ${path}, replace ${scanned.join(', ')} with this entry:`), jsonText(entry, 2));
    if (entry && variables.size > 0)
      lines.push('Claude Desktop does not expand variables, so write the values under "env" there.');
    await session.write(`${lines.join('\n')}\n`);
  }
  return entry && failed.length === 0 && scanned.length === reports.length ? 0 : 1;
}

/** `apcore scan mcp`. */
export async function scanMcpServers(session: Session, words: string[]): Promise<number> {
  const { flags } = session;
  const source = sourceOf(words);
  const misplaced = Object.keys(FLAG_SOURCES).find((flag) => flags.on(flag) && FLAG_SOURCES[flag] !== source);
  if (misplaced) throw usageError(`--${misplaced} is for ${FLAG_SOURCES[misplaced]}, and this is ${source}.`);
  if (source === 'a file') return scanFile(session, words[0] ?? '');
  if (source === 'a rescan' && !flags.text('prefix')) {
    throw usageError(
      "Give the server's URL, its command after --, or a client's .json file.",
      'To scan a server again, its --prefix is enough.',
    );
  }
  const address = addressOf(session, source, words);
  await loadProject(session, source !== 'a command');
  return runScan(session, () => scanOne(session, address, flags.text('prefix')));
}
