import { basename, join, resolve } from 'node:path';
import { fail } from '../base/errors/module-error.js';
import { kindOf } from '../base/files/fs.js';
import { readYamlFile } from '../base/files/yaml.js';
import { isRecord } from '../base/values/record.js';
import { isOccupied } from './data-files.js';
import { mainLayer } from './layers.js';
import { SECTIONS } from './settings.js';

const NAMES = ['project.yaml', 'project.yml', 'apcore.yaml', 'apcore.yml'];

/** The sections that can refuse or record a call. */
const GUARDS = ['acl', 'approval', 'http', 'plugins', 'pipeline', 'sandbox', 'store'];

/** Our sections in a file. Many tools have a `project.yaml`, and it need not even be a mapping. */
function sectionsIn(file: string): string[] {
  try {
    const { data } = readYamlFile(file, 'CONFIG_INVALID');
    const sections = Object.entries(isRecord(data) ? mainLayer(data).data : {});
    return sections.flatMap(([name, value]) => (typeof value === 'object' && name in SECTIONS ? name : []));
  } catch {
    return [];
  }
}

/** The files in a folder that have the name of a configuration file. */
export function configFilesIn(folder: string): string[] {
  return NAMES.map((name) => join(folder, name)).filter(isOccupied);
}

/** Whether a file with one of the names is ours, and not another tool's `project.yaml`. */
export function isOwnConfig(file: string): boolean {
  return basename(file).startsWith('apcore') || sectionsIn(file).length > 0;
}

/** The configuration file that lies in one folder. If choosing it would leave a guard unread, that is thrown. */
export function configFileIn(folder: string): string | undefined {
  const files = configFilesIn(folder);
  if (files.length === 1 && kindOf(files[0] as string)) return files[0];
  const present = files.filter(kindOf);
  const chosen = present.find(isOwnConfig) ?? present[0];
  const dangling = files.find((file) => !present.includes(file));
  if (dangling && !(chosen && isOwnConfig(chosen))) {
    const message = `${dangling} should hold the configuration, but cannot be opened. Check the link and its permissions.`;
    throw fail('CONFIG_NOT_FOUND', message, { details: { config_path: dangling } });
  }
  if (!chosen) return undefined;
  const read = sectionsIn(chosen);
  for (const other of present.filter((file) => file !== chosen && basename(file).startsWith('apcore'))) {
    const lost = sectionsIn(other).find((section) => GUARDS.includes(section) && !read.includes(section));
    if (!lost) continue;
    const message = `${other} is not read, because ${basename(chosen)} comes first, so its \`${lost}\` section would be lost. Keep one of the two files.`;
    throw fail('CONFIG_INVALID', message, { details: { file: other } });
  }
  return chosen;
}

/** The configuration file of this process: the one its environment names, the working folder's, or the user's. */
export function findConfigFile(): string | undefined {
  if (process.env.APCORE_CONFIG_FILE) return resolve(process.env.APCORE_CONFIG_FILE);
  const home = process.getBuiltinModule('node:os').homedir();
  const personal = [join(home, '.config', 'apcore', 'config.yaml'), join(home, '.apcore', 'config.yaml')];
  return configFileIn(process.cwd()) ?? personal.find(kindOf);
}
