import { fail, messageOf } from '../../base/errors/module-error.js';
import { matchesGlob } from '../../base/text/pattern.js';
import { isRecord, type JsonObject, setOwn } from '../../base/values/record.js';
import type { JsonSchema } from '../../schema/json-schema.js';
import { marksOf, SchemaPlace } from './sensitive-schema.js';

const DEFAULT_KEYS =
  '_secret_* password passwd secret token api_key apikey access_key private_key authorization auth credential cookie session bearer';
const EXEMPT_KEYS = new Set(['trace_id', 'span_id', 'caller_id', 'module_id', 'target_id']);
const MAX_DEPTH = 128;
/** Shorter secrets would match ordinary words and numbers in a message. */
const MIN_SECRET_LENGTH = 4;
const MAX_SECRETS = 256;
const MAX_KNOWN_KEYS = 4096;

/** The `obs.redaction` settings. */
export interface RedactionOptions {
  /** Replaces the default names. */
  sensitiveKeys?: readonly string[] | null;
  regexPatterns?: readonly string[] | null;
  replacement?: string | null;
}

interface Walk {
  /** Whether names and patterns count, or only the schema. */
  readonly rules: boolean;
  readonly secrets: readonly string[];
  /** The objects on the way from the root. */
  readonly open: object[];
  readonly found?: Set<string>;
}

const squeeze = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, '');
let standard: Redactor | undefined;

/** Makes copies of values and texts that are safe to log. The originals are never changed. */
export class Redactor {
  readonly replacement: string;
  private readonly globs: string[];
  private readonly fragments: string[];
  private readonly patterns: RegExp[];
  private readonly knownKeys = new Map<string, boolean>();

  constructor({ sensitiveKeys, regexPatterns, replacement }: RedactionOptions = {}) {
    const keys = sensitiveKeys ?? DEFAULT_KEYS.split(' ');
    this.globs = keys.filter((key) => /[*?]/.test(key)).map((key) => key.toLowerCase());
    this.fragments = keys.filter((key) => !/[*?]/.test(key) && squeeze(key)).map(squeeze);
    this.replacement = replacement ?? '***REDACTED***';
    this.patterns = (regexPatterns ?? []).map((source, index) => {
      try {
        return new RegExp(source, 'gi');
      } catch (cause) {
        throw fail('CONFIG_INVALID', `obs.redaction.regex_patterns[${index}]: ${messageOf(cause)}`, { cause });
      }
    });
  }

  /** The redactor with the default rules. */
  static standard(): Redactor {
    standard ??= new Redactor();
    return standard;
  }

  /** @internal */
  get hasPatterns(): boolean {
    return this.patterns.length > 0;
  }

  /** Whether a field of this name is hidden. */
  isSensitiveKey(key: string): boolean {
    let sensitive = this.knownKeys.get(key);
    if (sensitive === undefined) {
      const squeezed = squeeze(key);
      sensitive =
        !EXEMPT_KEYS.has(key) &&
        (this.fragments.some((part) => squeezed.includes(part)) ||
          this.globs.some((glob) => matchesGlob(glob, key.toLowerCase())));
      if (this.knownKeys.size < MAX_KNOWN_KEYS && key.length <= 64) this.knownKeys.set(key, sensitive);
    }
    return sensitive;
  }

  /** A JSON-safe copy without `x-sensitive` fields, sensitive names, values that match a pattern, or `secrets`. */
  redact<T>(value: T, schema?: JsonSchema, secrets: readonly string[] = []): T {
    return this.copy(value, SchemaPlace.rootOf(schema), { rules: true, secrets, open: [] }) as T;
  }

  /** Hides only the fields that the schema marks. Returns the value itself if it marks none. */
  redactMarked<T>(value: T, schema: JsonSchema): T {
    const place = marksOf(schema).hides && SchemaPlace.rootOf(schema);
    return place ? (this.copy(value, place, { rules: false, secrets: [], open: [] }) as T) : value;
  }

  /** The texts that {@link Redactor.redact} would hide, longest first, for use with {@link Redactor.scrub}. */
  secretsOf(value: unknown, schema?: JsonSchema): string[] {
    const found = new Set<string>();
    this.copy(value, SchemaPlace.rootOf(schema), { rules: true, secrets: [], open: [], found });
    return [...found].sort((a, b) => b.length - a.length);
  }

  /** Removes `secrets`, and whatever matches a pattern, from inside a text. Matches that touch go as one. */
  scrub(text: string, secrets: readonly string[] = []): string {
    let covered: Uint8Array | undefined;
    const cover = (start: number, length: number): void => {
      covered ??= new Uint8Array(text.length + 1);
      covered.fill(1, start, start + length);
    };
    for (const secret of secrets) {
      for (let at = secret ? text.indexOf(secret) : -1; at >= 0; at = text.indexOf(secret, at + secret.length))
        cover(at, secret.length);
    }
    for (const pattern of this.patterns)
      for (const match of text.matchAll(pattern)) cover(match.index, match[0].length);
    if (covered === undefined) return text;
    let clean = '';
    let done = 0;
    for (let start = covered.indexOf(1); start >= 0; start = covered.indexOf(1, done)) {
      clean += text.slice(done, start) + this.replacement;
      done = covered.indexOf(0, start);
    }
    return clean + text.slice(done);
  }

  private hide(value: unknown, { found }: Walk, depth = 0): string {
    if (found === undefined || found.size >= MAX_SECRETS || depth > 4) return this.replacement;
    if (typeof value === 'object' && value !== null) {
      for (const inner of Object.values(value)) this.hide(inner, { found } as Walk, depth + 1);
    } else if (typeof value !== 'boolean' && value != null && String(value).length >= MIN_SECRET_LENGTH) {
      const text = String(value);
      // A message often quotes a secret as JSON or inside a URL.
      found
        .add(text)
        .add(JSON.stringify(text).slice(1, -1))
        .add(encodeURIComponent(Buffer.from(text).toString()));
    }
    return this.replacement;
  }

  private copy(value: unknown, place: SchemaPlace | undefined, walk: Walk): unknown {
    if (value == null) return value;
    if (place?.sensitive) return this.hide(value, walk);
    if (typeof value === 'string') {
      if (walk.rules && this.patterns.some((pattern) => value.search(pattern) >= 0)) return this.hide(value, walk);
      return walk.secrets.length > 0 ? this.scrub(value, walk.secrets) : value;
    }
    const isNumeric = typeof value === 'number' || typeof value === 'bigint';
    if (isNumeric && walk.secrets.length > 0 && walk.secrets.includes(String(value))) return this.replacement;
    if (typeof value === 'bigint') return value.toString();
    if (typeof value !== 'object') return value;
    if (walk.open.includes(value) || walk.open.length >= MAX_DEPTH) return '[too deep]';
    walk.open.push(value);
    try {
      const json: unknown = 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value;
      if (Array.isArray(json)) return json.map((item, index) => this.copy(item, place?.item(index), walk));
      return isRecord(json) ? this.copyFields(json, place, walk) : this.copy(json, place, walk);
    } catch {
      return '[unreadable]';
    } finally {
      walk.open.pop();
    }
  }

  private copyFields(source: JsonObject, place: SchemaPlace | undefined, walk: Walk): JsonObject {
    const result: JsonObject = {};
    for (const key of Object.keys(source)) {
      const value = source[key];
      const inner = place?.property(key);
      const isHidden = walk.rules && value != null && this.isSensitiveKey(key) && !place?.unmasks(key);
      const isExempt = typeof value === 'string' && EXEMPT_KEYS.has(key) && !inner?.sensitive;
      const shown = isHidden ? this.hide(value, walk) : isExempt ? value : this.copy(value, inner, walk);
      // A search for secrets has no use for the copy.
      if (walk.found === undefined) setOwn(result, key, shown);
    }
    return result;
  }
}
