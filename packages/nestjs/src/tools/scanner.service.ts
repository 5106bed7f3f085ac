import { type APCore, ModuleError } from '@apcore/core';
import { messageOf, normalizeId } from '@apcore/core/kit';
import type { OnModuleInit, Type } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { ApcoreModuleOptions } from '../options.js';
import { loadBindings } from './bindings.js';
import { type Component, componentsOf } from './components.js';
import { type ApToolOptions, namespaceOptionsOf, toolsOf } from './decorators.js';
import { type Enhancers, globalEnhancers } from './enhancers.js';
import { unusable } from './faults.js';
import { moduleOfMethod } from './method-module.js';

/** Finds the decorated methods of providers and controllers at start-up, and registers them. */
export class ApToolScannerService implements OnModuleInit {
  private readonly scanned = new Set<Type>();
  /** The method behind each ID, to name both sides of a clash. */
  private readonly labels = new Map<string, string>();

  /** @internal */
  constructor(
    private readonly app: APCore,
    private readonly options: ApcoreModuleOptions,
    private readonly modules: ModulesContainer,
    private readonly config: ApplicationConfig,
  ) {}

  /** Nest calls this before the same hook of the application's own modules, which can therefore call tools. */
  async onModuleInit(): Promise<void> {
    const { app, options } = this;
    await this.scan();
    const { leftOut, ...globals } = globalEnhancers(this.config, options.globalInterceptors);
    await loadBindings(app, [options.bindings ?? []].flat(), componentsOf(this.modules), (...method) =>
      this.register(globals, ...method),
    );
    if (app.registry.list({ visibility: ['public', 'hidden'] }).length === 0) {
      app.logger.warn('No tools were found. A class with @ApTool methods must be in `providers` or `controllers`.');
    } else if (leftOut.length > 0 && options.globalInterceptors === undefined) {
      const advice = 'List those that should in `globalInterceptors`.';
      app.logger.warn(`These global interceptors do not run around modules: ${leftOut.join(', ')}. ${advice}`);
    }
  }

  /** Registers the tools of classes that were not seen yet, as after `LazyModuleLoader.load`, and gives their IDs. */
  async scan(): Promise<string[]> {
    const globals = globalEnhancers(this.config, this.options.globalInterceptors);
    const ids: string[] = [];
    for (const component of componentsOf(this.modules)) {
      const { type } = component;
      if (this.scanned.has(type)) continue;
      this.scanned.add(type);
      const shared = namespaceOptionsOf(type) ?? {};
      const namespace = shared.namespace ?? type.name.replace(/(?<=.)(Service|Controller|Provider|Tools)$/, '');
      for (const [method, own] of toolsOf(type.prototype ?? null)) {
        const id = own.id ?? idOf(`${namespace}.${method}`, `${type.name}.${method}`);
        await this.register(globals, id, component, method, {
          ...own,
          tags: [...new Set([...(shared.tags ?? []), ...(own.tags ?? [])])],
          annotations: { ...shared.annotations, ...own.annotations },
          metadata: { ...(shared.description && { namespace_description: shared.description }), ...own.metadata },
        });
        ids.push(id);
      }
    }
    return ids;
  }

  private async register(
    globals: Enhancers,
    id: string,
    component: Component,
    method: string,
    options: ApToolOptions,
  ): Promise<void> {
    const { registry, logger } = this.app;
    const label = `${component.type.name}.${method}`;
    const holder = this.labels.get(id);
    if (holder && registry.has(id)) throw unusable(label, `its ID ${id} is already that of ${holder}. Give one an id.`);
    try {
      await registry.register(
        id,
        await moduleOfMethod(component, method, options, globals, (text) => logger.warn(text)),
      );
    } catch (error) {
      throw error instanceof ModuleError && error.message.startsWith(label)
        ? error
        : unusable(label, messageOf(error), error);
    }
    this.labels.set(id, label);
  }
}

function idOf(name: string, label: string): string {
  try {
    return normalizeId(name);
  } catch (error) {
    throw unusable(label, `${messageOf(error)} Give it an id.`, error);
  }
}
