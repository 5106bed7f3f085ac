import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { JsonSchema } from '@apcore/core';
import { readTextFile } from '@apcore/core/kit';
import { asRecord, asStrings } from '../json/records.js';
import { shortHash } from '../scan/module-ids.js';
import type { CallPlan } from './call/plan.js';

const OPENING = 32;

const squeezed = (text: string) => text.replace(/\s+/g, '');

/** Enough to find a declaration again without a parser: how it opens, its length and its digest. */
export function markOf(declaration: string): string {
  const text = squeezed(declaration);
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
    const source = squeezed(readTextFile(path, 'MODULE_LOAD_ERROR'));
    return asStrings(inFile).every((mark) => holds(source, mark));
  });
}

/** Differs when a function must be called differently, and not when only its wording has changed. */
export function callDigest({ plan, inputSchema }: { plan: CallPlan; inputSchema: JsonSchema }): string {
  const withoutProse = (key: string, value: unknown) =>
    key === 'description' && typeof value === 'string' ? undefined : value;
  return shortHash(JSON.stringify([plan.parameters, plan.returns, inputSchema], withoutProse));
}
