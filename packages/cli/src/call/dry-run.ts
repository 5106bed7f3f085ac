import type { Change, PreflightResult } from '@apcore/core';
import type { Session } from '../session/session.js';
import { jsonText, safeLine } from '../terminal/text.js';

export function changeLines(changes: readonly Change[]): string[] {
  return changes.flatMap(({ action, target, summary, before, after }) => [
    safeLine(`  ${action} ${target}: ${summary}`),
    ...(before === undefined ? [] : [`    - ${jsonText(before)}`]),
    ...(after === undefined ? [] : [`    + ${jsonText(after)}`]),
  ]);
}

/** Prints what a call would meet, and then fails as the call would. */
export async function printDryRun(session: Session, id: string, result: PreflightResult): Promise<number> {
  const { valid, requiresApproval, policy, checks, predictedChanges } = result;
  const verdict = !valid ? 'would be refused' : requiresApproval ? 'would run once it is approved' : 'would run';
  const lines = [
    `${id} ${verdict}. Nothing was run.`,
    ...checks.flatMap(({ check, passed, error, warnings }) => [
      safeLine(`  ${passed ? 'ok    ' : 'FAILED'} ${check}${error ? `: ${error.message}` : ''}`),
      ...warnings.map((warning) => safeLine(`         ${warning}`)),
    ]),
    ...(predictedChanges.length > 0 ? ['Predicted changes:', ...changeLines(predictedChanges)] : []),
  ];
  const report = {
    module_id: id,
    valid,
    requires_approval: requiresApproval,
    ...(policy && { policy }),
    checks,
    predicted_changes: predictedChanges,
  };
  await session.print(report, lines.join('\n'));
  if (result.errors[0]) throw result.errors[0];
  return 0;
}
