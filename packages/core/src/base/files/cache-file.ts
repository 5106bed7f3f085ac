import { dirname } from 'node:path';
import { fs } from './fs.js';

/** The content of a cache file; nothing if it is missing or damaged. */
export function readCacheFile(path: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

/** Writes a cache file in one step, for its owner alone. A cache that cannot be written only costs time. */
export function writeCacheFile(path: string, content: unknown): boolean {
  const draft = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}`;
  try {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(draft, JSON.stringify(content), { mode: 0o600 });
      fs.renameSync(draft, path);
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw error;
    }
    return true;
  } catch {
    return false;
  }
}
