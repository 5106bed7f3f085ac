import type { Context, Executor, JsonObject, ModuleDescriptor, ModuleFilter } from '@apcore/core';
import { displayOf, isRecord, matchesFilter } from '@apcore/core/kit';
import { declarationOf } from './metadata.js';
import { UriPattern } from './uri-pattern.js';

/** A module that is offered as a resource or a resource template. */
export interface OfferedResource {
  descriptor: ModuleDescriptor;
  uri: string;
  template: UriPattern | undefined;
  listing: { name: string; title?: string; description: string; mimeType?: string };
}

/** A module that is offered as a prompt. */
export interface OfferedPrompt {
  descriptor: ModuleDescriptor;
  name: string;
  title?: string;
}

interface Index {
  revision: number;
  resources: Map<string, OfferedResource>;
  prompts: Map<string, OfferedPrompt>;
}

export const DOCS_SCHEME = 'docs://';

/** The modules that are resources and prompts. It follows the registry, and reports each faulty declaration once. */
export class Offerings {
  readonly #executor: Executor;
  readonly #filter: ModuleFilter;
  readonly #reported = new WeakSet<ModuleDescriptor>();
  #index: Index | undefined;

  constructor(executor: Executor, filter: ModuleFilter) {
    this.#executor = executor;
    this.#filter = filter;
    this.#current();
  }

  /** The modules that this caller may be shown. */
  visible(context: Context): ModuleDescriptor[] {
    return this.#executor.callable(context).filter((descriptor) => matchesFilter(descriptor, this.#filter));
  }

  /** A module that the filter lets through. */
  module(id: string): ModuleDescriptor | undefined {
    const descriptor = this.#executor.registry.getDefinition(id);
    return descriptor && matchesFilter(descriptor, this.#filter) ? descriptor : undefined;
  }

  resources(context: Context): OfferedResource[] {
    return this.#shown(this.#current().resources, context);
  }

  prompts(context: Context): OfferedPrompt[] {
    return this.#shown(this.#current().prompts, context);
  }

  prompt(name: string): OfferedPrompt | undefined {
    const { prompts } = this.#current();
    return prompts.get(name) ?? [...prompts.values()].find(({ descriptor }) => descriptor.moduleId === name);
  }

  /** A resource by the URI or URI template that it is listed with. */
  listedResource(uri: string): OfferedResource | undefined {
    return this.#current().resources.get(uri);
  }

  /** The module that serves a URI, and the values of the template's variables. A fixed URI wins over a template. */
  match(uri: string): { resource: OfferedResource; variables: JsonObject } | undefined {
    const fixed = this.listedResource(uri);
    if (fixed !== undefined && fixed.template === undefined) return { resource: fixed, variables: {} };
    for (const resource of this.#current().resources.values()) {
      const variables = resource.template?.match(uri);
      if (variables) return { resource, variables };
    }
    return undefined;
  }

  #shown<T extends { descriptor: ModuleDescriptor }>(offered: Map<string, T>, context: Context): T[] {
    if (offered.size === 0) return [];
    const ids = new Set(this.visible(context).map(({ moduleId }) => moduleId));
    return [...offered.values()].filter(({ descriptor }) => ids.has(descriptor.moduleId));
  }

  #current(): Index {
    const { registry, logger } = this.#executor;
    if (this.#index?.revision === registry.revision) return this.#index;
    const index: Index = { revision: registry.revision, resources: new Map(), prompts: new Map() };
    for (const id of [...registry.moduleIds].sort()) {
      const descriptor = this.module(id);
      if (descriptor === undefined) continue;
      const problems = [...declarationOf(descriptor).problems, ...enter(index, descriptor)];
      if (this.#reported.has(descriptor)) continue;
      this.#reported.add(descriptor);
      for (const problem of problems) logger.warn(`Module ${id}: ${problem}`);
    }
    this.#index = index;
    return index;
  }
}

/** Adds a module's resource and prompt to the index, and returns the clashes that it met. */
function enter(index: Index, descriptor: ModuleDescriptor): string[] {
  const { resource, prompt } = declarationOf(descriptor);
  const clashes: string[] = [];
  const claim = <T extends { descriptor: ModuleDescriptor }>(map: Map<string, T>, key: string, entry: T): void => {
    const holder = map.get(key)?.descriptor.moduleId;
    if (holder === undefined) map.set(key, entry);
    else clashes.push(`${key} is already offered by ${holder}`);
  };
  if (!resource && !prompt) return clashes;
  const { alias, description } = displayOf(descriptor, 'mcp');
  const name = alias ?? descriptor.moduleId.replaceAll('.', '-');
  if (resource) {
    const { uri, ...listing } = typeof resource === 'string' ? { uri: resource } : resource;
    const template = uri.includes('{') ? UriPattern.of(uri) : undefined;
    claim(index.resources, uri, { descriptor, uri, template, listing: { name, description, ...listing } });
  }
  if (prompt) {
    const entry = { descriptor, name, ...(isRecord(prompt) ? prompt : {}) };
    claim(index.prompts, entry.name, entry);
  }
  return clashes;
}
