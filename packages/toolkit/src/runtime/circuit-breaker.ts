import type { Context, MiddlewareHooks, ModuleError } from '@apcore/core';
import { checkOptions, fail, type OptionNames } from '@apcore/core/kit';
import { isModuleFault } from './fault.js';
import { RecentMap } from './recent-map.js';
import { covers, groupOf, inRange, type Sharing } from './scope.js';

const MAX_CIRCUITS = 10_000;

/** Options of {@link CircuitBreakerMiddleware}. */
export interface CircuitBreakerOptions {
  /** The share of recent calls that must fail for the circuit to open. The default is 0.5. */
  failureRate?: number;
  /** How many recent calls are looked at. The default is 20. */
  windowSize?: number;
  /** The fewest calls to judge by. The default is 5. */
  minCalls?: number;
  /** How long an open circuit waits before it lets one call try. The default is 30,000. */
  recoveryMs?: number;
  /** ID patterns. The default is every module. */
  modules?: readonly string[];
  /** Who shares a circuit. The default is `identity`, so that no caller can shut out another. */
  per?: Sharing;
  /** Whether an error counts. By default, all but those of a wrong, refused or cancelled request do. */
  isFailure?: (error: ModuleError) => boolean;
}

const CIRCUIT_BREAKER_OPTIONS: OptionNames<CircuitBreakerOptions> = {
  failureRate: true,
  windowSize: true,
  minCalls: true,
  recoveryMs: true,
  modules: true,
  per: true,
  isFailure: true,
};

interface Circuit {
  /** True for each recent call that failed. */
  recent: boolean[];
  /** Set while open: when the next trial may start. */
  retryAt?: number;
  trial?: Context;
}

/** Stops calling a module that keeps failing, with `CIRCUIT_BREAKER_OPEN`, until a trial call succeeds. */
export class CircuitBreakerMiddleware implements MiddlewareHooks {
  /** Runs next to the module, so it sees the module's own errors and no cached answers. */
  readonly priority = 0;
  /** Never changes the inputs. */
  readonly keepsInputs = true;
  readonly #options: Required<Omit<CircuitBreakerOptions, 'modules'>> & CircuitBreakerOptions;
  readonly #circuits = new RecentMap<Circuit>(MAX_CIRCUITS);
  readonly #admitted = new WeakMap<Context, Circuit>();

  constructor(options: CircuitBreakerOptions = {}) {
    checkOptions('CircuitBreakerMiddleware', options, CIRCUIT_BREAKER_OPTIONS);
    const windowSize = inRange('windowSize', options.windowSize ?? 20, 1, 1000);
    this.#options = {
      modules: options.modules,
      windowSize,
      failureRate: inRange('failureRate', options.failureRate ?? 0.5, 0.001, 1),
      minCalls: inRange('minCalls', options.minCalls ?? Math.min(5, windowSize), 1, windowSize),
      recoveryMs: inRange('recoveryMs', options.recoveryMs ?? 30_000, 0),
      per: options.per ?? 'identity',
      isFailure: options.isFailure ?? isModuleFault,
    };
  }

  before(moduleId: string, _inputs: unknown, context: Context): void {
    const { modules, per, recoveryMs } = this.#options;
    if (!covers(modules, moduleId)) return;
    const key = `${moduleId} ${groupOf(per, context)}`;
    const circuit = this.#circuits.get(key) ?? { recent: [] };
    this.#circuits.set(key, circuit);
    if (circuit.retryAt !== undefined) {
      const now = performance.now();
      // A cancelled call reaches no hook, so its place as the trial is taken back here.
      if (now < circuit.retryAt && !circuit.trial?.cancelToken.isCancelled) {
        const wait = Math.ceil(circuit.retryAt - now);
        throw fail('CIRCUIT_BREAKER_OPEN', `${moduleId} keeps failing, so it is not being called for now.`, {
          details: { retry_after_ms: wait },
          aiGuidance: `Wait ${Math.ceil(wait / 1000)} s before trying again, or use another tool.`,
        });
      }
      circuit.trial = context;
      circuit.retryAt = now + recoveryMs;
    }
    this.#admitted.set(context, circuit);
  }

  after(moduleId: string, _inputs: unknown, _output: unknown, context: Context): void {
    this.#record(moduleId, context, false);
  }

  onError(moduleId: string, _inputs: unknown, error: ModuleError, context: Context): void {
    this.#record(moduleId, context, this.#options.isFailure(error) || undefined);
  }

  /** `failed` is undefined for a call that says nothing of the module's health. */
  #record(moduleId: string, context: Context, failed: boolean | undefined): void {
    const circuit = this.#admitted.get(context);
    if (!circuit || !this.#admitted.delete(context)) return;
    const { windowSize, minCalls, failureRate, recoveryMs } = this.#options;
    const announce = (state: string, rate: number) =>
      context.executor.events?.publish(
        `apcore.circuit.${state}`,
        moduleId,
        { module_id: moduleId, caller_id: context.callerId, error_rate: rate },
        state === 'opened' ? 'warn' : 'info',
      );
    if (circuit.retryAt !== undefined) {
      // Calls that began before the circuit opened have no say.
      if (circuit.trial !== context) return;
      circuit.trial = undefined;
      circuit.retryAt = failed === false ? undefined : performance.now() + (failed ? recoveryMs : 0);
      if (failed === false) announce('closed', 0);
    } else if (failed !== undefined) {
      if (circuit.recent.push(failed) > windowSize) circuit.recent.shift();
      const rate = circuit.recent.filter(Boolean).length / circuit.recent.length;
      if (!failed || circuit.recent.length < minCalls || rate < failureRate) return;
      circuit.recent = [];
      circuit.retryAt = performance.now() + recoveryMs;
      announce('opened', rate);
    }
  }
}
