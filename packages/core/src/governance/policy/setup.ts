import type { ContextOptions } from '../../model/context/context.js';
import type { PolicyEvaluator } from '../../model/policy.js';
import type { HistoryKey, Ledger } from '../storage/ledger.js';
import { boundedKey, identityKey } from './judge.js';
import type { ModulePolicy, Policy } from './policy.js';

const NOTHING: ModulePolicy = { clauses: [], labels: [], readsSeen: false };

/** What an executor enforces after validation. A call keeps the one that was in force when it began. */
export class PolicySetup {
  constructor(
    readonly policy: Policy | null,
    readonly evaluator: PolicyEvaluator | null,
    readonly ledger: Ledger,
  ) {}

  of(moduleId: string): ModulePolicy {
    return this.policy?.of(moduleId) ?? NOTHING;
  }

  /** Whether anything is judged or stored before this module starts. */
  concerns(moduleId: string): boolean {
    const { clauses, labels } = this.of(moduleId);
    return this.evaluator !== null || clauses.length > 0 || labels.length > 0;
  }

  mayHold(moduleId: string): boolean {
    const holds = this.of(moduleId).clauses.some(({ effect, enforce }) => enforce && effect === 'require_approval');
    return holds || this.evaluator !== null;
  }
}

/** A history belongs to the identity's ID and tenant alone, so it is the same on every surface. */
export function historyKeyOf(
  { identity, conversationId }: Pick<ContextOptions, 'identity' | 'conversationId'>,
  tenant: string | null | undefined,
): HistoryKey {
  return { identityId: identityKey(identity?.id ?? '', tenant), conversation: boundedKey(conversationId ?? '') };
}
