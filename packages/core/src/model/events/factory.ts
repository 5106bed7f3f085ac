import { resolve } from 'node:path';
import { fail, messageOf } from '../../base/errors/module-error.js';
import { checkShape, closed, type Shape } from '../../base/files/shape.js';
import { camelCase } from '../../base/text/case.js';
import { didYouMean } from '../../base/text/nearest.js';
import type { JsonObject } from '../../base/values/record.js';
import {
  fileSubscriber,
  filterSubscriber,
  type LineFormat,
  SEVERITIES,
  stdoutSubscriber,
  withSettings,
} from './local.js';
import { A2ASubscriber, WebhookSubscriber } from './remote.js';
import type { DeliveryPolicy, EventSeverity, EventSubscriber } from './types.js';

/** Builds a subscriber from its entry in `sys_modules.events.subscribers`. */
export type SubscriberFactory = (settings: JsonObject) => EventSubscriber;

/** The keys of the built-in types, once `checkShape` has passed them. */
interface Settings {
  id?: string;
  event_pattern?: string;
  retry?: JsonObject;
  circuit_breaker?: JsonObject;
  retry_count?: number;
  timeout_ms?: number;
  url: string;
  headers?: Record<string, string>;
  platform_url: string;
  auth?: string | Record<string, string>;
  skill_id?: string;
  path: string;
  append?: boolean;
  format?: LineFormat;
  rotate_bytes?: number;
  level_filter?: EventSeverity;
  delegate_type: string;
  delegate_config?: JsonObject;
  include_events?: string[];
  exclude_events?: string[];
}

interface BuiltIn {
  keys: Record<string, Shape>;
  required?: string[];
  create(settings: Settings, baseDir: string): EventSubscriber;
}

const TEXT: Shape = { type: 'string', minLength: 1 };
const GLOBS: Shape = { type: 'array', items: TEXT };
const POSITIVE: Shape = { type: 'integer', minimum: 1 };
const COUNT: Shape = { type: 'integer', minimum: 0 };
const FORMAT: Shape = { enum: ['json', 'text'] };
const COMMON: Record<string, Shape> = {
  type: TEXT,
  id: TEXT,
  event_pattern: TEXT,
  retry_count: COUNT,
  retry: closed({
    max_attempts: POSITIVE,
    initial_backoff_ms: COUNT,
    max_backoff_ms: COUNT,
    backoff_multiplier: { type: 'number', minimum: 1 },
  }),
  circuit_breaker: closed({ open_threshold: POSITIVE, recovery_window_ms: COUNT, timeout_ms: POSITIVE }),
};

const BUILT_IN: Record<string, BuiltIn> = {
  webhook: {
    keys: { url: TEXT, headers: { type: 'object' }, timeout_ms: POSITIVE },
    required: ['url'],
    create: (s) => new WebhookSubscriber(s.url, s.headers, { timeoutMs: s.timeout_ms }),
  },
  a2a: {
    keys: { platform_url: TEXT, auth: { type: ['string', 'object'] }, skill_id: TEXT, timeout_ms: POSITIVE },
    required: ['platform_url'],
    create: (s) => new A2ASubscriber(s.platform_url, s.auth, { timeoutMs: s.timeout_ms, skillId: s.skill_id }),
  },
  file: {
    keys: { path: TEXT, append: { type: 'boolean' }, format: FORMAT, rotate_bytes: POSITIVE },
    required: ['path'],
    create: (s, baseDir) =>
      fileSubscriber(resolve(baseDir, s.path), s.format ?? 'json', s.append ?? true, s.rotate_bytes),
  },
  stdout: {
    keys: { format: FORMAT, level_filter: { enum: SEVERITIES } },
    create: (s) => stdoutSubscriber(s.format ?? 'text', s.level_filter ?? 'info'),
  },
  filter: {
    keys: { delegate_type: TEXT, delegate_config: { type: 'object' }, include_events: GLOBS, exclude_events: GLOBS },
    required: ['delegate_type'],
    create: (s, baseDir) =>
      filterSubscriber(
        createSubscriber({ ...s.delegate_config, type: s.delegate_type }, baseDir),
        s.include_events,
        s.exclude_events,
      ),
  },
};

const custom = new Map<string, SubscriberFactory>();

/** Adds a `type` for subscribers in the configuration. Call it before the app is created. */
export function registerSubscriberType(type: string, factory: SubscriberFactory): void {
  custom.set(type, factory);
}

/** Builds a subscriber from settings as `apcore.yaml` has them. A relative `path` starts from `baseDir`. */
export function createSubscriber(given: JsonObject, baseDir = process.cwd()): EventSubscriber {
  const type = String(given.type);
  const factory = custom.get(type);
  const builtIn = !factory && Object.hasOwn(BUILT_IN, type) ? BUILT_IN[type] : undefined;
  const shape: Shape = builtIn
    ? { ...closed({ ...COMMON, ...builtIn.keys }), required: builtIn.required }
    : { properties: COMMON };
  const faults = checkShape(given, shape).map(({ message }) => message);
  if (faults.length > 0) throw fail('CONFIG_INVALID', `The ${type} subscriber: ${faults.join(' ')}`);

  const settings = withoutBlanks(given) as unknown as Settings;
  let subscriber: EventSubscriber | undefined;
  try {
    subscriber = factory?.(given) ?? builtIn?.create(settings, baseDir);
  } catch (cause) {
    throw fail('CONFIG_INVALID', `The ${type} subscriber: ${messageOf(cause)}`, { cause });
  }
  if (!subscriber) {
    const types = [...Object.keys(BUILT_IN), ...custom.keys()];
    throw fail(
      'CONFIG_INVALID',
      `Unknown subscriber type "${type}".${didYouMean(type, types)} The types are ${types.join(', ')}.`,
    );
  }
  return withSettings(subscriber, {
    subscriberType: type,
    subscriberId: settings.id,
    eventPattern: settings.event_pattern,
    retry: policyOf(settings),
  });
}

function withoutBlanks(settings: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== null));
}

function policyOf({ retry, circuit_breaker, retry_count }: Settings): DeliveryPolicy {
  const keys = withoutBlanks({
    max_attempts: retry_count === undefined ? null : retry_count + 1,
    ...retry,
    ...circuit_breaker,
  });
  return Object.fromEntries(Object.entries(keys).map(([key, value]) => [camelCase(key), value]));
}
