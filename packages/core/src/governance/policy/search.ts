import { dirname, join } from 'node:path';
import { fail } from '../../base/errors/module-error.js';
import { fs } from '../../base/files/fs.js';
import { readTextFile } from '../../base/files/text.js';
import { nearest } from '../../base/text/nearest.js';
import type { Config } from '../../config/config.js';
import type { Logger } from '../../model/context/logger.js';
import { Policy } from './policy.js';

const FILE_NAMES = ['policy.yaml', 'policy.yml'];
/** Words of our format that the policies of other tools seldom have. */
const OUR_WORDS = /\bmodules["']?\s*:|require_approval|\binputs\.|^["']?(budgets|labels|tenant|seen_window)["']?:/m;
const OUR_RULES = /^["']?rules["']?:[\s\S]*\beffect["']?: *["']?deny\b/m;
const OUR_KEYS = ['version', 'rules', 'tests', 'name', 'description', 'modules', 'when', 'effect', 'budgets', 'tenant'];

/** Where a project's policy may be: beside `apcore.yaml`, or in the project folder if that file is kept elsewhere. */
export function policyPaths(config: Config): string[] {
  const folders = new Set([config.sourcePath ? dirname(config.sourcePath) : config.projectDir, config.projectDir]);
  return [...folders].flatMap((folder) => FILE_NAMES.map((name) => join(folder, name)));
}

/** Whether a text is plainly no policy of ours. It is not parsed, since another tool's YAML may have its own tags. */
function isForeign(text: string): boolean {
  const content = text.replace(/^\s*#.*$/gm, '');
  if (/^["']?apiVersion["']?:/m.test(content) || content.trim() === '') return true;
  if (OUR_WORDS.test(content) || OUR_RULES.test(content)) return false;
  const keys = [...content.matchAll(/([A-Za-z_][\w./-]*)["']?:(?:\s|$)/g)].map(([, key = '']) => key);
  return keys.some((key) => !nearest(key, OUR_KEYS));
}

/** The project's policy, or null if it has none. A file that cannot be read or is broken is thrown. */
export function discoverPolicy(config: Config, logger: Pick<Logger, 'warn'>): Policy | null {
  const ours = policyPaths(config).filter((path) => {
    // A link that leads nowhere is still there, and fails to be read.
    if (!fs.lstatSync(path, { throwIfNoEntry: false })) return false;
    if (!isForeign(readTextFile(path))) return true;
    logger.warn(
      `${path} is not enforced: it is empty or belongs to another tool. An apcore policy has rules or budgets.`,
    );
    return false;
  });
  const [path, second] = new Set(ours.map((found) => fs.realpathSync(found)));
  if (second) throw fail('CONFIG_INVALID', `Both ${path} and ${second} hold a policy. Merge them into one file.`);
  return ours[0] ? Policy.load(ours[0]) : null;
}
