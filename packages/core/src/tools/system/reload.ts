import { relative } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { matchesGlob } from '../../base/text/pattern.js';
import type { ModuleDescriptor } from '../../model/module/types.js';
import { notFound } from '../../registry/registry.js';
import type { SystemHost } from './parts.js';

/** The inputs of `system.control.reload_module`. */
export interface ReloadRequest {
  module_id?: string;
  path_filter?: string;
  reload_dependents?: boolean;
  reason: string;
}

/** The modules that a request reloads, each after those it depends on. */
export function planReload({ executor: { registry }, config }: SystemHost, request: ReloadRequest): ModuleDescriptor[] {
  const { module_id, path_filter } = request;
  if (module_id !== undefined && path_filter !== undefined)
    throw fail('MODULE_RELOAD_CONFLICT', 'Give module_id or path_filter, not both.');
  if (module_id === undefined && path_filter === undefined)
    throw fail('GENERAL_INVALID_INPUT', 'Give module_id or path_filter.');
  if (module_id !== undefined && !registry.has(module_id)) throw notFound(module_id);

  const all = new Map(
    registry.moduleIds.flatMap((id) => registry.getDefinition(id) ?? []).map((module) => [module.moduleId, module]),
  );
  const fromFiles = [...all.values()].filter(({ sourcePath }) => sourcePath !== null);
  const matches = ({ moduleId, sourcePath }: ModuleDescriptor) =>
    [moduleId, relative(config.projectDir, sourcePath ?? '').replaceAll('\\', '/')].some((name) =>
      matchesGlob(path_filter ?? '', name),
    );
  const chosen = new Set(
    module_id === undefined ? fromFiles.filter(matches).map(({ moduleId }) => moduleId) : [module_id],
  );
  // A Set's iteration reaches what is added on the way, so this follows dependents to any depth.
  for (const id of request.reload_dependents ? chosen : []) {
    for (const module of fromFiles)
      if (module.dependencies.some((on) => on.moduleId === id)) chosen.add(module.moduleId);
  }

  const ordered: ModuleDescriptor[] = [];
  const place = (id: string): void => {
    const module = all.get(id);
    if (!module || !chosen.delete(id)) return;
    for (const on of module.dependencies) place(on.moduleId);
    ordered.push(module);
  };
  for (const id of [...chosen]) place(id);
  return ordered;
}

/** Reloads the planned modules, each file once. It stops at a module that fails, whose old version stays. */
export async function reloadAll({ executor: { registry } }: SystemHost, plan: ModuleDescriptor[]): Promise<void> {
  for (const module of plan)
    if (registry.getDefinition(module.moduleId) === module) await registry.reload(module.moduleId);
}
