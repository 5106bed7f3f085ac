import { join, relative, resolve, sep } from 'node:path';
import type { Servable } from '@apcore/core';
import { checkOptions, fail, messageOf, toExecutor } from '@apcore/core/kit';
import { withoutUndefined } from '../../json/records.js';
import { freeId, toIdSegment, toModuleId } from '../../scan/module-ids.js';
import type { ScannedModule, ScanResult, Skipped } from '../../scan/scanned-module.js';
import { SignIn } from '../../sign-in/sign-in.js';
import { type McpServerAddress, readServerSettings, type ServerSettings } from '../settings.js';
import { fillVariables, variablesOf } from '../variables.js';
import { describeChange } from './difference.js';
import { type EarlierScan, earlierScan, sourceOf } from './earlier-scan.js';
import { revealed } from './invisible.js';
import { clearSecrets } from './secrets.js';
import type { Survey } from './survey.js';
import { toModule } from './to-module.js';

/** How an MCP server is scanned. */
export interface ScanMcpOptions {
  /** What the module IDs start with, and the server's name for signing in. By default the name that it gives itself. */
  prefix?: string;
  /** Believe the server's hints, so that only its destructive tools need approval. A rescan remembers it. */
  trustAnnotations?: boolean;
  /** How long each call may take. A rescan remembers it. */
  timeoutMs?: number;
  /** The loaded project. With it, the scan can sign in as the project's calls will. */
  app?: Servable;
  /** The project's folder; by default the app's, or the working folder. */
  projectDir?: string;
  /** The folder of the earlier bindings to compare with, relative to the project; by default `bindings`. */
  dir?: string;
  /** Stops the scan, and the server if it was started. */
  signal?: AbortSignal;
}

/** What a scan of an MCP server found. */
export interface McpScanResult extends ScanResult {
  /** The environment variables that the bindings read. */
  variables: string[];
}

const OPTIONS = {
  prefix: true,
  trustAnnotations: true,
  timeoutMs: true,
  app: true,
  projectDir: true,
  dir: true,
  signal: true,
} as const;

/** `secure-filesystem-server` gives `secure_filesystem`. */
function prefixFrom(serverName: string): string {
  const words = toIdSegment(serverName).split('_');
  return words.filter((word) => !/^(?:mcp|servers?)$/.test(word)).join('_') || 'mcp';
}

/** The address as a binding holds it: without secrets, and with its folder relative to the project. */
function settingsFor(name: string, given: McpServerAddress, projectDir: string) {
  const { name: _, cwd = '.', ...written } = readServerSettings({ ...given, name }, 'The server');
  const { address, values } = clearSecrets(name, written);
  const folder = cwd.startsWith('${') ? cwd : relative(projectDir, resolve(cwd)).replaceAll(sep, '/');
  const server: ServerSettings = { name, ...address, ...(address.command && folder && { cwd: folder }) };
  return { server, values };
}

function toModules({ tools }: Survey, server: ServerSettings, earlier: EarlierScan, options: ScanMcpOptions) {
  const { prefix = server.name, trustAnnotations = false, timeoutMs } = options;
  const modules: ScannedModule[] = [];
  const skipped: Skipped[] = [];
  const [ids, counts] = [new Set<string>(), new Map<string, number>()];
  for (const { name } of tools) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const tool of tools) {
    try {
      if (counts.get(tool.name) !== 1) throw new Error('the server lists more than one tool with this name');
      const id = freeId(toModuleId([...prefix.split('.').filter(Boolean), tool.name]), (other) => ids.has(other));
      const module = toModule(tool, id, { server, trustAnnotations, timeoutMs });
      const before = earlier.modules.get(tool.name);
      if (before) module.warnings?.push(...describeChange(before, module));
      ids.add(id);
      modules.push(module);
    } catch (error) {
      skipped.push({ item: revealed(tool.name), reason: revealed(messageOf(error)), key: tool.name });
    }
  }
  return { modules, skipped };
}

/**
 * Makes a module of each tool of an MCP server, pinned to the description, schemas and hints that it has now. The
 * server is started or reached for the scan only. Without `address`, it is the one last scanned under `prefix`.
 *
 * @example
 * await writeBindings(await scanMcp({ url: 'https://crm.example.com/mcp' }, { prefix: 'crm' }));
 */
export async function scanMcp(
  address: McpServerAddress | undefined,
  options: ScanMcpOptions = {},
): Promise<McpScanResult> {
  const executor = options.app && toExecutor(options.app);
  checkOptions('scanMcp', options, OPTIONS, executor?.logger);
  const projectDir = resolve(options.projectDir ?? executor?.config.projectDir ?? '.');
  const dir = resolve(
    projectDir,
    options.dir ?? executor?.config.resolvePath('bindings.dir') ?? join(projectDir, 'bindings'),
  );
  const settle = (name: string) => {
    const earlier = earlierScan(dir, name);
    if (address) return { earlier, ...settingsFor(name, address, projectDir) };
    if (earlier.server) return { earlier, server: earlier.server, values: {} };
    throw fail('GENERAL_INVALID_INPUT', `No MCP server has been scanned with the prefix ${name}.`, {
      suggestion: "Give the server's URL, its command after --, or a client's configuration file.",
    });
  };
  const first = settle(toIdSegment(options.prefix || 'mcp'));
  const url = first.server.url && fillVariables(first.server, first.values).filled.url;
  const tokens = executor && url ? new SignIn(executor, first.server.name, url).scanTokens() : undefined;
  const { surveyServer } = await import('./survey.js');
  const survey = await surveyServer(first.server, {
    projectDir,
    tokens,
    variables: first.values,
    signal: options.signal,
  });

  const { earlier, values, ...settled } = options.prefix ? first : settle(prefixFrom(survey.name));
  const server = withoutUndefined({
    ...settled.server,
    transport: survey.sse ? 'sse' : settled.server.transport,
    era: survey.era,
  });
  const taken = Object.keys(values).join(', ');
  const resultFor = (given: ScanMcpOptions): McpScanResult => {
    const { prefix, trustAnnotations, timeoutMs } = given;
    const { modules, skipped } = toModules(survey, server, earlier, given);
    return {
      source: sourceOf(server.name),
      origin: server.url ?? [server.command, ...(server.args ?? [])].join(' '),
      modules,
      skipped: [...skipped, ...survey.notScanned],
      warnings: survey.tools.length === 0 ? [`${server.name} offers no tools`] : [],
      notes: [
        ...(taken && [
          `These values may be secret, so the bindings do not hold them. Set them where apcore runs: ${taken}.`,
        ]),
        trustAnnotations
          ? "The server's hints were trusted: only the tools that it calls destructive need approval."
          : 'Every tool needs approval, until you set requires_approval: false in its binding or scan with --trust-annotations.',
      ],
      variables: variablesOf(server),
      remember: withoutUndefined({ prefix, trustAnnotations, timeoutMs }),
      withOptions: (remembered) => resultFor({ ...given, ...remembered }),
    };
  };
  return resultFor(address ? options : { ...options, prefix: (earlier.options.prefix as string) ?? options.prefix });
}
