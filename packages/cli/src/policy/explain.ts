import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { APCore, Context, JsonObject, PolicyOutcome } from '@apcore/core';
import { loadPolicyTools } from '@apcore/core/kit';
import type { Session } from '../session/session.js';

interface PolicyPart {
  explanation: PolicyOutcome;
  /** Whether the verdict depends on inputs that were not given. */
  isOpen: boolean;
  /** The place of the deciding rule. */
  decidedBy: string | undefined;
  lines: string[];
}

/** Whether the project may have a policy, whose budgets and history are in the store. It is asked before loading. */
export function mayHavePolicy({ place: { dir, configFile } }: Session): boolean {
  const folders = configFile ? [dir, dirname(configFile)] : [dir];
  return folders.some((folder) => ['policy.yaml', 'policy.yml'].some((name) => existsSync(join(folder, name))));
}

/** The policy's part of `acl explain`. Undefined if the policy says nothing of the module. */
export async function policyPart(
  app: APCore,
  id: string,
  inputs: JsonObject | undefined,
  context: Context,
): Promise<PolicyPart | undefined> {
  if (!app.executor.policy) return undefined;
  const explanation = await (await loadPolicyTools()).explainPolicy(app.executor, id, inputs, context);
  if (!explanation) return undefined;
  const { decision, rule, rules } = explanation;
  const isOpen = decision !== 'deny' && rules.some(({ result }) => result === 'needs_inputs');
  return {
    explanation,
    isOpen,
    decidedBy: rules.find(({ name }) => name === rule)?.where,
    lines: [
      'The policy:',
      ...rules.map(({ name, where, effect, why }) => `  ${name === rule ? '>' : ' '} ${where}  ${effect}: ${why}`),
      ...(isOpen ? ['Give the inputs with --input for the verdict that the real call would get.'] : []),
    ],
  };
}
