import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pack } from '../../../scripts/pack/pack.mjs';

/** Packs once, outside the checkout. Every project of these tests is made beside the tarballs. */
export default function setup(project) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'apcore-install-')));
  project.provide('scratch', scratch);
  project.provide('tarballs', pack(join(scratch, 'packed here')));
  return () => rmSync(scratch, { recursive: true, force: true });
}
