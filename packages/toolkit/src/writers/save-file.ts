import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { ModuleError } from '@apcore/core';
import { messageOf } from '@apcore/core/kit';

/** A file could not be written. */
export class WriteError extends ModuleError {
  /** The file in question. */
  readonly path: string;

  /** Takes the file and what went wrong. */
  constructor(path: string, cause: Error) {
    super('WRITE_FAILED', `Cannot write ${path}: ${messageOf(cause)}`, { path }, cause);
    this.name = 'WriteError';
    this.path = path;
  }
}

/** Replaces a file in one step, so that an interruption or a watching server never meets half of it. */
export function saveFile(path: string, text: string): void {
  const real = existsSync(path) ? realpathSync(path) : path;
  const draft = `${real}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(real), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, real);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new WriteError(path, error as Error);
  }
}
