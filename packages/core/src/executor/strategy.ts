import { fail } from '../base/errors/module-error.js';
import { didYouMean } from '../base/text/nearest.js';
import { defaultLogger, type Logger } from '../model/context/logger.js';
import type { Step, StepSettings } from '../model/pipeline.js';
import { GATES, PRESETS } from './step-names.js';
import { standardSteps } from './steps/standard.js';

/** A strategy in brief. */
export interface StrategyInfo {
  name: string;
  stepCount: number;
  stepNames: string[];
  /** The step names, joined by arrows. */
  description: string;
}

function checkStep(step: Step): Step {
  if (typeof step?.name !== 'string' || typeof step.execute !== 'function') {
    throw fail('PIPELINE_CONFIGURATION_ERROR', 'A step needs a name and an execute function.');
  }
  const weakened = step.ignoreErrors || step.matchModules != null || (step.pure && step.name === 'approval_gate');
  if (weakened && GATES.includes(step.name)) {
    throw fail(
      'PIPELINE_CONFIGURATION_ERROR',
      `"${step.name}" guards every call, so it cannot ignore errors, be limited to some modules, or be marked pure.`,
    );
  }
  return step;
}

/** A step under another name or with other settings. It keeps its own `this`. */
export function withSettings(step: Step, settings: StepSettings & { name?: string }): Step {
  const { name, description, removable, replaceable, matchModules, ignoreErrors, pure, timeoutMs } = step;
  const kept = { name, description, removable, replaceable, matchModules, ignoreErrors, pure, timeoutMs };
  return { ...kept, ...settings, execute: (call) => step.execute(call) };
}

/**
 * The ordered steps of a call.
 *
 * @example
 * ```ts
 * const strategy = ExecutionStrategy.preset('standard').insertAfter('acl_check', { name: 'quota', execute: charge });
 * ```
 */
export class ExecutionStrategy {
  readonly name: string;
  /** A new list after each change. */
  steps: readonly Step[] = [];
  /** @internal */
  logger: Logger | undefined;

  constructor(name: string, steps: readonly Step[]) {
    this.name = name;
    for (const step of steps) this.insert(this.steps.length, step);
  }

  /** A new copy of `standard`, `internal`, `testing`, `performance` or `minimal`. */
  static preset(name: string): ExecutionStrategy {
    const omitted = Object.hasOwn(PRESETS, name) ? PRESETS[name] : undefined;
    if (!omitted)
      throw fail('STRATEGY_NOT_FOUND', `No strategy is called "${name}".${didYouMean(name, Object.keys(PRESETS))}`);
    return new ExecutionStrategy(
      name,
      standardSteps().filter((step) => !omitted.includes(step.name)),
    );
  }

  stepNames(): string[] {
    return this.steps.map((step) => step.name);
  }

  info(): StrategyInfo {
    const stepNames = this.stepNames();
    return { name: this.name, stepCount: stepNames.length, stepNames, description: stepNames.join(' → ') };
  }

  insertAfter(anchor: string, step: Step): this {
    return this.insert(this.find(anchor)[0] + 1, step);
  }

  insertBefore(anchor: string, step: Step): this {
    return this.insert(this.find(anchor)[0], step);
  }

  remove(name: string): this {
    const [index, step] = this.find(name);
    if (step.removable === false) throw fail('STEP_NOT_REMOVABLE', `The step "${name}" cannot be removed.`);
    if (GATES.includes(name))
      (this.logger ?? defaultLogger()).warn(`The step "${name}" was removed: calls no longer pass it.`);
    this.steps = this.steps.toSpliced(index, 1);
    return this;
  }

  replace(name: string, step: Step): this {
    const [index, old] = this.find(name);
    if (old.replaceable === false) throw fail('STEP_NOT_REPLACEABLE', `The step "${name}" cannot be replaced.`);
    if (step.name !== name) this.checkFree(step.name);
    this.steps = this.steps.with(index, checkStep(step));
    return this;
  }

  /** Changes how a step is run. */
  configure(name: string, settings: StepSettings): this {
    const [index, step] = this.find(name);
    this.steps = this.steps.with(index, checkStep(withSettings(step, settings)));
    return this;
  }

  private find(name: string): [number, Step] {
    const index = this.stepNames().indexOf(name);
    const step = this.steps[index];
    if (!step) throw fail('STEP_NOT_FOUND', `No step is called "${name}".${didYouMean(name, this.stepNames())}`);
    return [index, step];
  }

  private checkFree(name: string): void {
    if (this.stepNames().includes(name)) throw fail('STEP_NAME_DUPLICATE', `There is already a step called "${name}".`);
  }

  private insert(index: number, step: Step): this {
    this.checkFree(checkStep(step).name);
    this.steps = this.steps.toSpliced(index, 0, step);
    return this;
  }
}

/** Strategies that code has named. They go before the presets. */
export const namedStrategies = new Map<string, ExecutionStrategy>();

export function resolveStrategy(given: string | ExecutionStrategy): ExecutionStrategy {
  return typeof given === 'string' ? (namedStrategies.get(given) ?? ExecutionStrategy.preset(given)) : given;
}

export function strategyInfos(): StrategyInfo[] {
  const names = new Set([...Object.keys(PRESETS), ...namedStrategies.keys()]);
  return [...names].map((name) => ({ ...resolveStrategy(name).info(), name }));
}
