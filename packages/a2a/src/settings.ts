import { type Executor, ModuleError } from '@apcore/core';
import { isRecord, readSurfaceSettings, type SettingRule, SettingRules } from '@apcore/core/kit';
import type { A2AOptions } from './options.js';
import { plainUrl } from './push/allowed-urls.js';

const { text, flag, whole, tags, prefix, path } = SettingRules;
const seconds: SettingRule = ['a number of seconds, below 1000000', (v) => typeof v === 'number' && v >= 0 && v < 1e6];
const STORE_METHODS = ['get', 'put', 'list', 'prune'];

function allowedUrlsOf(push: unknown): URL[] | undefined {
  const listed = isRecord(push) ? (push.allowedUrls ?? push.allowed_urls) : undefined;
  if (!Array.isArray(listed) || listed.length === 0) return undefined;
  const urls = listed.map(plainUrl);
  return urls.every((url): url is URL => url?.search === '') ? urls : undefined;
}

const RULES = {
  name: text,
  description: text,
  version: text,
  tags,
  prefix,
  path: path('/a2a'),
  taskTtlMs: whole(1, 10 * 365 * 86_400_000),
  executionTimeoutMs: whole(0),
  maxRunningTasks: whole(1),
  cancelOnDisconnect: flag,
  shutdownTimeoutMs: whole(0),
  executionTimeout: seconds,
  shutdownTimeout: seconds,
  logLevel: text,
  pushNotifications: [
    'false, or have allowedUrls (allowed_urls in YAML): http(s) URLs with no user name, wildcard or query',
    (value) => value === false || allowedUrlsOf(value) !== undefined,
  ],
  taskStore: [
    `a DocumentStore, with the methods ${STORE_METHODS.join(', ')}`,
    (value) => isRecord(value) && STORE_METHODS.every((method) => typeof value[method] === 'function'),
  ],
} satisfies Partial<Record<keyof A2AOptions, SettingRule>>;

const DEFAULTS = { path: '/a2a', taskTtlMs: 86_400_000, executionTimeoutMs: 300_000, maxRunningTasks: 1000 };

/** The options, checked and completed from the configuration. */
export type Settings = Omit<A2AOptions, 'pushNotifications'> &
  typeof DEFAULTS & { name: string; version: string; shutdownTimeoutMs: number; pushUrls: URL[] | undefined };

function timeoutFromEnvironment(): number | undefined {
  const written = process.env.A2A_EXECUTION_TIMEOUT;
  if (!written) return undefined;
  if (/^\d{1,6}$/.test(written)) return Number(written) * 1000;
  throw new ModuleError('CONFIG_INVALID', 'A2A_EXECUTION_TIMEOUT must be a whole number of seconds, below 1000000');
}

const inMs = (time: unknown) => (typeof time === 'number' ? Math.ceil(time * 1000) : undefined);

export function resolveSettings(executor: Executor, options: A2AOptions): Settings {
  const given = {
    ...options,
    executionTimeoutMs: options.executionTimeoutMs ?? inMs(options.executionTimeout) ?? timeoutFromEnvironment(),
    shutdownTimeoutMs: options.shutdownTimeoutMs ?? inMs(options.shutdownTimeout),
  };
  const chosen = readSurfaceSettings(executor, ['a2a', 'apcore-a2a'], RULES, given);
  const project = (key: string): string => String(executor.config.get(`project.${key}`) || '');
  const settings = {
    ...DEFAULTS,
    name: project('name') || 'apcore-agent',
    version: project('version') || '0.0.0',
    description: project('description') || undefined,
    executionTimeoutMs: inMs(chosen.executionTimeout) ?? DEFAULTS.executionTimeoutMs,
    shutdownTimeoutMs:
      inMs(chosen.shutdownTimeout) ?? Number(executor.config.get('http.shutdown_timeout_ms') ?? 10_000),
    contextFor: options.contextFor,
    pushUrls: allowedUrlsOf(chosen.pushNotifications),
    ...chosen,
  };
  return { ...settings, path: settings.path.replace(/\/+$/, '') };
}
