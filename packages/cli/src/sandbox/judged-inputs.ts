import type { Step } from '@apcore/core';
import { fail } from '@apcore/core/kit';

/** Whether parsing did no more than drop keys. */
function isPartOf(parsed: unknown, judged: unknown): boolean {
  if (typeof parsed !== 'object' || parsed === null || typeof judged !== 'object' || judged === null)
    return parsed === judged;
  if (Object.getPrototypeOf(parsed) !== Object.getPrototypeOf(judged)) return false;
  if (Array.isArray(parsed) && parsed.length !== (judged as unknown[]).length) return false;
  return Object.entries(parsed).every(([key, value]) => isPartOf(value, Reflect.get(judged, key)));
}

/** The parent judges the policy, and cannot run a schema library's transforms. What they change was never judged. */
export function judgedInputsStep(governed: ReadonlySet<string>): Step {
  return {
    name: 'judged_inputs',
    execute({ moduleId, inputs, validatedInputs }) {
      if (!governed.has(moduleId) || isPartOf(validatedInputs, inputs)) return;
      const message = `"${moduleId}" was not run: its schema transforms these inputs, which the policy cannot see in a sandbox.`;
      throw fail('POLICY_EVALUATION_ERROR', message, { retryable: false, suggestion: 'Call it without the sandbox.' });
    },
  };
}
