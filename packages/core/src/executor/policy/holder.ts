import { kindOf } from '../../base/files/fs.js';
import { NOT_ENFORCED } from '../../base/values/options.js';
import type { Config } from '../../config/config.js';
import type { Policy } from '../../governance/policy/policy.js';
import { policyPaths } from '../../governance/policy/search.js';
import { PolicySetup } from '../../governance/policy/setup.js';
import type { Ledger } from '../../governance/storage/ledger.js';
import { MemoryLedger } from '../../governance/storage/memory-ledger.js';
import type { PolicyEvaluator } from '../../model/policy.js';
import type { CallHost } from '../host.js';

/** An executor's policy and evaluator. Its budgets and history outlive a change of either. */
export class PolicyHolder {
  /** Undefined while there is neither. */
  setup: PolicySetup | undefined;
  private memory: Ledger | undefined;

  constructor(private readonly executor: CallHost) {}

  get ledger(): Ledger {
    this.memory ??= this.executor.store?.ledger ?? new MemoryLedger();
    return this.memory;
  }

  set(policy: Policy | null, evaluator: PolicyEvaluator | null): void {
    if (policy !== null && typeof policy.of !== 'function')
      throw new TypeError('A policy comes from Policy.load(path). Give your own evaluator as policyEvaluator.');
    if (evaluator !== null && typeof evaluator.evaluate !== 'function')
      throw new TypeError('A policy evaluator is an object with an evaluate method.');
    const { store, logger, registry } = this.executor;
    const { clauses = [], labels = [] } = policy?.definition ?? {};
    if (store && !store.ledger && (labels.length > 0 || clauses.some(({ kind }) => kind === 'budget')))
      logger.warn('The store has no ledger, so budgets and labels are kept in the memory of this process alone.');
    this.setup = policy || evaluator ? new PolicySetup(policy, evaluator, this.ledger) : undefined;
    registry.guarded ||= this.setup !== undefined;
  }

  /** Only `APCore` reads the policy beside a configuration file. The host may still set it, so this waits a moment. */
  warnIfUnread(config: Config): void {
    const path = config.sourcePath && policyPaths(config).find(kindOf);
    if (!path) return;
    setImmediate(() => {
      const remedy = 'Use APCore.load(), or give the executor policy: Policy.load(path).';
      if (!this.setup?.policy) this.executor.logger.warn(`An Executor does not read ${path}. ${remedy}`, NOT_ENFORCED);
    });
  }
}
