import type { ModuleDescriptor } from '../model/module/types.js';
import { displayOf } from './describe.js';
import { fingerprint, shorten } from './shorten.js';

/** What stands for the dots of a module ID in a tool name: `math-add`, `math_add` or `math.add`. */
export type NameStyle = 'dash' | 'underscore' | 'dotted';

const SEPARATORS: Record<NameStyle, string> = { dash: '-', underscore: '_', dotted: '.' };
export const MAX_NAME_LENGTH = 64;

/**
 * Tool names for a set of modules, and the way back. A name depends on its module alone, unless two modules would
 * share it: then neither gets it, so a call can never reach the wrong one.
 */
export class ToolNames {
  private readonly names = new Map<string, string>();
  /** Null marks a spelling that several modules have. */
  private readonly ids = new Map<string, string | null>();

  constructor(descriptors: readonly ModuleDescriptor[], style: NameStyle = 'dash', maxLength = MAX_NAME_LENGTH) {
    const spell = (id: string, as: NameStyle, length = maxLength) =>
      shorten(id.replaceAll('.', SEPARATORS[as]), length, id);
    const aliases = new Map(
      descriptors.map((descriptor) => [descriptor.moduleId, safeAlias(descriptor, style, maxLength)]),
    );

    // Each round claims only what earlier rounds left, so an alias never takes a spelling of another module's ID.
    this.claim(descriptors, (id) => [id, id.replaceAll('.', '-')]);
    this.claim(descriptors, (id) => [
      id.replaceAll('.', '_'),
      spell(id, style),
      spell(id, 'dash', MAX_NAME_LENGTH),
      spell(id, 'underscore', MAX_NAME_LENGTH),
    ]);
    this.claim(descriptors, (id) => [aliases.get(id) ?? id]);

    for (const { moduleId: id } of descriptors) {
      let name = [aliases.get(id), spell(id, style)].find((choice) => choice && this.ids.get(choice) === id);
      for (let salt = 0; name === undefined; salt++) {
        const identity = salt === 0 ? id : `${id}#${salt}`;
        const marked = shorten(
          `${id.replaceAll('.', SEPARATORS[style])}_${fingerprint(identity)}`,
          maxLength,
          identity,
        );
        if (!this.ids.has(marked)) name = marked;
      }
      this.ids.set(name, id);
      this.names.set(id, name);
    }
  }

  nameOf(moduleId: string): string {
    return this.names.get(moduleId) ?? moduleId;
  }

  /** The module that a listed name, an alias or any spelling of an ID means. */
  resolve(name: string): string | undefined {
    return this.ids.get(name) ?? undefined;
  }

  private claim(descriptors: readonly ModuleDescriptor[], spellings: (id: string) => string[]): void {
    const claims = new Map<string, string | null>();
    for (const { moduleId: id } of descriptors) {
      for (const name of spellings(id)) claims.set(name, claims.has(name) && claims.get(name) !== id ? null : id);
    }
    for (const [name, id] of claims) if (!this.ids.has(name)) this.ids.set(name, id);
  }
}

function safeAlias(descriptor: ModuleDescriptor, style: NameStyle, maxLength: number): string | undefined {
  const alias = displayOf(descriptor, 'mcp')
    .alias?.replace(/[^\w.-]+/g, '_')
    .replaceAll('.', SEPARATORS[style]);
  // Names that start with `__apcore_` belong to the tools that a surface adds.
  if (!alias || !/^[a-zA-Z_]/.test(alias) || !/[a-zA-Z]/.test(alias) || alias.startsWith('__apcore_')) return undefined;
  return shorten(alias, maxLength, descriptor.moduleId);
}
