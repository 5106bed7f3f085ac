import { basename, posix } from 'node:path';
import { checkShape, faultError } from '../../base/files/shape.js';
import { readYamlFile } from '../../base/files/yaml.js';
import { ID_MAP_FILE } from '../formats.js';
import type { Root } from './roots.js';

/** One line of an ID map. */
export interface IdMapping {
  file: string;
  id: string;
  class?: string | null;
}

/** Gives files other IDs than their paths would. */
export class IdMap {
  private readonly byFile = new Map<string, IdMapping[]>();
  private readonly unmatched = new Map<IdMapping, () => string>();

  constructor(path: string | undefined) {
    if (!path) return;
    const document = readYamlFile(path, 'CONFIG_INVALID');
    const faults = checkShape(document.data, ID_MAP_FILE);
    if (faults.length > 0) throw faultError('CONFIG_INVALID', document, path, faults);
    for (const [index, mapping] of (document.data as { mappings: IdMapping[] }).mappings.entries()) {
      const file = posix.normalize(mapping.file.replaceAll('\\', '/'));
      this.byFile.set(file, [...(this.byFile.get(file) ?? []), mapping]);
      this.unmatched.set(mapping, () => document.where(['mappings', index]));
    }
  }

  /** The lines for a file, which may name it with or without its root. */
  find(root: Root, relative: string, rootFromProject: string): IdMapping[] | undefined {
    if (this.byFile.size === 0) return undefined;
    const names = [relative, `${rootFromProject}/${relative}`, `${basename(root.path)}/${relative}`];
    const mappings = names.map((name) => this.byFile.get(name)).find(Boolean);
    for (const mapping of mappings ?? []) this.unmatched.delete(mapping);
    return mappings;
  }

  /** A warning for each line that matched no file. */
  unused(): string[] {
    return [...this.unmatched].map(([{ file }, where]) => `${where()}: there is no module file ${file}.`);
  }
}
