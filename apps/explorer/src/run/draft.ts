import type { Json } from '../../wire.js';
import type { Outcome } from './outcome.js';

/** What was typed for a module and what came of it, so that both survive a look at another page. */
export interface Draft {
  inputs: Json;
  outcome?: Outcome;
}

const MAX_DRAFTS = 50;
/** In memory only: inputs may hold secrets. */
const drafts = new Map<string, Draft>();

const keyOf = (owner: string | undefined, moduleId: string): string => JSON.stringify([owner, moduleId]);

export function readDraft(owner: string | undefined, moduleId: string): Draft | undefined {
  return drafts.get(keyOf(owner, moduleId));
}

export function keepDraft(owner: string | undefined, moduleId: string, draft: Draft): void {
  const key = keyOf(owner, moduleId);
  drafts.delete(key);
  drafts.set(key, draft);
  if (drafts.size > MAX_DRAFTS) drafts.delete(drafts.keys().next().value ?? key);
}

export function forgetDrafts(): void {
  drafts.clear();
}
