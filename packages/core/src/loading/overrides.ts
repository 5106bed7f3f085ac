import type { Fault } from '../base/files/shape.js';
import { snakeCase } from '../base/text/case.js';
import { didYouMean } from '../base/text/nearest.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import type { ModuleExample, ModuleOverrides } from '../model/module/types.js';
import { ANNOTATIONS } from './formats.js';

/** What a meta file and a binding may both say about a module, as it is written. */
export interface WrittenInfo {
  description?: string;
  documentation?: string;
  version?: string | number;
  tags?: string[];
  annotations?: JsonObject;
  metadata?: JsonObject;
  examples?: ModuleExample[];
  resources?: { timeout?: number };
}

/** Drops the keys that have no value, so that they override nothing. */
export function present<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined && value !== null)) as T;
}

const KNOWN_ANNOTATIONS = Object.keys(ANNOTATIONS.properties ?? {});

function inWireSpelling(annotations: JsonObject): JsonObject {
  const spell = (key: string) => (KNOWN_ANNOTATIONS.includes(snakeCase(key)) ? snakeCase(key) : key);
  return present(Object.fromEntries(Object.entries(annotations).map(([key, value]) => [spell(key), value])));
}

/** The overrides that a file states. */
export function overridesFrom(written: WrittenInfo): ModuleOverrides {
  const { description, documentation, version, tags, annotations, metadata, examples, resources } = present(written);
  return present({
    description,
    documentation,
    version: version === undefined ? undefined : String(version),
    tags,
    annotations: annotations && inWireSpelling(annotations),
    metadata,
    examples,
    resources: resources && present(resources),
  });
}

/** Lays one file's overrides over another's. No later file can clear a mark of danger. */
export function mergeOverrides(under: ModuleOverrides, over: ModuleOverrides): ModuleOverrides {
  const merged = { ...under, ...over };
  if (under.metadata && over.metadata) merged.metadata = { ...under.metadata, ...over.metadata };
  if (under.annotations && over.annotations) {
    merged.annotations = { ...under.annotations, ...over.annotations };
    for (const mark of ['requires_approval', 'destructive']) {
      if (under.annotations[mark] === true) merged.annotations[mark] = true;
    }
  }
  return merged;
}

/**
 * Annotations that would land in `extra` though they look misspelt. Most deserve a warning, and are marked `unknown`;
 * the others would leave a module ungated.
 */
export function misspeltAnnotations(written: unknown, at: Fault['path']): Fault[] {
  if (!isRecord(written) || !isRecord(written.annotations)) return [];
  return Object.keys(inWireSpelling(written.annotations)).flatMap((key) => {
    const hint = KNOWN_ANNOTATIONS.includes(key) ? '' : didYouMean(key, KNOWN_ANNOTATIONS);
    const message = `unknown annotation \`${key}\`.${hint} A hint of your own goes under \`extra\`.`;
    const guards = /requires_approval|destructive/.test(hint);
    return hint ? [{ path: [...at, 'annotations', key], message, ...(!guards && { unknown: true as const }) }] : [];
  });
}
