import type { Context, JsonSchema, MiddlewareHooks } from '@apcore/core';
import { fail, resolveLocalRef } from '@apcore/core/kit';
import { asList, asRecord, isRecord, type JsonRecord, own } from '../json/records.js';
import { covers } from './scope.js';

/** Where a secret comes from: an environment variable, or a function that may look at who is calling. */
export type SecretSource = { env: string } | ((context: Context) => string | undefined | Promise<string | undefined>);

/**
 * Fills `x-sensitive` inputs on the server, so that callers never hold them. What a caller sends for one is replaced.
 *
 * @example
 * ```ts
 * app.use(new SecretInjectionMiddleware({ 'billing.*': { api_key: { env: 'BILLING_KEY' } } }));
 * ```
 */
export class SecretInjectionMiddleware implements MiddlewareHooks {
  /** Runs after most other middleware, which therefore never sees the secrets. */
  readonly priority = 10;
  readonly #secrets: [string, Record<string, SecretSource>][];

  /** @param secrets - By ID pattern, then by field (`auth.token` for a nested one). The first pattern to name a field wins. */
  constructor(secrets: Record<string, Record<string, SecretSource>>) {
    this.#secrets = Object.entries(secrets);
    for (const [field, source] of this.#secrets.flatMap(([, fields]) => Object.entries(fields))) {
      if (typeof source === 'function' || typeof source?.env === 'string') continue;
      throw new TypeError(`The source of the secret '${field}' must be { env: 'NAME' } or a function.`);
    }
  }

  async before(moduleId: string, inputs: JsonRecord, context: Context): Promise<JsonRecord | undefined> {
    const sources = new Map(
      this.#secrets
        .filter(([pattern]) => covers([pattern], moduleId))
        .reverse()
        .flatMap(([, fields]) => Object.entries(fields)),
    );
    const root = sources.size > 0 ? context.executor.registry.getDefinition(moduleId)?.inputSchema : undefined;
    if (!root) return undefined;
    let filled = inputs;
    for (const [field, source] of sources) {
      const path = field.split('.');
      const schemas = path.reduce(
        (outer, key) => outer.flatMap((schema) => branches(own(asRecord(schema.properties), key), root)),
        branches(root, root),
      );
      if (schemas.length === 0) continue;
      if (!schemas.some((schema) => schema['x-sensitive'] === true)) {
        throw fail(
          'CONFIG_INVALID',
          `The input '${field}' of ${moduleId} is not marked x-sensitive, so a secret in it could be logged.`,
        );
      }
      const secret = typeof source === 'function' ? await source(context) : process.env[source.env];
      if (!secret) {
        const suggestion = typeof source === 'function' ? undefined : `Set ${source.env} where the server runs.`;
        throw fail('CONFIG_NOT_FOUND', `The server has no secret for the input '${field}' of ${moduleId}.`, {
          suggestion,
        });
      }
      filled = withValue(filled, path, secret);
    }
    return filled;
  }
}

/** A schema and all that it refers to or combines. */
function branches(schema: unknown, root: JsonSchema, found = new Set<JsonSchema>()): JsonSchema[] {
  if (isRecord(schema) && !found.has(schema)) {
    found.add(schema);
    const referred = typeof schema.$ref === 'string' ? [resolveLocalRef(root, schema.$ref)] : [];
    for (const branch of [referred, schema.allOf, schema.anyOf, schema.oneOf].flatMap(asList))
      branches(branch, root, found);
  }
  return [...found];
}

function withValue(record: JsonRecord, [key = '', ...rest]: string[], value: string): JsonRecord {
  const inner = own(record, key) ?? {};
  // What is not an object where one belongs is left for validation to refuse.
  if (rest.length > 0 && !isRecord(inner)) return record;
  return { ...record, [key]: rest.length === 0 ? value : withValue(asRecord(inner), rest, value) };
}
