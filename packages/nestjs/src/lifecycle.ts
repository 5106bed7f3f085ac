import type { APCore } from '@apcore/core';
import type { ModulesContainer } from '@nestjs/core';
import type { Module } from '@nestjs/core/injector/module.js';
import type { ApcoreMcpModuleOptions } from './options.js';
import type { ApcoreA2aService } from './serving/a2a.service.js';
import type { Endpoints } from './serving/endpoints.js';
import type { ApcoreMcpService } from './serving/mcp.service.js';
import type { Mount } from './serving/mount.js';

/** Holds {@link Lifecycle} alone, so that it can be given its own place in the order of Nest's hooks. */
export class LifecycleModule {}

export function moduleOf(modules: ModulesContainer, type: object): Module {
  return [...modules.values()].find(({ metatype }) => metatype === type) as Module;
}

/** Opens the endpoints after every provider is ready, and drains them before any provider is destroyed. */
export class Lifecycle {
  constructor(
    private readonly app: APCore,
    private readonly endpoints: Endpoints,
    private readonly services: { mcp: ApcoreMcpService; a2a: ApcoreA2aService },
    private readonly mount: Mount,
    modules: ModulesContainer,
  ) {
    // Nest starts modules from the farthest to the root, whose distance is 0 or 1, and stops them in reverse.
    moduleOf(modules, LifecycleModule).distance = -1;
  }

  async onApplicationBootstrap(): Promise<void> {
    const { mcp } = this.endpoints;
    if (mcp?.transport === 'stdio' && mcp.exitWithStdin !== false && !this.mount.adapter) {
      // A provider cannot close its application. With `enableShutdownHooks()`, this signal does; without, it exits.
      this.services.mcp.onHangUp = () => {
        if (process.listenerCount('SIGTERM') > 0) process.emit('SIGTERM', 'SIGTERM');
        else void this.app.close().finally(() => process.exit());
      };
    }
    try {
      for (const name of ['mcp', 'a2a'] as const) {
        const options: ApcoreMcpModuleOptions | undefined = this.endpoints[name] as ApcoreMcpModuleOptions | undefined;
        if (!options || options.autoStart === false) continue;
        const overHttp = options.transport !== 'stdio' && typeof options.transport !== 'object';
        if (overHttp && options.port === undefined && !this.mount.adapter) {
          // A worker or a script may well be built from the same root module as the server.
          this.app.logger.info(`${name.toUpperCase()} is not served: there is no HTTP server, and no port was given.`);
        } else await this.services[name].start();
      }
    } catch (error) {
      await this.onModuleDestroy();
      throw error;
    }
  }

  async onModuleDestroy(): Promise<void> {
    const { endpoints, services, app } = this;
    const limits = [endpoints.mcp, endpoints.a2a].flatMap((each) => each?.shutdownTimeoutMs ?? []);
    const deadline = Date.now() + (limits.length > 0 ? Math.max(...limits) : 10_000);
    for (const result of await Promise.allSettled([services.mcp.stop(), services.a2a.stop()])) {
      if (result.status === 'rejected') app.logger.error('An endpoint failed to stop', { error: result.reason });
    }
    await app.executor.drain(Math.max(deadline - Date.now(), 0));
  }
}

/** Closes the registry and the store last of all, since other providers may call modules as they shut down. */
export class Closer {
  constructor(private readonly app: APCore) {}

  async onApplicationShutdown(): Promise<void> {
    await this.app.close(0);
  }
}
