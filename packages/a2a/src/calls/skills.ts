import type { Context, Executor, ModuleDescriptor, ModuleFilter } from '@apcore/core';
import { displayOf, matchesFilter } from '@apcore/core/kit';

/** What the card calls a skill: its alias, else `order.get_total` as `Order Get Total`. */
export function skillName(descriptor: ModuleDescriptor): string {
  const titled = () => descriptor.moduleId.replace(/[._]+/g, ' ').replace(/\b[a-z]/g, (first) => first.toUpperCase());
  return displayOf(descriptor, 'a2a').alias ?? titled();
}

/** The modules that this agent serves. */
export class Skills {
  constructor(
    private readonly executor: Executor,
    private readonly filter: ModuleFilter,
  ) {}

  /** Whoever calls, and listed or not. */
  served(): ModuleDescriptor[] {
    return this.executor.registry.list({ visibility: ['public', 'hidden'] }).flatMap((id) => this.find(id) ?? []);
  }

  /** Those that this caller may be shown. */
  shown(context: Context): ModuleDescriptor[] {
    return this.executor.callable(context, this.filter);
  }

  /** The executor decides whether the caller may use it. */
  find(id: string): ModuleDescriptor | undefined {
    const descriptor = this.executor.registry.getDefinition(id);
    return descriptor && matchesFilter(descriptor, this.filter) ? descriptor : undefined;
  }

  /** The ID of the one shown skill that a reply names in words, by ID or by name. */
  named(text: string, context: Context): string | undefined {
    const word = text.trim().toLowerCase();
    const found = this.shown(context).filter(
      (each) => each.moduleId === word || skillName(each).toLowerCase() === word,
    );
    return found.length === 1 ? found[0]?.moduleId : undefined;
  }
}
