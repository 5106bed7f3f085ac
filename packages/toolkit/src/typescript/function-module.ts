import type { Annotations } from '@apcore/core';
import { nearest } from '@apcore/core/kit';
import { toIdSegment, toModuleId } from '../scan/module-ids.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { BEHAVIOUR_TAGS, digestsOf } from './fingerprint.js';
import type { ExportedFunction } from './infer/exports.js';

const DESTROYS = /^(?:delete|remove|destroy|drop|purge|wipe|erase|truncate|revoke|terminate|kill)(?:_|$)/;

/** Where a function was found. */
export interface FunctionPlace {
  /** The file, from the project folder. */
  file: string;
  /** The folders and the stem of the file, from the scanned folder. */
  segments: string[];
  prefix: string[];
  /** The settings that it was compiled with, from the project folder. */
  tsconfig?: string;
}

/** Describes the module that calls an exported function. */
export function functionModule(
  fn: ExportedFunction,
  { file, segments, prefix, tsconfig }: FunctionPlace,
): ScannedModule {
  const path = segments.map((segment) => toIdSegment(segment));
  if (path.at(-1) === 'index' && (path.length > 1 || fn.name !== 'default')) path.pop();
  const [exported = '', ...members] = fn.name.split('.');
  if (exported !== 'default' && path.at(-1) !== toIdSegment(exported)) path.push(toIdSegment(exported));
  path.push(...members.map((member) => toIdSegment(member)));
  const name = path.at(-1) ?? 'index';
  const words = name.replaceAll('_', ' ');
  const deprecated = fn.tags.get('deprecated');
  const timeout = Number(fn.tags.get('timeout'));
  const scanned = { ...digestsOf(fn), ...(tsconfig && { tsconfig }), declarations: fn.declarations };
  return {
    moduleId: toModuleId([...prefix, ...path]),
    key: `${file}#${fn.name}`,
    description: fn.summary || words.charAt(0).toUpperCase() + words.slice(1),
    documentation:
      [deprecated === undefined ? '' : `Deprecated. ${deprecated}`.trim(), fn.remarks].filter(Boolean).join('\n\n') ||
      undefined,
    inputSchema: fn.inputSchema,
    outputSchema: fn.outputSchema,
    target: '@apcore/toolkit/targets:typescript',
    tags: fn.tags
      .get('tags')
      ?.split(/[\s,]+/)
      .filter(Boolean),
    annotations: annotationsOf(name, fn.tags),
    metadata: { function: { version: 1, file, export: fn.name, ...fn.plan, scanned } },
    ...(timeout > 0 && { resources: { timeout } }),
    warnings: [...fn.warnings, ...tagWarnings(fn.tags)],
  };
}

/** A misspelt `@requiresApproval` would otherwise leave a function ungated, with no word said. */
function tagWarnings(tags: Map<string, string>): string[] {
  return [...tags].flatMap(([tag, text]) => {
    if (tag === 'timeout' && !(Number(text) > 0))
      return `@timeout was ignored: '${text}' is not a number of milliseconds`;
    const meant = nearest(tag, BEHAVIOUR_TAGS);
    return meant && meant !== tag ? `@${tag} was ignored; did you mean @${meant}?` : [];
  });
}

/** A name can make a function need approval. Only its author's tag can make it read-only. */
function annotationsOf(name: string, tags: Map<string, string>): Partial<Annotations> {
  const readonly = (tags.has('readonly') || tags.has('pure')) && !tags.has('destructive');
  const destructive = tags.has('destructive') || (!readonly && DESTROYS.test(name));
  const cacheTtl = Number.parseInt(tags.get('cacheable') ?? '', 10);
  return {
    ...(readonly && { readonly }),
    ...(destructive && { destructive }),
    ...((readonly || tags.has('idempotent')) && { idempotent: true }),
    ...((destructive || tags.has('requiresApproval')) && { requiresApproval: true }),
    ...(tags.has('pure') && { openWorld: false }),
    ...(tags.has('cacheable') && { cacheable: true }),
    ...(cacheTtl > 0 && { cacheTtl }),
  };
}
