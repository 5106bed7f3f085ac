import type { Executor } from '@apcore/core';
import {
  isRecord,
  RESULT_LIMITS,
  readSurfaceSettings,
  type SettingRule,
  SettingRules,
  TOOL_CLIENTS,
} from '@apcore/core/kit';
import type { McpOptions, ServeOptions } from './options.js';
import { isStrings } from './strings.js';

const { text, flag, whole, oneOf, tags, prefix, path } = SettingRules;
const EXTRA_TOOLS = ['preview', 'tasks', 'approvals'];

const RULES = {
  transport: ['stdio, streamable-http or sse', (v) => isRecord(v) || oneOf('stdio', 'streamable-http', 'sse')[1](v)],
  name: text,
  version: text,
  instructions: text,
  tags,
  prefix,
  client: oneOf(...Object.keys(TOOL_CLIENTS)),
  names: oneOf('dash', 'underscore', 'dotted'),
  strict: flag,
  search: flag,
  ranker: ['a function', (value) => typeof value === 'function'],
  extraTools: [`a list of ${EXTRA_TOOLS.join(', ')}`, (v) => isStrings(v) && v.every((w) => EXTRA_TOOLS.includes(w))],
  outputFormat: oneOf('json', 'markdown'),
  maxResultBytes: [`0, or ${whole(256)[0]}`, (value) => value === 0 || whole(256)[1](value)],
  maxContentBytes: whole(0),
  maxWaitMs: whole(0),
  pageSize: whole(1),
  maxSessions: whole(1),
  sessionIdleMs: whole(1),
  stateKey: ['a secret of at least 32 characters', (value) => typeof value === 'string' && value.length >= 32],
  path: path('/mcp'),
  legacySse: flag,
  logLevel: text,
  dynamic: flag,
  validateInputs: flag,
} satisfies Partial<Record<keyof ServeOptions, SettingRule>>;

const DEFAULTS = {
  ...RESULT_LIMITS,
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

export function resolveSettings(executor: Executor, options: McpOptions): Settings {
  const chosen = readSurfaceSettings(executor, ['mcp'], RULES, options);
  for (const option of ['dynamic', 'validateInputs'].filter((name) => chosen[name] === false)) {
    executor.logger.warn(`The MCP option ${option} cannot be switched off.`);
  }
  const project = (key: string, fallback: string): string => String(executor.config.get(`project.${key}`) || fallback);
  const { tasks, outputFormatter, contextFor } = options;
  const identity = { name: project('name', 'apcore'), version: project('version', '0.0.0') };
  return { ...DEFAULTS, ...identity, tasks, outputFormatter, contextFor, ...chosen };
}
