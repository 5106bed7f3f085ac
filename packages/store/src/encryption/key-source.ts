import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readTextFile } from '@apcore/core/kit';
import type { Database } from '../database/database.js';
import { deriveKey, newSecret, type StoreKey, secretsIn } from './keys.js';

export const KEY_VARIABLE = 'APCORE_STORE_KEY';

/** The options of a store that concern its keys. `key` stands for the variable. */
export interface KeyOptions {
  dir?: string;
  key?: string;
  createKey?: boolean;
}

/** Writes a whole file at once and durably. Without `replace`, one that another process made first stays. */
function saveKeyFile(path: string, secrets: string[], replace: boolean): void {
  const folder = dirname(path);
  fs.mkdirSync(folder, { recursive: true });
  const ignore = join(folder, '.gitignore');
  if (!fs.existsSync(ignore)) fs.writeFileSync(ignore, '*\n');
  const draft = `${path}.${newSecret().slice(0, 8)}`;
  fs.writeFileSync(draft, `${secrets.join('\n')}\n`, { mode: 0o600, flush: true });
  try {
    if (replace) fs.renameSync(draft, path);
    else fs.linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Where the keys of one store come from: the variable if it is set, and otherwise a key file. */
export class KeySource {
  private readonly variable: string | undefined;
  /** Beside a SQLite database, so that all who share it find the same key. Replicas of PostgreSQL would not. */
  private readonly ownFile: string | undefined;
  /** The project's, which also opens a backup that lies elsewhere. */
  private readonly projectFile: string | undefined;

  constructor({ kind, location }: Database, { dir = '.', key }: KeyOptions) {
    this.variable = key?.trim() || undefined;
    if (kind !== 'sqlite' || location === ':memory:') return;
    const folder = dirname(location);
    this.ownFile = join(folder, basename(folder) === '.apcore' ? '' : '.apcore', 'store.key');
    this.projectFile = resolve(dir, '.apcore', 'store.key');
  }

  /** The variable or the file, for messages. */
  get name(): string {
    return this.file ?? KEY_VARIABLE;
  }

  /** The key file that is in use or would be made, if any. */
  get file(): string | undefined {
    if (this.variable) return undefined;
    return [this.ownFile, this.projectFile].find((path) => path && fs.existsSync(path)) ?? this.ownFile;
  }

  /** The first key encrypts, and all of them decrypt. */
  read(): StoreKey[] {
    return this.secrets().map((secret) => deriveKey(secret, this.name));
  }

  /** Puts a new key first in the key file. The older ones stay, for backups and for processes that are running. */
  addKey({ onlyIfNone = false } = {}): void {
    const { file } = this;
    if (file) saveKeyFile(file, [newSecret(), ...this.secrets()], !onlyIfNone);
  }

  private secrets(): string[] {
    const { file, variable = '' } = this;
    return secretsIn(file && fs.existsSync(file) ? readTextFile(file, 'CONFIG_INVALID') : variable);
  }
}
