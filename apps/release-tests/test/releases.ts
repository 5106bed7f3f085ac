import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '..', 'releases');

/** Each recorded release, with the way to its files. */
export const releases = readdirSync(folder).map((name) => ({
  name,
  path: (...parts) => join(folder, name, ...parts),
  read: (file) => readFileSync(join(folder, name, file), 'utf8'),
}));
