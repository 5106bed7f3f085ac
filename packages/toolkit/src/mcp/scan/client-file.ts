import { homedir } from 'node:os';
import { basename, dirname, resolve, sep } from 'node:path';
import { parseEnv } from 'node:util';
import { fail, messageOf, readTextFile } from '@apcore/core/kit';
import { asRecord, isRecord, type JsonRecord, mapValues, withoutUndefined } from '../../json/records.js';
import { variableFor } from '../../openapi/security.js';
import { toIdSegment } from '../../scan/module-ids.js';
import type { Skipped } from '../../scan/scanned-module.js';
import { type McpServerAddress, readServerSettings } from '../settings.js';
import { mapTexts, reference } from '../variables.js';

const READ = [
  'type',
  'transport',
  'command',
  'args',
  'env',
  'envFile',
  'cwd',
  'url',
  'serverUrl',
  'headers',
  'disabled',
];
const STRING = '"(?:[^"\\\\]|\\\\.)*"';

/** The servers that an MCP client is set up with. */
export interface McpClientFile {
  /** The key that holds them: `servers` for VS Code, `mcpServers` for Claude and Cursor. */
  section: 'servers' | 'mcpServers';
  /** Each can be given to `scanMcp`. The addresses still hold the file's secrets. */
  servers: { name: string; address: McpServerAddress; warnings: string[] }[];
  /** The entries that cannot be scanned. */
  skipped: Skipped[];
  /** For each variable that stands for one of VS Code's inputs, the ID of that input. */
  inputs: Record<string, string>;
}

/** Reads JSON with comments and trailing commas. A fault is given by line, because the text near it may be secret. */
function parseJsonc(path: string): unknown {
  const blank = (pattern: string) => (text: string) =>
    text.replace(new RegExp(`(${STRING})|${pattern}`, 'g'), (all, string) => string ?? all.replace(/[^\n]/g, ' '));
  const text = blank(',(?=\\s*[}\\]])')(blank('//[^\\n]*|/\\*[^]*?\\*/')(readTextFile(path, 'GENERAL_INVALID_INPUT')));
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, position] = /at position (\d+)/.exec(messageOf(error)) ?? [];
    const line = position ? `:${text.slice(0, Number(position)).split('\n').length}` : '';
    throw fail('GENERAL_INVALID_INPUT', `${path}${line}: this is not valid JSON.`);
  }
}

const asWord = (value: unknown) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value);

function addressOf(
  name: string,
  entry: JsonRecord,
  workspace: string,
  inputs: Record<string, string>,
): McpServerAddress {
  const kind = String(entry.type ?? entry.transport ?? 'http');
  if (!/^(stdio|sse|http|streamable[-_]?http)$/i.test(kind)) throw new Error(`its type, ${kind}, is not supported`);
  const folders: Record<string, string> = {
    workspaceFolder: workspace,
    workspaceFolderBasename: basename(workspace),
    userHome: homedir(),
    pathSeparator: sep,
    '/': sep,
  };
  const translate = (text: string) =>
    text.replace(/\$\{(?:(\w+):(?!-))?([^}]+)\}/g, (all, source: string | undefined, word: string) => {
      if (source === undefined) return Object.hasOwn(folders, word) ? (folders[word] ?? all) : all;
      if (source === 'env') return reference(word);
      if (source !== 'input') throw new Error(`only its editor knows the value of ${all}`);
      const variable = variableFor(toIdSegment(name), word);
      inputs[variable] = word;
      return reference(variable);
    });
  const words = (record: unknown) =>
    isRecord(record)
      ? withoutUndefined(mapValues(record, (value) => asWord(value) ?? undefined))
      : (record ?? undefined);
  const url = entry.url ?? entry.serverUrl;
  const written = url
    ? { url, headers: words(entry.headers), transport: /^sse$/i.test(kind) ? 'sse' : undefined }
    : {
        command: entry.command,
        args: Array.isArray(entry.args) ? entry.args.map(asWord) : (entry.args ?? undefined),
        env: words(entry.env),
        cwd: entry.cwd ?? undefined,
      };
  const { name: _, ...checked } = readServerSettings(withoutUndefined({ ...written, name }), name);
  const address = mapTexts(checked, translate);
  if (url) return address;
  const envFile = typeof entry.envFile === 'string' && readTextFile(resolve(workspace, translate(entry.envFile)));
  const env = { ...(envFile && (parseEnv(envFile) as Record<string, string>)), ...address.env };
  return { ...address, env, cwd: address.cwd?.startsWith('${') ? address.cwd : resolve(workspace, address.cwd ?? '.') };
}

/** Scanning the entry that fronts the project would make it call itself. */
const isApcore = ({ command = '', args = [] }: McpServerAddress) =>
  args.includes('serve') &&
  [command, ...args].some((word) => /(?:^|[\\/])apcore(?:-cli|\/cli)?(?:\.m?js)?$/.test(word));

/** Reads the servers from the configuration file of Claude Desktop, Claude Code, Cursor or VS Code. */
export function readMcpClientFile(path: string): McpClientFile {
  const data = asRecord(parseJsonc(path));
  const folder = dirname(resolve(path));
  const workspace = /^\.(?:vscode|cursor)$/.test(basename(folder)) ? dirname(folder) : folder;
  // Claude Code's own file lists more servers for each folder that it has run in.
  const local = asRecord(asRecord(data.projects)[process.cwd()]).mcpServers;
  const sections = [data.servers, asRecord(data.mcp).servers, data.mcpServers, local].map(asRecord);
  const entries = Object.entries(Object.assign({}, ...sections));
  if (entries.length === 0) {
    throw fail('GENERAL_INVALID_INPUT', `${path} lists no server under "mcpServers" or "servers".`);
  }
  const section = data.servers || data.mcp ? 'servers' : 'mcpServers';
  const file: McpClientFile = { section, servers: [], skipped: [], inputs: {} };
  for (const [name, written] of entries) {
    try {
      const entry = asRecord(written);
      if (entry.disabled === true) throw new Error('it is disabled');
      const twin = file.servers.find((other) => toIdSegment(other.name) === toIdSegment(name));
      if (twin) throw new Error(`its modules would get the same prefix as those of ${twin.name}`);
      const address = addressOf(name, entry, workspace, file.inputs);
      if (isApcore(address)) throw new Error('it is an apcore server already');
      const unread = Object.keys(entry).filter((key) => !READ.includes(key));
      const warnings = unread.length > 0 ? [`These keys of ${name} have no effect here: ${unread.join(', ')}.`] : [];
      file.servers.push({ name, address, warnings });
    } catch (error) {
      file.skipped.push({ item: name, reason: messageOf(error) });
    }
  }
  return file;
}
