import { basename, resolve } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import type { Config } from '../../config/config.js';
import { normalizeId } from './ids.js';

/** One of several folders of modules: a path, or a path with the namespace that its IDs start with. */
export type ExtensionRoot = string | { root: string; namespace?: string };

/** Where a registry finds its modules. */
export interface RootOptions {
  extensionsDir?: string | null;
  extensionsDirs?: readonly ExtensionRoot[] | null;
}

/** A folder to scan. */
export interface Root {
  path: string;
  /** The namespace and its dot, or nothing. */
  prefix: string;
  /** Somebody named it, as opposed to its being the default. */
  named: boolean;
}

/** The folders to scan: from the options if they name any, else from the configuration. */
export function rootsOf({ extensionsDir, extensionsDirs }: RootOptions, config: Config, baseDir: string): Root[] {
  if (extensionsDir && extensionsDirs)
    throw fail('GENERAL_INVALID_INPUT', 'Give extensionsDir or extensionsDirs, not both.');
  const several = extensionsDirs ?? (extensionsDir ? undefined : config.get<ExtensionRoot[]>('extensions.roots'));
  if (!several) {
    const path = resolve(baseDir, extensionsDir ?? config.get('extensions.root', './extensions'));
    return [{ path, prefix: '', named: !!extensionsDir || config.has('extensions.root') }];
  }
  const roots: Root[] = [];
  for (const [index, entry] of several.entries()) {
    const { root, namespace } = typeof entry === 'string' ? { root: entry, namespace: undefined } : entry;
    const path = resolve(baseDir, root);
    const refuse = (reason: string, cause?: unknown) => {
      const where = extensionsDirs ? `extensionsDirs[${index}]` : config.where(`extensions.roots.${index}`);
      return fail('CONFIG_INVALID', `${where}: ${reason} Give ${root} a \`namespace\` of its own.`, { cause });
    };
    let prefix: string;
    try {
      prefix = `${normalizeId(namespace ?? basename(path))}.`;
    } catch (cause) {
      throw refuse(`"${namespace ?? basename(path)}" cannot start a module ID.`, cause);
    }
    if (roots.some((other) => other.prefix === prefix))
      throw refuse(`two roots have the namespace \`${prefix.slice(0, -1)}\`.`);
    roots.push({ path, prefix, named: true });
  }
  return roots;
}
