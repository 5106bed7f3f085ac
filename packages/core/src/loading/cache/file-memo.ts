import { dirname, join } from 'node:path';
import { readCacheFile, writeCacheFile } from '../../base/files/cache-file.js';
import { fs } from '../../base/files/fs.js';
import { confirmStamp, digest } from '../../base/files/stamp.js';
import { documentOf, parseYaml, type YamlParser } from '../../base/files/yaml.js';
import { isDeepStrictEqual } from '../../base/values/equal.js';
import { isRecord } from '../../base/values/record.js';
import { prune } from '../import/program-cache.js';

const MAX_PARSED_FILES = 20_000;

/** A file in the project's cache folder. The name carries the version of its format. */
export function cachePath(projectDir: string, name: string): string {
  return join(projectDir, '.apcore', 'cache', name);
}

/** Writes into the project's cache folder, which keeps itself out of Git. */
export function writeProjectCache(projectDir: string, name: string, content: unknown): void {
  if (!writeCacheFile(cachePath(projectDir, name), content)) return;
  try {
    fs.writeFileSync(cachePath(projectDir, '.gitignore'), '*\n', { flag: 'wx' });
  } catch {
    // It is there already.
  }
}

/** A YAML parser that remembers each file's data by its content. Loading the real one takes longer than a call. */
export function rememberingParser(projectDir: string): YamlParser {
  let pruned = false;
  return (text, origin, errorCode) => {
    const name = join('yaml-1', `${digest(origin)}.json`);
    const content = digest(text);
    const cached = readCacheFile(cachePath(projectDir, name));
    if (isRecord(cached) && cached.content === content) return documentOf(cached.data, text, origin);
    const document = parseYaml(text, origin, errorCode);
    const { data } = document;
    // YAML can say things that JSON cannot, such as `.inf`.
    if (isDeepStrictEqual(JSON.parse(JSON.stringify(data)), data)) {
      writeProjectCache(projectDir, name, { content, data });
      if (!pruned) prune(dirname(cachePath(projectDir, name)), MAX_PARSED_FILES);
      pruned = true;
    }
    return document;
  };
}

/** Remembers one value for each file, for as long as the file is unchanged. What a pass does not ask for is dropped. */
export class FileMemo<T> {
  private readonly earlier: Record<string, [stamp: string, value: T] | undefined>;
  private readonly kept: Record<string, [stamp: string, value: T]> = {};
  private changed = false;

  /** `basis` is all else that the values depend on. */
  constructor(
    private readonly projectDir: string,
    private readonly name: string,
    private readonly basis: string,
  ) {
    const cached = readCacheFile(cachePath(projectDir, name));
    this.earlier = isRecord(cached) && cached.basis === basis && isRecord(cached.files) ? (cached.files as never) : {};
  }

  get(file: string): T | undefined {
    const entry = this.earlier[file];
    const stamp = entry && confirmStamp(file, entry[0]);
    if (!entry || !stamp) return undefined;
    this.kept[file] = [stamp, entry[1]];
    this.changed ||= stamp !== entry[0];
    return entry[1];
  }

  set(file: string, stamp: string, value: T): void {
    this.kept[file] = [stamp, value];
    this.changed = true;
  }

  save(): void {
    if (this.changed) writeProjectCache(this.projectDir, this.name, { basis: this.basis, files: this.kept });
  }
}
