import { join, resolve } from 'node:path';
import { kindOf } from '../base/files/fs.js';

const NAMES = ['project.yaml', 'project.yml', 'apcore.yaml', 'apcore.yml'];

/** The configuration file that lies in one folder. */
export function configFileIn(folder: string): string | undefined {
  return NAMES.map((name) => join(folder, name)).find(kindOf);
}

/** The configuration file of this process: the one its environment names, the working folder's, or the user's. */
export function findConfigFile(): string | undefined {
  if (process.env.APCORE_CONFIG_FILE) return resolve(process.env.APCORE_CONFIG_FILE);
  const home = process.getBuiltinModule('node:os').homedir();
  const personal = [join(home, '.config', 'apcore', 'config.yaml'), join(home, '.apcore', 'config.yaml')];
  return configFileIn(process.cwd()) ?? personal.find(kindOf);
}
