import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { readTextFile } from '@apcore/core/kit';
import { asRecord, asStrings } from '../json/records.js';
import { shortHash } from '../scan/module-ids.js';
import type { ExportedFunction } from './infer/exports.js';

const OPENING = 32;

const squeezed = (text: string) => text.replace(/\s+/g, '');

/** Stands for the start and the end of a file. */
const EDGE = '~';

/**
 * Enough to find a declaration again without a parser: how it opens, its length and its digest. The character on
 * either side is included, so that a comment added before it, or a `[]` after it, is a change too.
 */
export function markOf(source: string, start: number, end: number): string {
  const before = source.slice(0, start).trimEnd().at(-1) ?? EDGE;
  const after = source.slice(end).trimStart().at(0) ?? EDGE;
  const text = before + squeezed(source.slice(start, end)) + after;
  return `${[...text].slice(0, OPENING).join('')} ${text.length} ${shortHash(text)}`;
}

function holds(source: string, mark: string): boolean {
  const [opening = '', length, digest] = mark.split(' ');
  for (let at = source.indexOf(opening); opening && at !== -1; at = source.indexOf(opening, at + 1)) {
    if (shortHash(source.slice(at, at + Number(length))) === digest) return true;
  }
  return false;
}

/** Whether each file still has its marked declarations. A file of types alone may be left out of a deployment. */
export function stillDeclared(marks: unknown, projectDir: string): boolean {
  return Object.entries(asRecord(marks)).every(([file, inFile]) => {
    const path = resolve(projectDir, file);
    if (!existsSync(path)) return true;
    const source = EDGE + squeezed(readTextFile(path, 'MODULE_LOAD_ERROR')) + EDGE;
    return asStrings(inFile).every((mark) => holds(source, mark));
  });
}

/** The tags that decide how a module is governed and run. */
export const BEHAVIOUR_TAGS = [
  'readonly',
  'pure',
  'idempotent',
  'destructive',
  'requiresApproval',
  'cacheable',
  'timeout',
];

/** Digests of what a binding was made from: the way to call it, its result, its behaviour tags, and its wording. */
export function digestsOf(fn: ExportedFunction): Record<'call' | 'result' | 'tags' | 'text', string> {
  const { plan, inputSchema, outputSchema, tags } = fn;
  const withoutProse = (key: string, value: unknown) =>
    key === 'description' && typeof value === 'string' ? undefined : value;
  const wording = [fn.summary, fn.remarks, tags.get('deprecated'), tags.get('tags'), inputSchema, outputSchema];
  return {
    call: shortHash(JSON.stringify([plan.parameters, plan.returns, inputSchema], withoutProse)),
    result: shortHash(JSON.stringify(outputSchema, withoutProse)),
    tags: shortHash(JSON.stringify([fn.hiddenBy, BEHAVIOUR_TAGS.map((tag) => tags.get(tag))])),
    text: shortHash(JSON.stringify(wording)),
  };
}
