import { messageOf } from '@apcore/core/kit';

/** The verdict of one check. */
export interface VerifyResult {
  /** Whether the check passed. */
  ok: boolean;
  /** What is wrong, if it did not. */
  error?: string;
}

/** A check on something that a writer produced. */
export interface Verifier {
  /** Checks the file at `path`, which is empty when the writer makes no file. */
  verify(path: string, moduleId: string): VerifyResult;
}

/** Runs verifiers in order up to the first failure. One that throws has failed. */
export function runVerifierChain(verifiers: readonly Verifier[], path: string, moduleId: string): VerifyResult {
  for (const verifier of verifiers) {
    try {
      const { ok, error } = verifier.verify(path, moduleId);
      if (!ok) return { ok: false, error: error ?? 'A verifier refused it without a reason' };
    } catch (error) {
      return { ok: false, error: `Verifier crashed: ${messageOf(error)}` };
    }
  }
  return { ok: true };
}
