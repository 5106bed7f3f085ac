import type { Config } from '../config/config.js';
import type { Step, StepMiddleware } from '../model/pipeline.js';
import type { CallHost } from './host.js';
import { configuredInfo, configuredPipeline } from './pipeline-config.js';
import { Plan } from './plan.js';
import type { PolicyHolder } from './policy/holder.js';
import { withPolicyStep } from './policy/step.js';
import { POLICY_STEP } from './step-names.js';
import { type ExecutionStrategy, namedStrategies, type StrategyInfo } from './strategy.js';
import { SkippedGates } from './unenforced.js';

interface Planned extends CallHost {
  strategy: ExecutionStrategy;
  readonly config: Config;
  readonly policies: PolicyHolder;
}

/** Keeps an executor's plan in step with its strategy, its step middleware and its policy. */
export class Planner {
  /** The configuration's `pipeline` is applied before the first call, since its handlers have to be imported. */
  unconfigured: boolean;
  private hooks: readonly StepMiddleware[] = [];
  private steps: readonly Step[];
  private current: Plan;
  private configuring: Promise<void> | undefined;
  private readonly skipped: SkippedGates;
  /** The default strategy, unless other executors share it. */
  private readonly own: ExecutionStrategy | undefined;

  /** `chosen` says whether code named the strategy. */
  constructor(
    private readonly executor: Planned,
    chosen: boolean,
  ) {
    const { config, logger, strategy } = executor;
    this.skipped = new SkippedGates(executor);
    this.own = strategy === namedStrategies.get('standard') ? undefined : strategy;
    this.steps = strategy.steps;
    this.current = new Plan(this.steps, this.hooks);
    const configured = config.get('pipeline') != null;
    this.unconfigured = configured && !chosen;
    if (configured && chosen)
      logger.warn(`${config.where('pipeline')}: \`pipeline\` has no effect beside the option strategy.`);
  }

  get plan(): Plan {
    const { steps } = this.executor.strategy;
    const { setup } = this.executor.policies;
    if (steps !== this.steps || this.current.hooks !== this.hooks || this.current.policy !== setup) {
      this.current = new Plan(setup ? withPolicyStep(steps, setup) : steps, this.hooks, setup);
      this.steps = steps;
      this.warnOfSkippedGates();
    }
    return this.current;
  }

  use(...hooks: StepMiddleware[]): void {
    this.hooks = [...this.hooks, ...hooks];
  }

  describe(): StrategyInfo {
    const { strategy, config, policies } = this.executor;
    const info = this.unconfigured ? configuredInfo(strategy, config) : strategy.info();
    if (policies.setup === undefined) return info;
    const stepNames = info.stepNames.flatMap((name) => (name === 'execute' ? [POLICY_STEP, name] : name));
    return { ...info, stepCount: stepNames.length, stepNames, description: stepNames.join(' → ') };
  }

  warnOfSkippedGates(): void {
    this.skipped.check(this.describe());
  }

  /** Applies the configuration's `pipeline`, once. */
  async ready(resolveFrom?: readonly string[]): Promise<void> {
    if (!this.unconfigured) return;
    const { executor } = this;
    this.configuring ??= configuredPipeline(executor.strategy, executor.config, executor.logger, resolveFrom).then(
      ({ strategy, hooks }) => {
        // Code that took the strategy before the first call must still be able to change later calls.
        executor.strategy = executor.strategy === this.own ? Object.assign(this.own, strategy) : strategy;
        this.use(...hooks);
        this.unconfigured = false;
      },
    );
    await this.configuring;
  }
}
