import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { type Context, type MiddlewareHooks, type ModuleDescriptor, ShortCircuit } from '@apcore/core';
import { checkOptions } from '@apcore/core/kit';
import { isRecord, type JsonRecord, own } from '../json/records.js';
import { RecentMap } from './recent-map.js';
import { covers, inRange } from './scope.js';

const CREDENTIAL_HEADERS = ['authorization', 'cookie', 'x-api-key'];

/** Options of {@link CacheMiddleware}. */
export interface CacheOptions {
  /** For a cacheable module whose `cacheTtl` is 0. The default is 60. */
  defaultTtlSeconds?: number;
  /** The default is 1,000. */
  maxEntries?: number;
  /** The size of all results together. The default is 32 MB. */
  maxBytes?: number;
}

interface Entry {
  /** A reloaded module has a new descriptor, so its old results are not used. */
  descriptor: ModuleDescriptor;
  expiresAt: number;
  /** Serialised, so that no caller can change what the next one gets. */
  output: Buffer;
}

/** Answers repeated calls of modules marked `cacheable` from memory. One identity never gets another's result. */
export class CacheMiddleware implements MiddlewareHooks {
  /** Runs after other middleware has shaped the inputs, and before the circuit breaker. */
  readonly priority = 1;
  /** Never changes the inputs. */
  readonly keepsInputs = true;
  readonly #defaultTtl: number;
  readonly #entries: RecentMap<Entry>;
  #misses = new WeakMap<Context, { key: string; descriptor: ModuleDescriptor }>();

  constructor(options: CacheOptions = {}) {
    checkOptions('CacheMiddleware', options, { defaultTtlSeconds: true, maxEntries: true, maxBytes: true });
    this.#defaultTtl = inRange('defaultTtlSeconds', options.defaultTtlSeconds ?? 60, 0);
    const maxBytes = inRange('maxBytes', options.maxBytes ?? 32 * 1024 * 1024, 1);
    this.#entries = new RecentMap(inRange('maxEntries', options.maxEntries ?? 1000, 1), maxBytes);
  }

  /** Forgets the results of the modules that match an ID pattern, or of all. Calls under way are not stored. */
  clear(pattern = '*'): void {
    this.#entries.deleteWhere(({ descriptor }) => covers([pattern], descriptor.moduleId));
    this.#misses = new WeakMap();
  }

  before(moduleId: string, inputs: JsonRecord, context: Context): ShortCircuit | undefined {
    const descriptor = context.executor.registry.getDefinition(moduleId);
    if (!descriptor?.annotations.cacheable || descriptor.annotations.destructive) return undefined;
    const key = keyOf(descriptor, inputs, context);
    if (key === undefined) return undefined;
    const entry = this.#entries.get(key);
    if (entry?.descriptor === descriptor && performance.now() < entry.expiresAt)
      return new ShortCircuit(deserialize(entry.output));
    this.#entries.delete(key);
    this.#misses.set(context, { key, descriptor });
    return undefined;
  }

  after(_moduleId: string, _inputs: unknown, output: JsonRecord, context: Context): void {
    const miss = this.#misses.get(context);
    if (!miss) return;
    const { key, descriptor } = miss;
    const expiresAt = performance.now() + (descriptor.annotations.cacheTtl || this.#defaultTtl) * 1000;
    try {
      const bytes = serialize(output);
      this.#entries.set(key, { descriptor, expiresAt, output: bytes }, bytes.length);
    } catch {
      // A result that cannot be copied, such as one that holds a function, is returned but not kept.
    }
  }
}

/** Undefined if the call holds something that JSON would not tell apart, such as a Map. */
function keyOf({ moduleId, annotations }: ModuleDescriptor, inputs: JsonRecord, context: Context): string | undefined {
  const fields = annotations.cacheKeyFields;
  const keyed = fields?.length ? Object.fromEntries(fields.map((field) => [field, own(inputs, field)])) : inputs;
  try {
    // Callers without an identity may still bring credentials of their own, which a module passes on.
    const credentials = CREDENTIAL_HEADERS.map((name) => context.channel?.header?.(name));
    // A hit makes no nested calls, so another conversation would get the result without the labels that they give.
    const { identity, conversationId, callerId } = context;
    const text = JSON.stringify([moduleId, identity, conversationId, credentials, callerId, keyed], sortedPlainData);
    return createHash('sha256').update(text).digest('base64');
  } catch {
    return undefined;
  }
}

function sortedPlainData(_key: string, value: unknown): unknown {
  if (typeof value === 'function' || (typeof value === 'number' && !Number.isFinite(value)))
    throw new TypeError('Not JSON');
  if (!isRecord(value)) return value;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) throw new TypeError('Not JSON');
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
