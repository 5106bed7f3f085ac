import { extname, join } from 'node:path';
import { readCacheFile, writeCacheFile } from '../../base/files/cache-file.js';
import { fs } from '../../base/files/fs.js';
import { digest } from '../../base/files/stamp.js';
import { isRecord } from '../../base/values/record.js';
import { type EmitOptions, type Program, transpile } from './transpile.js';

/** Changes whenever `Program` or the code it holds does. */
const FORMAT = 'programs-1';
const MAX_ENTRIES = 20_000;

function cacheFolder(): string | undefined {
  const { APCORE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (APCORE_CACHE_DIR) return join(APCORE_CACHE_DIR, FORMAT);
  try {
    const base = XDG_CACHE_HOME || LOCALAPPDATA || join(process.getBuiltinModule('node:os').homedir(), '.cache');
    return join(base, 'apcore', FORMAT);
  } catch {
    // An account without a home folder. A shared temporary folder is no place for code that will be run.
    return undefined;
  }
}

/** Removes the older half of a folder that has outgrown `limit`. */
export function prune(folder: string, limit: number): void {
  try {
    const names = fs.readdirSync(folder);
    if (names.length <= limit) return;
    const aged = names.map((name) => ({ path: join(folder, name), time: fs.statSync(join(folder, name)).mtimeMs }));
    for (const { path } of aged.sort((a, b) => b.time - a.time).slice(limit / 2)) fs.rmSync(path, { force: true });
  } catch {
    // Another process is pruning.
  }
}

let written = 0;

/** The compiled form of a source text, from the user's cache if the same text was compiled before. */
export function programOf(path: string, source: string, options: EmitOptions): Program | undefined {
  const folder = cacheFolder();
  if (!folder) return transpile(path, source, options);
  const entry = join(folder, `${digest(`${extname(path)}\n${JSON.stringify(options)}\n${source}`)}.json`);
  const cached = readCacheFile(entry);
  if (isRecord(cached) && typeof cached.code === 'string') return cached as unknown as Program;
  const program = transpile(path, source, options);
  if (program && writeCacheFile(entry, program) && written++ % 5000 === 0) prune(folder, MAX_ENTRIES);
  return program;
}
