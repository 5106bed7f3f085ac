import type { A2AOptions } from '@apcore/a2a';
import type { ACL, AnyModule, Identity, LoadOptions, MiddlewareHooks } from '@apcore/core';
import type { HttpOptions } from '@apcore/http';
import type { ServeOptions } from '@apcore/mcp';
import type { CanActivate, FactoryProvider, ModuleMetadata, NestInterceptor, Type } from '@nestjs/common';

/** How callers reach an endpoint. Without `port`, it is mounted on the application's own server. */
export interface EndpointOptions extends HttpOptions {
  /** Guards that sign callers in, in place of an authenticator. They run on every request, listings included. */
  guards?: readonly (Type<CanActivate> | CanActivate)[];
  /** Makes an identity of what the guards put in `request.user`. By default it reads `id`, `sub` or `userId`, and `roles`. */
  identify?(user: unknown): Pick<Identity, 'id'> & Partial<Identity>;
  /** With `false`, the endpoint waits for `start()` of its service. */
  autoStart?: boolean;
  /** Runs after the endpoint has started. */
  onStartup?(): unknown;
  /** Runs before the endpoint stops. */
  onShutdown?(): unknown;
}

/** How modules are served over MCP. `transport` is `streamable-http` by default. */
export interface ApcoreMcpModuleOptions extends ServeOptions, EndpointOptions {}

/** How modules are served over A2A. */
export interface ApcoreA2aOptions extends A2AOptions, EndpointOptions {}

/** The options of {@link ApcoreModule}. */
export interface ApcoreModuleOptions
  extends Pick<LoadOptions, 'config' | 'store' | 'approvalHandler' | 'logger' | 'metricsCollector'> {
  /** A folder whose `apcore.yaml`, `acl/`, `extensions/` and `bindings/` are loaded. By default no file is read. */
  projectDir?: string;
  /** A folder of module files to load beside the decorated methods. */
  extensionsDir?: string | null;
  /** The access rules, in place of those of the project. */
  acl?: ACL | null;
  /** apcore middleware, which runs around every call. */
  middleware?: readonly MiddlewareHooks[];
  /** Further modules, by ID. */
  modules?: Readonly<Record<string, AnyModule>>;
  /** Binding files, or folders of them, whose targets may be `Provider.method`. */
  bindings?: string | readonly string[];
  /** The global interceptors that run around modules too, or `true` for all. `ClassSerializerInterceptor` always does. */
  globalInterceptors?: true | readonly Type<NestInterceptor>[];
  /** The lowest level that goes to Nest's logger; `info` by default. */
  logLevel?: string;
  /** What MCP and A2A have in common, such as who may sign in. */
  http?: Omit<EndpointOptions, 'port' | 'onStartup' | 'onShutdown'>;
  /** Serves the modules over MCP. */
  mcp?: ApcoreMcpModuleOptions | boolean;
  /** Serves the modules over A2A. */
  a2a?: ApcoreA2aOptions | boolean;
}

/** A provider that makes options, for `useClass` and `useExisting`. */
export interface OptionsFactory<Options> {
  /** Gives the options. */
  createApcoreOptions(): Options | Promise<Options>;
}

/** Options that come from other providers. Give one of `useFactory`, `useClass` and `useExisting`. */
export interface AsyncOptions<Options> {
  /** The modules that export what is injected. */
  imports?: ModuleMetadata['imports'];
  /** What `useFactory` is called with. */
  inject?: FactoryProvider['inject'];
  /** Makes the options. */
  useFactory?: (...injected: never[]) => Options | Promise<Options>;
  /** A class to construct and ask. */
  useClass?: Type<OptionsFactory<Options>>;
  /** A provider to ask. */
  useExisting?: Type<OptionsFactory<Options>>;
}
