import { basename, dirname, join } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { fs, kindOf } from '../../base/files/fs.js';
import type { Config } from '../../config/config.js';
import { filesIn, isData, isOccupied, kindOfFile } from '../../config/data-files.js';

const FILE_NAME = 'global_acl.yaml';

/** Proposals of a scan and samples have never been in force. A backup may have been, so it does not count as one. */
const NEVER_IN_FORCE = /\b(proposed|draft|example|sample|template)\b/i;

/** Whether a file in the ACL's folder, and not read, was likely meant to be. */
function holdsRules(path: string, root: string): boolean {
  if (NEVER_IN_FORCE.test(basename(path).replaceAll('_', '.'))) return false;
  const kind = kindOfFile(path);
  return kind ? kind === 'acl' : dirname(path) === root && /\.ya?ml$/i.test(path);
}

/** The file that `acl.root` leads to. With no ACL everything is allowed, so any doubt about that is thrown. */
export function findAclFile(config: Config): string | undefined {
  const root = config.resolvePath('acl.root');
  if (root === undefined) return undefined;
  const refuse = (message: string) => fail('CONFIG_NOT_FOUND', message, { details: { config_path: root } });
  const named = (problem: string) =>
    refuse(`${config.where('acl.root')}: acl.root names ${root}, ${problem}, or remove the key to run with no ACL.`);
  const kind = kindOf(root);
  if (kind === 'file') return root;
  if (kind === undefined) {
    if (isOccupied(root))
      throw refuse(`${root} should hold the ACL, but cannot be opened. Check the link and its permissions.`);
    // Files written for other implementations spell the default out, with no such folder.
    if (/^(\.\/)?acl\/?$/.test(String(config.get('acl.root')))) return undefined;
    throw named('which does not exist. Create it');
  }
  const names = fs.readdirSync(root);
  const file = [FILE_NAME, 'global_acl.yml'].find((name) => names.includes(name));
  if (file) return join(root, file);
  const stray = filesIn(root, isData).find((path) => holdsRules(path, root));
  if (stray) {
    const remedy = dirname(stray) === root ? `rename it to ${FILE_NAME}` : `move it to ${join(root, FILE_NAME)}`;
    throw refuse(`${stray} is not read: ${remedy}, or name it in acl.root.`);
  }
  if (config.has('acl.root')) throw named(`which has no ${FILE_NAME}. Add the file`);
  return undefined;
}
