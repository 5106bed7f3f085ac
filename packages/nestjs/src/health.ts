import type { APCore } from '@apcore/core';
import type { EndpointService } from './serving/endpoint.service.js';

/** What {@link ApcoreHealthIndicator} reports. */
export interface ApcoreHealth {
  /** `down` if an endpoint is not running, or the store does not answer. */
  status: 'up' | 'down';
  /** How many modules are listed. */
  modules: number;
  /** Each configured part that is not working: `mcp`, `a2a` or `store`. */
  failing: string[];
}

/**
 * A readiness check, in the form that `@nestjs/terminus` takes.
 *
 * @example
 * ```ts
 * this.health.check([() => this.apcore.isHealthy()]);
 * ```
 */
export class ApcoreHealthIndicator {
  /** @internal */
  constructor(
    private readonly app: APCore,
    private readonly endpoints: Record<string, EndpointService>,
  ) {}

  /** Gives the state under `key`. It does not throw. */
  async isHealthy(key = 'apcore'): Promise<Record<string, ApcoreHealth>> {
    const failing = Object.entries(this.endpoints).flatMap(([name, each]) =>
      each.expected && !each.isRunning ? name : [],
    );
    await this.app.executor.store?.documents.get('health', 'probe').catch(() => failing.push('store'));
    return { [key]: { status: failing.length > 0 ? 'down' : 'up', modules: this.app.registry.list().length, failing } };
  }
}
