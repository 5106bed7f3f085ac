import { resolve } from 'node:path';
import { didYouMean, holdsVariable, isRecord } from '@apcore/core/kit';
import type { ApiKey } from '../auth/api-keys.js';
import type { JwtOptions } from '../auth/jwt.js';
import { invalidOption } from './invalid-option.js';
import type { HttpOptions } from './options.js';

type Environment = Readonly<Record<string, string | undefined>>;

const SHORT_VARIABLES = {
  APCORE_JWT_SECRET: 'jwt.secret',
  APCORE_JWT_KEY_FILE: 'jwt.key_file',
  APCORE_JWT_JWKS_URL: 'jwt.jwks_url',
  APCORE_JWT_ALGORITHM: 'jwt.algorithms',
  APCORE_JWT_ISSUER: 'jwt.issuer',
  APCORE_JWT_AUDIENCE: 'jwt.audience',
  APCORE_EXPLORER_ENABLED: 'explorer.enabled',
  APCORE_EXPLORER_PREFIX: 'explorer.prefix',
  APCORE_EXPLORER_ALLOW_EXECUTE: 'explorer.allow_execute',
};
const KEY_SOURCES = ['jwt.secret', 'jwt.key', 'jwt.key_file', 'jwt.jwks_url'];

/** `APCORE_HTTP_PUBLIC_URL` reaches us as `public.url`, so dots and underscores are taken to be the same. */
const fold = (key: string): string => key.replaceAll('.', '_');

/** Typed reads from a table. A key that nothing reads is an error: a misspelt `jwt` must not leave a server open. */
class Section {
  private readonly values = new Map<string, { key: string; value: unknown }>();
  private readonly known: string[] = [];

  constructor(private readonly place = '') {}

  add(key: string, value: unknown): void {
    if (isRecord(value) && key !== 'attrs') {
      for (const [name, inner] of Object.entries(value)) this.add(key ? `${key}.${name}` : name, inner);
    } else if (value === null || value === undefined) this.values.delete(fold(key));
    else this.values.set(fold(key), { key, value });
  }

  raw(key: string): unknown {
    this.known.push(key);
    return this.values.get(fold(key))?.value;
  }

  text(key: string): string | undefined {
    const value = this.raw(key);
    // Taken as it stands, the name of a variable would be a secret that anyone can guess.
    if (/^[$%]/.test(String(value)) && holdsVariable(value))
      throw invalidOption(this.place + key, 'refers to a variable, which is not expanded');
    if (value === undefined || typeof value === 'string') return value;
    throw invalidOption(this.place + key, 'must be a string; put it in quotes');
  }

  number(key: string): number | undefined {
    const value = this.raw(key);
    if (value === undefined || typeof value === 'number') return value;
    if (typeof value === 'string' && /^\d+$/.test(value)) return Number(value);
    throw invalidOption(this.place + key, 'must be a whole number');
  }

  flag(key: string): boolean | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    if (/^(true|1|yes|on)$/i.test(String(value))) return true;
    if (/^(false|0|no|off)$/i.test(String(value))) return false;
    throw invalidOption(this.place + key, 'must be true or false');
  }

  list(key: string): string[] | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    if (typeof value === 'string') return value.split(',').flatMap((item) => item.trim() || []);
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
    throw invalidOption(this.place + key, 'must be a list of strings');
  }

  refuseUnread(): void {
    const known = new Set(this.known.map(fold));
    for (const [folded, { key }] of this.values) {
      if (known.has(folded)) continue;
      throw invalidOption(this.place + key, `is not a setting.${didYouMean(key, this.known)}`);
    }
  }
}

/** Variables that look like short ones and are not. */
export function unknownVariables(env: Environment): string[] {
  const known = Object.keys(SHORT_VARIABLES);
  return Object.keys(env)
    .filter((name) => /^APCORE_(JWT|EXPLORER)_/.test(name) && !known.includes(name))
    .map((name) => `${name} is not a setting.${didYouMean(name, known)}`);
}

/** Reads the `http` section of the configuration, and the short environment variables on top of it. */
export function configuredOptions(table: unknown, env: Environment, baseDir: string): HttpOptions {
  const http = new Section();
  if (isRecord(table)) http.add('', table);
  else if (table !== undefined && table !== null) throw invalidOption('*', 'must be a mapping of settings');

  // A blank secret is a deployment gone wrong, and is refused below; other blank variables count as unset.
  const variables = Object.entries(SHORT_VARIABLES).filter(
    ([name, key]) => env[name] || (env[name] === '' && key === 'jwt.secret'),
  );
  if (variables.some(([, key]) => KEY_SOURCES.includes(key))) for (const key of KEY_SOURCES) http.add(key, undefined);
  for (const [name, key] of variables) {
    http.add(key, key === 'jwt.key_file' ? resolve(env[name] ?? '') : env[name]);
  }

  // A section left blank, say by a template, was meant to secure the server, so it must not pass for absent.
  const mentions = (key: string): boolean => isRecord(table) && Object.hasOwn(table, key);
  const explorer = http.flag('explorer');
  const options: HttpOptions = {
    host: http.text('host'),
    port: http.number('port'),
    basePath: http.text('base_path'),
    publicUrl: http.text('public_url'),
    trustProxy: http.flag('trust_proxy'),
    allowedHosts: http.list('allowed_hosts'),
    allowedOrigins: http.list('allowed_origins'),
    jwt: readJwt(http, baseDir) ?? (mentions('jwt') ? {} : undefined),
    requireAuth: http.flag('require_auth'),
    exemptPaths: http.list('exempt_paths'),
    allowUnauthenticated: http.flag('allow_unauthenticated'),
    oauth: {
      authorizationServers: http.list('oauth.authorization_servers'),
      scopes: http.list('oauth.scopes'),
      resourceName: http.text('oauth.resource_name'),
    },
    maxBodyBytes: http.number('max_body_bytes'),
    maxDepth: http.number('max_depth'),
    maxValues: http.number('max_values'),
    maxStreams: http.number('max_streams'),
    shutdownTimeoutMs: http.number('shutdown_timeout_ms'),
    health: http.flag('health'),
    metrics: http.raw('metrics') === 'public' ? 'public' : http.flag('metrics'),
    explorer: http.flag('explorer.enabled') ?? explorer,
    explorerPrefix: http.text('explorer.prefix'),
    allowExecute: http.flag('explorer.allow_execute'),
  };
  const apiKeys = http.raw('api_keys') ?? (mentions('api_keys') ? null : undefined);
  http.refuseUnread();
  return { ...options, apiKeys: readApiKeys(apiKeys, env) };
}

function readJwt(http: Section, baseDir: string): JwtOptions | undefined {
  const keyFile = http.text('jwt.key_file');
  const claims = withoutBlanks({
    id: http.text('jwt.claims.id'),
    type: http.text('jwt.claims.type'),
    roles: http.text('jwt.claims.roles'),
    attrs: http.list('jwt.claims.attrs'),
    scopes: http.text('jwt.claims.scopes'),
    act: typeof http.raw('jwt.claims.act') === 'boolean' ? http.flag('jwt.claims.act') : http.text('jwt.claims.act'),
  });
  return withoutBlanks({
    secret: http.text('jwt.secret'),
    key: http.text('jwt.key'),
    keyFile: keyFile && resolve(baseDir, keyFile),
    jwksUrl: http.text('jwt.jwks_url'),
    algorithms: http.list('jwt.algorithms'),
    issuer: http.list('jwt.issuer'),
    audience: http.list('jwt.audience'),
    requiredScopes: http.list('jwt.required_scopes'),
    requireClaims: http.list('jwt.require_claims'),
    clockToleranceSeconds: http.number('jwt.clock_tolerance_seconds'),
    claims,
  });
}

function readApiKeys(entries: unknown, env: Environment): ApiKey[] | undefined {
  if (entries === undefined) return undefined;
  if (!Array.isArray(entries)) throw invalidOption('api_keys', 'must be a list');
  return entries.map((table: unknown, index) => {
    const place = `api_keys[${index}]`;
    if (!isRecord(table)) throw invalidOption(place, 'must be a mapping with an id and a key_env, sha256 or key');
    const entry = new Section(`${place}.`);
    entry.add('', table);
    const variable = entry.text('key_env');
    if (variable !== undefined && !env[variable]) {
      throw invalidOption(`${place}.key_env`, `names ${variable}, which is not set`);
    }
    const attrs = entry.raw('attrs');
    if (attrs !== undefined && !isRecord(attrs)) throw invalidOption(`${place}.attrs`, 'must be a mapping');
    const key = {
      id: entry.text('id') ?? '',
      key: variable === undefined ? entry.text('key') : env[variable]?.trim(),
      sha256: entry.text('sha256'),
      type: entry.text('type'),
      roles: entry.list('roles'),
      scopes: entry.list('scopes'),
      attrs,
    };
    entry.refuseUnread();
    return key;
  });
}

/** The members that are set, or undefined if none is. */
export function withoutBlanks<T extends object>(values: T | undefined): Partial<T> | undefined {
  const entries = Object.entries(values ?? {}).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Partial<T>) : undefined;
}
