import { join } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { fs, kindOf } from '../../base/files/fs.js';
import type { Config } from '../../config/config.js';

const FILE_NAME = 'global_acl.yaml';

/** Whether the path is surely vacant. A link that leads nowhere, or a path that cannot be read, is not. */
function isVacant(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

/** The file that `acl.root` leads to. With no ACL everything is allowed, so any doubt about that is thrown. */
export function findAclFile(config: Config): string | undefined {
  const root = config.resolvePath('acl.root');
  if (root === undefined) return undefined;
  const kind = kindOf(root);
  if (kind === 'file') return root;
  if (kind === undefined) {
    if (!isVacant(root))
      throw fail(
        'CONFIG_NOT_FOUND',
        `${root} should hold the ACL, but cannot be opened. Check the link and its permissions.`,
      );
    if (/^(\.\/)?acl\/?$/.test(String(config.get('acl.root')))) return undefined;
    const problem = `acl.root names ${root}, which does not exist. Create it, or remove the key to run with no ACL.`;
    throw fail('CONFIG_NOT_FOUND', `${config.where('acl.root')}: ${problem}`);
  }
  const names = fs.readdirSync(root);
  const file = [FILE_NAME, 'global_acl.yml'].find((name) => names.includes(name));
  if (file) return join(root, file);
  // Rules in a misnamed file must not leave the project open. Proposals of a scan are not in force yet.
  const stray = names.find((name) => /\.ya?ml$/i.test(name) && !/\.proposed\.ya?ml$/.test(name));
  if (stray === undefined) return undefined;
  throw fail(
    'CONFIG_NOT_FOUND',
    `${join(root, stray)} is not read: rename it to ${FILE_NAME}, or name it in acl.root.`,
  );
}
