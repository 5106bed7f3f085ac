import type { CallEvent, CallResult, Issue, Json, Preview, Problem } from '../../wire.js';

const KEPT_CHUNKS = 200;

/** Where a preview or a call stands. */
export interface Outcome {
  state: 'previewing' | 'running' | 'stopped' | 'done';
  /** As they were sent: a held call resumes with exactly these. */
  inputs: Json;
  resumed?: boolean;
  /** The latest chunks, out of `chunkCount`. */
  chunks: Json[];
  chunkCount: number;
  progress?: { progress: number; total?: number; message?: string };
  preview?: Preview;
  result?: CallResult;
  problem?: Problem;
}

export const isBusy = (outcome?: Outcome): boolean => outcome?.state === 'running' || outcome?.state === 'previewing';

export function advance(outcome: Outcome, event: CallEvent): Outcome {
  if (event.type === 'progress') return { ...outcome, progress: event };
  if (event.type === 'result') return { ...outcome, state: 'done', result: event };
  if (event.type === 'error') return { ...outcome, state: 'done', problem: event.error };
  return {
    ...outcome,
    chunks: [...outcome.chunks, event.chunk].slice(-KEPT_CHUNKS),
    chunkCount: outcome.chunkCount + 1,
  };
}

export function issuesOf(outcome?: Outcome): Issue[] {
  const problems = [outcome?.problem, ...(outcome?.preview?.checks.map((check) => check.error) ?? [])];
  return problems.flatMap((problem) => problem?.details?.errors ?? []);
}
