import { fail } from '../base/errors/module-error.js';
import type { Context } from '../model/context/context.js';
import { principalOf } from '../model/context/identity.js';
import { isEphemeral } from '../model/module/module-id.js';
import type { Module } from '../model/module/types.js';
import { attempt, handOver, load, type Reporter } from './lifecycle.js';
import type { Registration } from './registration.js';

/** Hears of each module that comes or goes. */
export interface TableOwner extends Reporter {
  notify(event: 'register' | 'unregister', id: string, module: Module): void;
}

/** The registered modules, and the changes that put one in or take one out with its hooks run in order. */
export class ModuleTable {
  readonly entries = new Map<string, Registration>();
  /** Modules whose `onLoad` or reload is under way. Calls to them wait for it. */
  readonly changing = new Map<string, Promise<unknown>>();

  /** Those of `changing` that were removed meanwhile, and so must not become visible. */
  private readonly withdrawn = new Set<string>();

  constructor(private readonly owner: TableOwner) {}

  checkFree(id: string): void {
    if (this.entries.has(id) || this.changing.has(id)) {
      throw fail('DUPLICATE_MODULE_ID', `Module ID '${id}' is already registered.`, { details: { module_id: id } });
    }
  }

  /** Loads the module and makes it visible; at once, unless `vetting` or its `onLoad` has to be waited for. */
  add(entry: Registration, context?: Context | null, vetting?: Promise<unknown>): Promise<void> | undefined {
    const { owner } = this;
    const loading = vetting ? vetting.then(() => load(entry, owner)) : load(entry, owner);
    if (loading) return this.change(entry, loading, () => this.publish(entry, context));
    this.publish(entry, context);
    return undefined;
  }

  async replace(entry: Registration): Promise<void> {
    const id = entry.descriptor.moduleId;
    while (this.changing.has(id)) await this.changing.get(id);
    const old = this.entries.get(id);
    if (old === undefined) return this.add(entry);
    const handing = handOver(old, entry, this.owner).catch(async (error) => {
      if (this.withdrawn.has(id)) await attempt(old, 'onUnload', this.owner);
      throw error;
    });
    await this.change(entry, handing, () => {
      old.dispose();
      this.publish(entry);
      const versions = { previous_version: old.descriptor.version, new_version: entry.descriptor.version };
      this.owner.events?.publish('apcore.module.reloaded', id, { module_id: id, ...versions });
    });
  }

  /** Takes a module out at once, or keeps out one that is loading. The promise is for its `onUnload`; none if absent. */
  remove(id: string, context?: Context | null): Promise<unknown> | undefined {
    const entry = this.entries.get(id);
    const changing = this.changing.get(id);
    if (changing) this.withdrawn.add(id);
    if (entry === undefined) return changing;
    this.entries.delete(id);
    entry.dispose();
    const unloading = changing ?? attempt(entry, 'onUnload', this.owner);
    this.announce('unregister', entry, context);
    return unloading;
  }

  /** For a shutdown: unloads the last loaded first, and tells no listener. One that is loading unloads when it is done. */
  async unloadAll(): Promise<void> {
    for (const id of this.changing.keys()) this.withdrawn.add(id);
    const entries = [...this.entries].filter(([id]) => !this.changing.has(id)).reverse();
    this.entries.clear();
    for (const [, entry] of entries) {
      entry.dispose();
      if (entry.module.onUnload) await attempt(entry, 'onUnload', this.owner);
    }
  }

  private change(entry: Registration, work: Promise<unknown>, commit: () => void): Promise<void> {
    const id = entry.descriptor.moduleId;
    const done = work.then(
      async () => {
        this.changing.delete(id);
        if (!this.withdrawn.delete(id)) return commit();
        entry.dispose();
        await attempt(entry, 'onUnload', this.owner);
      },
      (error) => {
        this.changing.delete(id);
        this.withdrawn.delete(id);
        entry.dispose();
        throw error;
      },
    );
    this.changing.set(
      id,
      done.catch(() => undefined),
    );
    return done;
  }

  private publish(entry: Registration, context?: Context | null): void {
    const { moduleId, annotations } = entry.descriptor;
    const { logger } = this.owner;
    this.entries.set(moduleId, entry);
    for (const problem of entry.exampleProblems()) logger.warn(`"${moduleId}": ${problem}`);
    if (isEphemeral(moduleId) && !annotations.requiresApproval) {
      logger.warn(`The ephemeral module "${moduleId}" does not require approval.`);
    }
    this.announce('register', entry, context);
  }

  private announce(
    event: 'register' | 'unregister',
    { module, descriptor }: Registration,
    context?: Context | null,
  ): void {
    const id = descriptor.moduleId;
    const origin = isEphemeral(id) && {
      caller_id: context?.callChain.at(-1) ?? context?.callerId ?? '@external',
      identity: principalOf(context?.identity ?? null),
      namespace_class: 'ephemeral',
    };
    this.owner.events?.publish(`apcore.registry.module_${event}ed`, id, { module_id: id, ...origin });
    this.owner.notify(event, id, module);
  }
}
