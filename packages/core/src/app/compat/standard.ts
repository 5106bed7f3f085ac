// The standard's constants and small algorithms, under the names that its documentation gives them.
import { loadOwnManifest } from '#libraries';
import type { JsonObject } from '../../base/values/record.js';
import { RESERVED_NAMES } from '../../config/namespaces.js';
import { Redactor } from '../../config/redaction/redactor.js';
import { chainFault } from '../../executor/steps/admit.js';
import type { ApCoreEvent, EventSeverity } from '../../model/events/types.js';
import { createAnnotations } from '../../model/module/annotations.js';
import { RESERVED } from '../../model/module/module-id.js';
import type { JsonSchema } from '../../model/module/types.js';
import { toStrictSchema as strictFormOf } from '../../views/schema/strict.js';

export { matchesId as matchPattern, specificity as calculateSpecificity } from '../../base/text/pattern.js';
export { negotiateVersion } from '../../config/version.js';
export { GRAMMAR as MODULE_ID_PATTERN, MAX_ID_LENGTH as MAX_MODULE_ID_LENGTH } from '../../model/module/module-id.js';

/** The version of `@apcore/core`. */
export const VERSION: string = loadOwnManifest().version;
/** The names that no configuration namespace may have. */
export const RESERVED_NAMESPACES: ReadonlySet<string> = new Set(RESERVED_NAMES);
/** The words that no module ID may start with. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(RESERVED);
/** The annotations of a module that declares none. */
export const DEFAULT_ANNOTATIONS = createAnnotations();
/** What stands in the place of a secret, unless `obs.redaction.replacement` is set. */
export const REDACTED_VALUE: string = Redactor.standard().replacement;
/** The default of `executor.max_call_depth`. */
export const DEFAULT_MAX_CALL_DEPTH = 32;
/** The default of `executor.max_module_repeat`. */
export const DEFAULT_MAX_MODULE_REPEAT = 3;

/** A copy of `data` without the fields that the JSON Schema marks `x-sensitive`, or those with a sensitive name. */
export function redactSensitive(data: JsonObject, schema?: object): JsonObject {
  return Redactor.standard().redact(data, schema as JsonSchema | undefined);
}

/** A copy of a JSON Schema with no `x-*` or `default`, objects closed, and optional properties required and nullable. */
export function toStrictSchema(schema: object): JsonSchema {
  return structuredClone(strictFormOf(schema as JsonSchema));
}

/** Throws if a call chain is too long, loops, or repeats `moduleId` too often. The chain ends with `moduleId`. */
export function guardCallChain(
  moduleId: string,
  callChain: readonly string[],
  maxCallDepth = DEFAULT_MAX_CALL_DEPTH,
  maxModuleRepeat = DEFAULT_MAX_MODULE_REPEAT,
): void {
  const chain = callChain.at(-1) === moduleId ? callChain : [...callChain, moduleId];
  const fault = chainFault(chain, maxCallDepth, maxModuleRepeat);
  if (fault) throw fault;
}

/** An event that happens now, for `emitter.emit`. */
export function createEvent(
  eventType: string,
  moduleId: string | null,
  severity: EventSeverity = 'info',
  data: JsonObject = {},
): ApCoreEvent {
  return { eventType, moduleId, timestamp: new Date().toISOString(), severity, data };
}
