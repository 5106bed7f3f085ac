import { runVerifierChain, type Verifier } from '../verify/verifier.js';

/** What every writer accepts. */
export interface WriteOptions {
  /** Work everything out, but write and verify nothing. */
  dryRun?: boolean;
  /** Run the writer's own check on each module, then `verifiers`. */
  verify?: boolean;
  /** Further checks, run in order up to the first failure. */
  verifiers?: Verifier[];
}

/** What became of one module. */
export interface WriteResult {
  /** The ID it was written with. */
  moduleId: string;
  /** Its file, or null if it went into a registry. */
  path: string | null;
  /** False only if verification ran and failed. */
  verified: boolean;
  /** Why it failed. */
  verificationError: string | null;
}

export function resultOf(moduleId: string, path: string | null, builtIn: Verifier, options: WriteOptions): WriteResult {
  const chain = options.verify && !options.dryRun ? [builtIn, ...(options.verifiers ?? [])] : [];
  const { ok, error = null } = runVerifierChain(chain, path ?? '', moduleId);
  return { moduleId, path, verified: ok, verificationError: error };
}
