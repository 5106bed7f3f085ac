import { fail } from '../../base/errors/module-error.js';
import { camelCase, snakeKeys } from '../../base/text/case.js';
import { isRecord, type JsonObject, setOwn } from '../../base/values/record.js';
import type { Annotations } from './types.js';

const DEFAULTS: Annotations = Object.freeze({
  readonly: false,
  destructive: false,
  idempotent: false,
  requiresApproval: false,
  openWorld: true,
  streaming: false,
  discoverable: true,
  cacheable: false,
  cacheTtl: 0,
  cacheKeyFields: null,
  paginated: false,
  paginationStyle: 'cursor',
  extra: Object.freeze({}),
});

/** Lays `given`, in either spelling, over `base`. Unknown keys move into `extra`, where a nested value wins. */
function overlay(base: Annotations, given: object): Annotations {
  const known: JsonObject = { ...base };
  const extra: JsonObject = { ...base.extra };
  let nested: unknown;
  for (const [key, value] of Object.entries(given)) {
    const name = (Object.hasOwn(DEFAULTS, key) ? key : camelCase(key)) as keyof Annotations;
    if (name === 'extra') nested = value;
    else if (!Object.hasOwn(DEFAULTS, name)) setOwn(extra, key, value);
    else if (value != null) {
      const wanted = name === 'cacheKeyFields' ? 'list' : typeof DEFAULTS[name];
      if (wanted !== (Array.isArray(value) ? 'list' : typeof value)) {
        throw fail('GENERAL_INVALID_INPUT', `The annotation "${key}" must be a ${wanted}.`);
      }
      known[name] = value;
    }
  }
  known.extra = Object.freeze(isRecord(nested) ? { ...extra, ...nested } : extra);
  return Object.freeze(known) as unknown as Annotations;
}

/** Completes annotations with the defaults. It reads the wire form too. */
export function createAnnotations(given?: Partial<Annotations> | JsonObject | null): Annotations {
  return given == null ? DEFAULTS : overlay(DEFAULTS, given);
}

/** Files win field by field, except that they cannot switch off what the code marks as dangerous. */
export function mergeAnnotations(code: Annotations, file: JsonObject | null | undefined): Annotations {
  if (file == null) return code;
  const merged = overlay(code, file);
  return Object.freeze({
    ...merged,
    requiresApproval: code.requiresApproval || merged.requiresApproval,
    destructive: code.destructive || merged.destructive,
  });
}

/** The wire form: all thirteen keys, in snake case. */
export function annotationsToJSON(annotations: Annotations): JsonObject {
  return snakeKeys(annotations);
}

/** Another name for {@link createAnnotations}. @deprecated Use that name. */
export const annotationsFromJSON = createAnnotations;
