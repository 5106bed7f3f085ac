import { APCore, Executor, Registry } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import type { DynamicModule, ExistingProvider, FactoryProvider, InjectionToken, Provider, Type } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { createApp } from './create-app.js';
import { ApcoreHealthIndicator } from './health.js';
import { Closer, Lifecycle, LifecycleModule, moduleOf } from './lifecycle.js';
import type { ApcoreMcpModuleOptions, ApcoreModuleOptions, AsyncOptions, OptionsFactory } from './options.js';
import { ApcoreExecutorService, ApcoreRegistryService } from './services.js';
import { ApcoreA2aService } from './serving/a2a.service.js';
import { type Endpoints, endpointsOf } from './serving/endpoints.js';
import { Hosting } from './serving/hosting.js';
import { ApcoreMcpService } from './serving/mcp.service.js';
import { Mount } from './serving/mount.js';
import { reserveStdout } from './serving/stdout.js';
import { ApToolScannerService } from './tools/scanner.service.js';

const OPTIONS = Symbol('ApcoreModuleOptions');
const MCP_OPTIONS = Symbol('ApcoreMcpModuleOptions');
const ENDPOINTS = Symbol('Endpoints');

function made(
  provide: InjectionToken,
  inject: FactoryProvider['inject'],
  useFactory: FactoryProvider['useFactory'],
): FactoryProvider {
  return { provide, inject, useFactory };
}

const constructed = (type: Type, inject: FactoryProvider['inject']): FactoryProvider =>
  made(type, inject, (...injected) => new type(...injected));

const LISTABLE = [
  ApcoreRegistryService,
  ApcoreExecutorService,
  ApToolScannerService,
  ApcoreMcpService,
  ApcoreA2aService,
  ApcoreHealthIndicator,
].map((service) => ({ service, shared: Symbol(service.name) }));

/**
 * An application may list our services in its own `providers`. Each class therefore doubles as a `useExisting`
 * provider, and Nest hands out the one instance instead of constructing a second.
 */
function sharedServices(): ExistingProvider[] {
  return LISTABLE.map(({ service, shared }) => {
    Object.assign(service, { provide: service, useExisting: shared });
    return { provide: shared, useExisting: service };
  });
}

function optionProviders<Options>(token: symbol, source: AsyncOptions<Options>, fixed?: Partial<Options>): Provider[] {
  const { useFactory, useClass, useExisting, inject } = source;
  const completed = async (options: Options | Promise<Options>) => ({ ...fixed, ...(await options) });
  if (useFactory) return [made(token, inject, (...injected) => completed(useFactory(...(injected as never[]))))];
  const factory = useClass ?? useExisting;
  if (!factory) throw fail('CONFIG_INVALID', 'forRootAsync needs one of useFactory, useClass and useExisting.');
  const options = made(token, [factory], (given: OptionsFactory<Options>) => completed(given.createApcoreOptions()));
  return useClass ? [useClass, options] : [options];
}

function reserveStdoutFor(mcp: ApcoreModuleOptions['mcp']): void {
  if (typeof mcp === 'object' && mcp.transport === 'stdio') reserveStdout();
}

function rootModule(options: Provider[], imports: DynamicModule['imports'] = []): DynamicModule {
  const offered = [
    made(APCore, [OPTIONS], createApp),
    made(Executor, [APCore], (app: APCore) => app.executor),
    made(Registry, [APCore], (app: APCore) => app.registry),
    made(ApcoreRegistryService, [APCore], (app: APCore) => app.registry),
    constructed(ApcoreExecutorService, [APCore, OPTIONS]),
    constructed(ApToolScannerService, [APCore, OPTIONS, ModulesContainer, ApplicationConfig]),
    made(ENDPOINTS, [OPTIONS, { token: MCP_OPTIONS, optional: true }], endpointsOf),
    constructed(Mount, [HttpAdapterHost, ApplicationConfig]),
    made(ApcoreMcpService, [Hosting, ENDPOINTS], (hosting, { mcp }: Endpoints) => new ApcoreMcpService(hosting, mcp)),
    made(ApcoreA2aService, [Hosting, ENDPOINTS], (hosting, { a2a }: Endpoints) => new ApcoreA2aService(hosting, a2a)),
    made(
      ApcoreHealthIndicator,
      [APCore, ApcoreMcpService, ApcoreA2aService],
      (app, mcp, a2a) => new ApcoreHealthIndicator(app, { mcp, a2a }),
    ),
    ...sharedServices(),
  ];
  const hosting = made(
    Hosting,
    [APCore, Mount, ModulesContainer],
    (app, mount, modules) => new Hosting(app, mount, modules, () => moduleOf(modules, ApcoreModule)),
  );
  const lifecycle = made(
    Lifecycle,
    [APCore, ENDPOINTS, ApcoreMcpService, ApcoreA2aService, Mount, ModulesContainer],
    (app, endpoints, mcp, a2a, mount, modules) => new Lifecycle(app, endpoints, { mcp, a2a }, mount, modules),
  );
  return {
    module: ApcoreModule,
    global: true,
    imports: [...imports, { module: LifecycleModule, providers: [lifecycle] }],
    providers: [...options, ...offered, hosting, constructed(Closer, [APCore])],
    exports: offered.map(({ provide }) => provide),
  };
}

/**
 * Provides the registry, the executor and the servers to the whole application. Import it once.
 *
 * @example
 * ```ts
 * @Module({ imports: [ApcoreModule.forRoot({ mcp: true })], providers: [TodoService] })
 * class AppModule {}
 * ```
 */
// biome-ignore lint/complexity/noStaticOnlyClass: Nest identifies a module by its class
export class ApcoreModule {
  /** With options that are known when the module is declared. */
  static forRoot(options: ApcoreModuleOptions = {}): DynamicModule {
    reserveStdoutFor(options.mcp);
    return rootModule([made(OPTIONS, [], () => options)]);
  }

  /** With options from other providers. `mcp` and `a2a` may be given here or by the factory. */
  static forRootAsync(
    source: AsyncOptions<ApcoreModuleOptions> & Pick<ApcoreModuleOptions, 'mcp' | 'a2a'>,
  ): DynamicModule {
    const { mcp, a2a } = source;
    reserveStdoutFor(mcp);
    return rootModule(optionProviders(OPTIONS, source, { mcp, a2a }), source.imports);
  }
}

function mcpModule(options: Provider[], imports: DynamicModule['imports']): DynamicModule {
  const needsRoot = made(Symbol('needs ApcoreModule'), [{ token: APCore, optional: true }], (app) => {
    if (!app) throw fail('CONFIG_INVALID', 'ApcoreMcpModule needs ApcoreModule.forRoot() among the imports too.');
    return true;
  });
  return { module: ApcoreMcpModule, global: true, imports, providers: [...options, needsRoot], exports: [MCP_OPTIONS] };
}

/** Sets up MCP apart from {@link ApcoreModule}, in place of its option `mcp`. */
// biome-ignore lint/complexity/noStaticOnlyClass: Nest identifies a module by its class
export class ApcoreMcpModule {
  /** With options that are known when the module is declared. */
  static forRoot(options: ApcoreMcpModuleOptions = {}): DynamicModule {
    reserveStdoutFor(options);
    return mcpModule([made(MCP_OPTIONS, [], () => options)], []);
  }

  /** With options from other providers. */
  static forRootAsync(source: AsyncOptions<ApcoreMcpModuleOptions>): DynamicModule {
    return mcpModule(optionProviders(MCP_OPTIONS, source), source.imports);
  }
}
