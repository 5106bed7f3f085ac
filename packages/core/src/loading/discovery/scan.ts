import type { Dirent } from 'node:fs';
import { sep } from 'node:path';
import { fs } from '../../base/files/fs.js';
import { matchesGlob } from '../../base/text/pattern.js';

/** How a folder of modules is walked. */
export interface ScanOptions {
  maxDepth: number;
  followSymlinks: boolean;
  ignorePatterns: readonly string[];
}

/** A file that should hold a module. */
export interface ModuleFile {
  path: string;
  /** From the root, with `/`. */
  relative: string;
  metaPath: string | undefined;
}

/** What a walk found. */
export interface Scan {
  files: ModuleFile[];
  folders: string[];
  /** What was passed over though someone might expect it to load. */
  notes: string[];
  unreadable: { path: string; error: unknown }[];
}

const SOURCE = /\.[cm]?[jt]s$/;
const NOT_A_MODULE = /\.(d|test|spec|test-d)\.[cm]?[jt]s$/;

function isSkipped(name: string, patterns: readonly string[]): boolean {
  return (
    name[0] === '.' || name[0] === '_' || name === 'node_modules' || patterns.some((glob) => matchesGlob(glob, name))
  );
}

/** Lists the module files below `root`, in order of name. */
export function scanFolder(root: string, options: ScanOptions): Scan {
  const scan: Scan = { files: [], folders: [], notes: [], unreadable: [] };
  const realRoot = fs.realpathSync(root);
  const seen = new Set([realRoot]);
  // Links wait until the plain entries are done, so that a file reached both ways keeps the ID of its own path.
  const links: (() => void)[] = [];

  function walk(folder: string, realFolder: string, prefix: string, depth: number): void {
    let entries: Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      scan.unreadable.push({ path: folder, error });
      return;
    }
    scan.folders.push(folder);
    const names = new Set(entries.map(({ name }) => name));

    const take = (name: string, real: string, isFolder: boolean) => {
      if (seen.has(real)) return;
      if (options.followSymlinks) seen.add(real);
      const path = folder + sep + name;
      if (isFolder) {
        if (depth < options.maxDepth) walk(path, real, `${prefix}${name}/`, depth + 1);
        else scan.notes.push(`${path} is not scanned: it lies deeper than extensions.max_depth (${options.maxDepth}).`);
      } else if (SOURCE.test(name) && !NOT_A_MODULE.test(name)) {
        // `add.js` beside `add.ts` is what the compiler made of it.
        if (name.endsWith('js') && names.has(`${name.slice(0, -2)}ts`)) return;
        const stem = name.slice(0, name.lastIndexOf('.'));
        const meta = [`${stem}_meta.yaml`, `${stem}_meta.yml`].find((candidate) => names.has(candidate));
        scan.files.push({ path, relative: prefix + name, metaPath: meta && folder + sep + meta });
      }
    };

    const follow = (name: string) => {
      const path = folder + sep + name;
      try {
        const real = fs.realpathSync(path);
        const isFolder = fs.statSync(real).isDirectory();
        if (!isFolder && !SOURCE.test(name)) return;
        if (!options.followSymlinks)
          scan.notes.push(`${path} is a link and is skipped. Set extensions.follow_symlinks to load it.`);
        else if (real === realRoot || real.startsWith(realRoot + sep)) take(name, real, isFolder);
        else scan.notes.push(`${path} is a link that leaves ${root}, and is skipped.`);
      } catch {
        scan.notes.push(`${path} is a link to nothing, and is skipped.`);
      }
    };

    for (const entry of entries) {
      const { name } = entry;
      if (isSkipped(name, options.ignorePatterns)) continue;
      if (entry.isSymbolicLink()) links.push(() => follow(name));
      else if (entry.isFile() || entry.isDirectory()) take(name, realFolder + sep + name, entry.isDirectory());
    }
  }

  walk(root, realRoot, '', 1);
  for (const follow of links) follow();
  return scan;
}
