import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the run a temporary folder of its own: in a shared worker, `tempProject` cleans up only after the first file. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'apcore-core-'));
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
