import type { Config } from '../config/config.js';
import type { AnyModule, Module } from '../model/module/types.js';

/** Where a {@link Registry} looks for modules. */
export interface RegistryOptions {
  config?: Config | null;
  /** One folder; `./extensions` by default. */
  extensionsDir?: string | null;
  /** Several folders. Each prefixes its IDs with its namespace, by default the folder's name. */
  extensionsDirs?: readonly (string | { root: string; namespace?: string })[] | null;
  /** A YAML file that gives files other IDs. */
  idMapPath?: string | null;
}

/** What can be listened to on a registry. A reload is a `register` of an ID that was already there. */
export type RegistryEvent = 'register' | 'unregister' | 'file_changed' | 'toggle';

/** Gets the module's ID, and the module or, for `file_changed`, facts about the file. */
export type RegistryListener = (moduleId: string, payload: unknown) => unknown;

/** One module that a {@link Discoverer} found. */
export interface DiscoveredModule {
  moduleId: string;
  module: AnyModule;
}

/** Finds modules in a way of its own. */
export interface Discoverer {
  discover(roots: string[]): readonly DiscoveredModule[] | Promise<readonly DiscoveredModule[]>;
}

/** Says what is wrong with a module; an empty list accepts it. */
export interface ModuleValidator {
  validate(module: Module): string[] | Promise<string[]>;
}
