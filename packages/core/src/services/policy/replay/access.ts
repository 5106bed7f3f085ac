import { digest } from '../../../base/values/digest.js';
import { isRecord } from '../../../base/values/record.js';
import type { ACL } from '../../../governance/acl/acl.js';
import type { AuditEntry } from '../../../governance/storage/audit-log.js';
import { Context } from '../../../model/context/context.js';
import type { PolicyDecision } from '../../../model/policy.js';
import { identityOf, type Lack } from './record.js';

const MAX_CACHED = 10_000;
/** The conditions that look only at what every record has of an identity. */
const ON_PRINCIPAL = ['roles', 'identity_types', 'scopes', 'subject_types', 'subject_roles', 'max_delegation_depth'];

/** What an ACL says of a recorded call, and the rule's place if one matched. */
export type Access = { decision: PolicyDecision; rule: string | null } | Lack;

function conditionKeys(conditions: unknown): string[] {
  if (Array.isArray(conditions)) return conditions.flatMap(conditionKeys);
  if (!isRecord(conditions)) return [];
  return Object.entries(conditions).flatMap(([key, value]) => (key.startsWith('$') ? conditionKeys(value) : key));
}

/** Asks an ACL about recorded calls. Calls that it cannot tell apart share one answer. */
export class AccessReplay {
  private readonly answers = new Map<string, Access>();
  private readonly readsArguments: boolean;

  constructor(private readonly acl: ACL) {
    this.readsArguments = acl.rules.some(({ conditions }) => conditionKeys(conditions).includes('arguments'));
  }

  async of(entry: AuditEntry): Promise<Access> {
    const { module_id, caller_id, identity, inputs } = entry;
    // An ACL sees the inputs as they were sent, which are the recorded ones only if the hashes agree.
    const sent = this.readsArguments && inputs && digest(inputs) === entry.input_hash ? inputs : undefined;
    const principal = identity && { ...identity, id: undefined, attrs: undefined };
    const key = JSON.stringify([module_id, caller_id, principal, sent && Object.keys(sent)]);
    const known = this.answers.get(key);
    if (known) return known;

    const top = Context.from({ identity: identityOf(entry), surface: entry.surface });
    const context = (caller_id ? top.child(caller_id) : top).child(module_id);
    const { decision, rules } = await this.acl.explain(caller_id, module_id, context, sent);
    const isKnown = (name: string) =>
      ON_PRINCIPAL.includes(name) || (name === 'arguments' && sent) || (name === 'max_call_depth' && !caller_id);
    const lacks = rules
      .filter(({ result }) => result !== 'other_target' && result !== 'other_caller')
      .flatMap(({ rule, where }) =>
        conditionKeys(rule.conditions).flatMap((name) =>
          isKnown(name) ? [] : `what the condition "${name}" at ${where} reads`,
        ),
      );
    const verdict = decision.access === 'deny' ? 'deny' : decision.approvalRequired ? 'require_approval' : 'allow';
    const rule = decision.matchedRuleIndex === null ? 'default_effect' : (rules.at(-1)?.where ?? null);
    const answer: Access = lacks[0] ? { lacks: lacks[0] } : { decision: verdict, rule };
    if (this.answers.size >= MAX_CACHED) this.answers.clear();
    this.answers.set(key, answer);
    return answer;
  }
}
