import type { ModuleDescriptor, Servable } from '@apcore/core';
import { checkOptions, toExecutor } from '@apcore/core/kit';
import { asRecord } from '../json/records.js';
import { isModuleFault } from './fault.js';
import { inRange } from './scope.js';

/** A module's objective was missed, or is met again. */
export interface SlaAlert {
  /** The module. */
  moduleId: string;
  /** The key in its `x-sla`, such as `availability` or `latency_p95_ms`. */
  objective: string;
  /** Which way it went. */
  state: 'breached' | 'recovered';
  /** The declared value. */
  target: number;
  /** The value over the recent calls. */
  observed: number;
}

/** Options of {@link monitorSla}. */
export interface SlaOptions {
  /** How many recent calls of a module are looked at. The default is 200. */
  windowSize?: number;
  /** The fewest calls to judge by. The default is 20. */
  minCalls?: number;
  /** Told of each alert, besides the events. */
  onAlert?: (alert: SlaAlert) => void;
}

interface Objective {
  name: string;
  target: number;
  /** The share of calls that must be faster than `target`. Availability has none. */
  quantile?: number;
  breached: boolean;
}

interface Watch {
  objectives: Objective[];
  calls: { ms: number; failed: boolean }[];
}

/**
 * Compares recent calls with each module's `metadata['x-sla']`, and publishes `apcore.sla.breached` and
 * `apcore.sla.recovered` once for each change. Returns the function that stops it.
 */
export function monitorSla(app: Servable, options: SlaOptions = {}): () => void {
  checkOptions('monitorSla', options, { windowSize: true, minCalls: true, onAlert: true });
  const executor = toExecutor(app);
  const windowSize = inRange('windowSize', options.windowSize ?? 200, 1, 10_000);
  const minCalls = inRange('minCalls', options.minCalls ?? Math.min(20, windowSize), 1, windowSize);
  const watches = new WeakMap<ModuleDescriptor, Watch>();
  const starts = new WeakMap<object, number>();
  return executor.observe({
    // The clock starts with the module, or a wait for approval would count as its latency.
    around(call, run) {
      if (call.descriptor?.metadata['x-sla'] !== undefined) starts.set(call, performance.now());
      return run();
    },
    end(call, { outcome, error }) {
      const { moduleId, descriptor } = call;
      const start = starts.get(call);
      if (!descriptor || start === undefined) return;
      if (outcome === 'suspended' || (error && !isModuleFault(error))) return;
      const unreadable = (key: string) =>
        executor.logger.warn(`x-sla.${key} of ${moduleId} is not an objective that can be watched.`);
      const watch = watches.get(descriptor) ?? { objectives: readObjectives(descriptor, unreadable), calls: [] };
      watches.set(descriptor, watch);
      if (watch.calls.push({ ms: performance.now() - start, failed: error !== undefined }) > windowSize)
        watch.calls.shift();
      if (watch.calls.length < minCalls) return;
      for (const objective of watch.objectives) {
        if (isMissed(objective, watch) === objective.breached) continue;
        objective.breached = !objective.breached;
        const state = objective.breached ? 'breached' : 'recovered';
        const data = { objective: objective.name, target: objective.target, observed: observe(objective, watch) };
        executor.events?.publish(
          `apcore.sla.${state}`,
          moduleId,
          { module_id: moduleId, ...data },
          objective.breached ? 'warn' : 'info',
        );
        if (objective.breached) executor.logger.warn(`${moduleId} is missing its x-sla.`, data);
        options.onAlert?.({ moduleId, state, ...data });
      }
    },
  });
}

function readObjectives({ metadata }: ModuleDescriptor, unreadable: (key: string) => void): Objective[] {
  return Object.entries(asRecord(metadata['x-sla'])).flatMap(([name, value]): Objective[] => {
    const number = typeof value === 'string' ? Number(value.replace(/%$/, '')) : typeof value === 'number' ? value : 0;
    const digits = /^latency_p(\d{2,3})_ms$/.exec(name)?.[1];
    if (digits && number > 0)
      return [{ name, target: number, quantile: digits === '100' ? 1 : Number(`0.${digits}`), breached: false }];
    const share = number > 1 || String(value).endsWith('%') ? Number((number / 100).toFixed(9)) : number;
    if (name === 'availability' && share > 0 && share <= 1) return [{ name, target: share, breached: false }];
    unreadable(name);
    return [];
  });
}

/** Counts, so that no call pays for a sort. */
function isMissed(objective: Objective, watch: Watch): boolean {
  const { quantile, target } = objective;
  if (quantile === undefined) return observe(objective, watch) < target;
  return (
    watch.calls.reduce((fast, { ms }) => fast + Number(ms <= target), 0) < Math.ceil(quantile * watch.calls.length)
  );
}

function observe({ quantile }: Objective, { calls }: Watch): number {
  if (quantile === undefined) return calls.reduce((good, { failed }) => good + Number(!failed), 0) / calls.length;
  return calls.map(({ ms }) => ms).sort((a, b) => a - b)[Math.ceil(quantile * calls.length) - 1] ?? 0;
}
