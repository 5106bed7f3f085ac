import { type Config, type JsonObject, ModuleError } from '@apcore/core';
import { isRecord, nearest, snakeCase, TOOL_CLIENTS } from '@apcore/core/kit';
import type { McpOptions, ServeOptions } from './options.js';
import { isStrings } from './strings.js';

type Rule = [expected: string, test: (value: unknown) => boolean];

const TEXT: Rule = ['some text', (value) => typeof value === 'string' && value !== ''];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const whole = (least: number, most = 2 ** 31 - 1): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most,
];
const oneOf = (...words: string[]): Rule => [`one of ${words.join(', ')}`, (value) => words.some((w) => w === value)];
const EXTRA_TOOLS = ['preview', 'tasks', 'approvals'];

const RULES = {
  transport: ['stdio, streamable-http or sse', (v) => isRecord(v) || oneOf('stdio', 'streamable-http', 'sse')[1](v)],
  name: TEXT,
  version: TEXT,
  instructions: TEXT,
  tags: ['a list of tags', isStrings],
  prefix: ['the start of a module ID', (value) => typeof value === 'string'],
  client: oneOf(...Object.keys(TOOL_CLIENTS)),
  names: oneOf('dash', 'underscore', 'dotted'),
  strict: FLAG,
  search: FLAG,
  extraTools: [`a list of ${EXTRA_TOOLS.join(', ')}`, (v) => isStrings(v) && v.every((w) => EXTRA_TOOLS.includes(w))],
  outputFormat: oneOf('json', 'markdown'),
  maxResultBytes: [`0, or ${whole(256)[0]}`, (value) => value === 0 || whole(256)[1](value)],
  maxWaitMs: whole(0),
  pageSize: whole(1),
  maxSessions: whole(1),
  sessionIdleMs: whole(1),
  stateKey: ['a secret of at least 32 characters', (value) => typeof value === 'string' && value.length >= 32],
  path: ['a path such as /mcp', (value) => typeof value === 'string' && /^\/[\w./~-]*$/.test(value)],
  legacySse: FLAG,
} satisfies Partial<Record<keyof ServeOptions, Rule>>;

const DEFAULTS = {
  maxResultBytes: 256 * 1024,
  // Most clients give up on a request after 60 seconds.
  maxWaitMs: 50_000,
  pageSize: 1000,
  maxSessions: 10_000,
  sessionIdleMs: 60 * 60 * 1000,
  path: '/mcp',
};

/** The options, checked and completed from the configuration. */
export type Settings = McpOptions &
  Pick<ServeOptions, 'transport'> &
  typeof DEFAULTS & { name: string; version: string };

const SECTIONS = ['mcp', 'apcore-mcp'];

export function resolveSettings(
  options: McpOptions,
  config: Config | undefined,
  warn: (text: string) => void,
): Settings {
  const given: JsonObject = { ...options };
  const chosen: JsonObject = {};
  for (const [option, [expected, test]] of Object.entries<Rule>(RULES)) {
    const sources: [place: string, value: unknown][] = [[`The option ${option}`, given[option]]];
    for (const key of SECTIONS.map((section) => `${section}.${snakeCase(option)}`)) {
      sources.push([`The configuration key ${key}`, config?.get(key)]);
    }
    const [place, found] = sources.find(([, value]) => value !== undefined && value !== null) ?? [];
    if (place === undefined) continue;
    const value = option === 'version' && typeof found === 'number' ? String(found) : found;
    if (!test(value)) throw new ModuleError('CONFIG_INVALID', `${place} must be ${expected}`);
    chosen[option] = value;
  }
  warnOfMisspellings(config, warn);
  const project = (key: string, fallback: string): string => String(config?.get(`project.${key}`) || fallback);
  const { tasks, outputFormatter, contextFor } = options;
  const identity = { name: project('name', 'apcore'), version: project('version', '0.0.0') };
  return { ...DEFAULTS, ...identity, tasks, outputFormatter, contextFor, ...chosen };
}

function warnOfMisspellings(config: Config | undefined, warn: (text: string) => void): void {
  const known = Object.keys(RULES).map(snakeCase);
  for (const section of SECTIONS) {
    const values = config?.get(section);
    for (const key of Object.keys(isRecord(values) ? values : {})) {
      const meant = known.includes(key) ? undefined : nearest(key, known);
      if (meant) warn(`The configuration key ${section}.${key} has no effect. Did you mean ${section}.${meant}?`);
    }
  }
}
