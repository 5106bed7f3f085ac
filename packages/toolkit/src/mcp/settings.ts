import { fail, nearest } from '@apcore/core/kit';
import { isRecord, own } from '../json/records.js';
import type { Pin } from './pin.js';

/** How to start or reach an MCP server. Any text may hold `${NAME}` or `${NAME:-default}`, read from the environment. */
export interface McpServerAddress {
  /** The program of a stdio server. */
  command?: string;
  /** Its arguments. */
  args?: string[];
  /** Its variables, beyond those that locate the user's files and language. */
  env?: Record<string, string>;
  /** Its working folder, from the project folder. */
  cwd?: string;
  /** The endpoint of an HTTP server. */
  url?: string;
  /** Headers for each request to it. */
  headers?: Record<string, string>;
  /** By default Streamable HTTP is tried first. */
  transport?: 'streamable-http' | 'sse';
}

/** A binding's `metadata.mcp_server`. Bindings with equal settings share one connection. */
export interface ServerSettings extends McpServerAddress {
  /** The prefix that the server was scanned under. */
  name: string;
  /** The protocol era that the scan found, which is tried first. */
  era?: 'legacy' | 'modern';
}

/** A binding's `metadata.mcp_tool`. */
export interface ToolSettings {
  name: string;
  pin: Pin;
  /** Whether the structured content is not an object, and so is given as `{ result }`. */
  wraps_result?: boolean;
}

type Rule = [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string';
const TEXT: Rule = ['text', isText];
const TEXT_MAP: Rule = ['a mapping of names to text', (value) => isRecord(value) && Object.values(value).every(isText)];
const oneOf = (...words: unknown[]): Rule => [words.join(' or '), (value) => words.includes(value)];

const SERVER: Record<keyof ServerSettings, Rule> = {
  name: TEXT,
  command: TEXT,
  args: ['a list of text', (value) => Array.isArray(value) && value.every(isText)],
  env: TEXT_MAP,
  cwd: TEXT,
  url: TEXT,
  headers: TEXT_MAP,
  transport: oneOf('streamable-http', 'sse'),
  era: oneOf('legacy', 'modern'),
};
const TOOL: Record<keyof ToolSettings, Rule> = { name: TEXT, pin: TEXT_MAP, wraps_result: oneOf(true, false) };

const invalid = (message: string) => fail('BINDING_FILE_INVALID', message);

function check(value: unknown, place: string, rules: Record<string, Rule>, required: string[]): void {
  if (!isRecord(value)) throw invalid(`${place} must be a mapping.`);
  for (const [key, member] of Object.entries(value)) {
    const [expected, test] = (own(rules, key) as Rule | undefined) ?? [];
    if (!test) {
      const guess = nearest(key, Object.keys(rules));
      throw invalid(`${place}.${key} is not a setting.${guess ? ` Did you mean ${guess}?` : ''}`);
    }
    if (member !== undefined && !test(member)) throw invalid(`${place}.${key} must be ${expected}.`);
  }
  for (const key of required) if (!value[key]) throw invalid(`${place} lacks ${key}.`);
}

/** Checks server settings that the user may have edited. `place` starts each message. */
export function readServerSettings(value: unknown, place: string): ServerSettings {
  check(value, place, SERVER, ['name']);
  const settings = value as ServerSettings;
  if (!settings.command === !settings.url) throw invalid(`${place} needs either command or url.`);
  const foreign = settings.url ? (['args', 'env', 'cwd'] as const) : (['headers', 'transport'] as const);
  const stray = foreign.find((key) => settings[key] !== undefined);
  if (stray) throw invalid(`${place}.${stray} does not apply to a server with a ${settings.url ? 'url' : 'command'}.`);
  return settings;
}

export function readToolSettings(value: unknown, place: string): ToolSettings {
  check(value, place, TOOL, ['name', 'pin']);
  return value as ToolSettings;
}
