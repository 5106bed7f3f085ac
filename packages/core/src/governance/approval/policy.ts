import { fail } from '../../base/errors/module-error.js';
import { checkShape, closed, flag, type Shape, text } from '../../base/files/shape.js';
import { matchesId, specificity } from '../../base/text/pattern.js';
import type { Config } from '../../config/config.js';
import type { Annotations, ModuleDescriptor } from '../../model/module/types.js';

interface PolicyRule {
  pattern: string;
  requires_approval?: boolean;
  destructive?: boolean;
  reason?: string;
}

const RULE: Shape = {
  ...closed({
    pattern: text('Module IDs; * is any run of characters.', { minLength: 1 }),
    requires_approval: flag('Replaces the annotation.'),
    destructive: flag('Replaces the annotation.'),
    reason: text('Shown to the approver.'),
  }),
  required: ['pattern'],
};

/** What the annotations and the policy together say of a module. */
export interface Governance {
  readonly annotations: Annotations;
  /** Why its calls need approval, if they do. */
  readonly reason: string | undefined;
  /** The rule that changed an annotation, if one did. */
  readonly override: PolicyRule | undefined;
}

const strictness = ({ requires_approval, destructive }: PolicyRule): number =>
  [requires_approval, destructive].reduce((sum, value) => sum * 3 + (value == null ? 1 : value ? 2 : 0), 0);

/** The `approval` section of the configuration. */
export class ApprovalPolicy {
  readonly separateApprover: boolean;
  readonly asksCaller: boolean;
  readonly allowsWhenUnavailable: boolean;
  readonly ttlMs: number;
  readonly maxPendingPerCaller: number;
  readonly maxHeldBytes: number;
  private readonly gatesDestructive: boolean;
  /** The most specific first, and among equals the stricter. */
  private readonly rules: PolicyRule[];
  private readonly known = new WeakMap<ModuleDescriptor, Governance>();

  constructor(config: Config) {
    this.separateApprover = Boolean(config.get('approval.separate_approver'));
    this.asksCaller = config.get('approval.ask_caller') !== false && !this.separateApprover;
    this.allowsWhenUnavailable =
      config.get('approval.when_unavailable') === 'allow' &&
      !config.get('approval.policy.strict') &&
      !this.separateApprover;
    this.ttlMs = config.get<number>('approval.ttl_seconds', 3600) * 1000;
    this.maxPendingPerCaller = config.get<number>('approval.max_pending_per_caller', 100);
    this.maxHeldBytes = config.get<number>('approval.max_held_bytes', 1_048_576);
    this.gatesDestructive = Boolean(config.get('approval.policy.gate_destructive'));
    const rules = config.get<PolicyRule[]>('approval.policy.rules') ?? [];
    const [fault] = checkShape(rules, { type: 'array', items: RULE }, ['approval', 'policy', 'rules']);
    if (fault) throw fail('CONFIG_INVALID', `${config.where(fault.path.join('.'))}: ${fault.message}`);
    this.rules = rules.toSorted(
      (a, b) => specificity(b.pattern) - specificity(a.pattern) || strictness(b) - strictness(a),
    );
  }

  of(module: ModuleDescriptor): Governance {
    let governance = this.known.get(module);
    if (governance === undefined) {
      governance = this.judge(module);
      this.known.set(module, governance);
    }
    return governance;
  }

  private judge({ moduleId, annotations: own }: ModuleDescriptor): Governance {
    const rule = this.rules.find(({ pattern }) => matchesId(pattern, moduleId));
    const requiresApproval = rule?.requires_approval ?? own.requiresApproval;
    const destructive = rule?.destructive ?? own.destructive;
    const override = requiresApproval !== own.requiresApproval || destructive !== own.destructive ? rule : undefined;
    const annotations = override ? Object.freeze({ ...own, requiresApproval, destructive }) : own;
    const gated = requiresApproval || (destructive && this.gatesDestructive);
    const standard = requiresApproval ? 'The module requires approval.' : 'The module is destructive.';
    return { annotations, override, reason: gated ? (rule?.reason ?? standard) : undefined };
  }
}
