import type { Config } from '../../config/config.js';
import type { Executor } from '../../executor/executor.js';
import { Context } from '../../model/context/context.js';
import type { JsonSchema, Module, ModuleDescriptor, ModuleFilter } from '../../model/module/types.js';
import { matchesFilter } from '../../registry/descriptor.js';
import { notFound } from '../../registry/registry.js';

/** What the system modules work on. */
export interface SystemHost {
  readonly executor: Executor;
  readonly config: Config;
}

export const TEXT = { type: 'string' };
export const COUNT = { type: 'integer' };
export const NUMBER = { type: 'number' };
export const FLAG = { type: 'boolean' };
export const MODULE_ID = { type: 'string', minLength: 1, maxLength: 192, description: 'The ID of a module' };

export function objectOf(properties: Record<string, JsonSchema>, required = Object.keys(properties)): JsonSchema {
  return { type: 'object', properties, required };
}

export function listOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items };
}

export function readModule<Inputs>(module: Module<Inputs>): Module<Inputs> {
  return { ...module, tags: ['system'], annotations: { readonly: true, idempotent: true, openWorld: false } };
}

/** The context of whoever called the system module, so that reports cover what that caller could call. */
function callerOf(context: Context): Context {
  const { identity, data, services, surface } = context;
  return context.callChain
    .slice(0, -1)
    .reduce((outer, id) => outer.child(id), Context.from({ identity, data, services, surface }));
}

/** Whether the caller may know of a module. A disabled one counts, or nobody could find it to switch it on. */
export function visibleTo({ executor }: SystemHost, context: Context): (id: string) => boolean {
  const caller = callerOf(context);
  return (id) => executor.registry.has(id) && executor.mayKnow(id, caller);
}

export function listedFor(host: SystemHost, context: Context, filter: ModuleFilter = {}): ModuleDescriptor[] {
  const { registry } = host.executor;
  const listed = registry.list().filter(visibleTo(host, context));
  return listed.flatMap((id) => registry.getDefinition(id) ?? []).filter((module) => matchesFilter(module, filter));
}

/** A module that the caller may not know of is reported as missing. */
export function moduleFor(host: SystemHost, context: Context, id: string): ModuleDescriptor {
  const descriptor = visibleTo(host, context)(id) ? host.executor.registry.getDefinition(id) : null;
  if (!descriptor) throw notFound(id);
  return descriptor;
}

export function projectName({ config }: SystemHost): string {
  return String(config.get('project.name', 'apcore'));
}
