import type { FSWatcher } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fs, kindOf } from '../base/files/fs.js';

/** An editor saves in several steps; this is how long they are given to finish. */
const SETTLE_MS = 60;

/**
 * Says that something may have changed; the caller finds out what. It watches folders and never files, since saving
 * often replaces a file.
 */
export class Watcher {
  private readonly watches = new Map<string, { watcher: FSWatcher; identity: string }>();
  /** For each folder, the names that matter in it; null if all do. */
  private wanted = new Map<string, Set<string> | null>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (folder: string, error: unknown) => void,
  ) {}

  /** Watches exactly these, whether or not they exist. True if that took a new watch, before which a change may have passed. */
  cover(folders: Iterable<string>, files: Iterable<string>): boolean {
    const wanted = new Map<string, Set<string> | null>();
    const want = (path: string): void => {
      const folder = dirname(path);
      if (folder === path) return;
      if (!wanted.has(folder)) {
        if (kindOf(folder) === 'folder') wanted.set(folder, new Set());
        else want(folder);
      }
      wanted.get(folder)?.add(basename(path));
    };
    for (const folder of folders) {
      if (kindOf(folder) === 'folder') wanted.set(folder, null);
      want(folder);
    }
    for (const file of files) want(file);
    this.wanted = wanted;

    for (const [folder, { watcher, identity }] of this.watches) {
      if (wanted.has(folder) && identity === identityOf(folder)) continue;
      watcher.close();
      this.watches.delete(folder);
    }
    const added = [...wanted.keys()].filter((folder) => !this.watches.has(folder) && this.watch(folder));
    return added.length > 0;
  }

  /** Calls back soon, once for any number of requests. */
  poke(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.onChange();
    }, SETTLE_MS);
  }

  close(): void {
    clearTimeout(this.timer);
    this.cover([], []);
  }

  private watch(folder: string): boolean {
    try {
      const identity = identityOf(folder);
      const watcher = fs.watch(folder, (_event, name) => {
        const names = this.wanted.get(folder);
        if (!name || !names || names.has(name) || name === basename(folder)) this.poke();
      });
      watcher.on('error', () => {
        watcher.close();
        this.watches.delete(folder);
        this.poke();
      });
      this.watches.set(folder, { watcher, identity });
      return true;
    } catch (error) {
      this.onError(folder, error);
      return false;
    }
  }
}

/** Differs once a folder has been removed and made again, which ends its watch in silence. */
function identityOf(folder: string): string {
  try {
    const { ino, birthtimeMs } = fs.statSync(folder);
    return `${ino}:${birthtimeMs}`;
  } catch {
    return '';
  }
}
